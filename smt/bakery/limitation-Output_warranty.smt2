; Is there an execution in which the warranty (clause 3.1) expires before it is due? Its own time
; bar is lifted.
; sat: there is (expires-before-due).
; unsat: there is none.
; Query limitation-Output_warranty of bakery.json. Days are integers and amounts are reals.
; It has 8 of the query's 49 assertions. The others cannot change the answer.

(set-option :produce-models true)
(set-option :produce-unsat-cores true)
(set-logic QF_LIA)
(set-info :status unsat)

;;; The question
(declare-const Output_warranty.due Int)
(declare-const Output_warranty.limitation Int)

; The expiry of the warranty is before the due date of the warranty.
(assert (! (< Output_warranty.limitation Output_warranty.due) :named question-1))

;;; The warranty (clause 3.1)
(declare-const Output_promised.value Int)
(declare-const Output_pretzels.value Int)
(declare-const Output_warranty.met Bool)
(declare-const Output_warranty.notice Int)

; The warranty requires that “pretzels” is at least “promised”. From clause 3.1, line 150:
; warranty.WarrantyCondition=pretzels>=promised
(assert (! (=> Output_warranty.met (>= Output_pretzels.value Output_promised.value))
  :named Output_warranty.requires))

; The warranty is met whenever its condition holds. From clause 3.1, line 150:
; warranty.WarrantyCondition=pretzels>=promised
(assert (! (=> (>= Output_pretzels.value Output_promised.value) Output_warranty.met)
  :named Output_warranty.met-if-true))

; Notice under the warranty can be given from its due date on. From clause 3.1, line 140:
; warranty:WarrantyClaim
(assert (! (=> (not Output_warranty.met) (>= Output_warranty.notice Output_warranty.due))
  :named Output_warranty.in-time))

;;; Settling the warranty (clause 3.1)
(declare-const Cure_cure.performed Bool)
(declare-const Damages_compensation.performed Bool)

; The warranty must be met, or else remedied. From clause 3.1, line 140: warranty:WarrantyClaim
(assert (! (or Output_warranty.met Cure_cure.performed Damages_compensation.performed)
  :named Output_warranty.is-settled))

;;; Facts
(declare-const Sale_spa.closing Int)

; The closing day is day 28. From clause 1.1, line 48: spa.Closing=28
(assert (! (= Sale_spa.closing 28) :named Sale.assignment-9))

; “promised” is 10,000. From clause 3.1, line 146: promised=10000
(assert (! (= Output_promised.value 10000) :named Output.assignment-2))

; The due date of the warranty is the closing day, that is day 28. From clause 3.1, line 151:
; warranty.DueDate=$Sale_spa.Closing
(assert (! (= Output_warranty.due Sale_spa.closing) :named Output.assignment-7))

; The expiry of the warranty is 14 days after it is due. From clause 3.1, line 152:
; warranty.Limitation=+14
(assert (! (= Output_warranty.limitation (+ Output_warranty.due 14)) :named Output.assignment-8))

(check-sat)
; After unsat, (get-unsat-core) shows why not.
