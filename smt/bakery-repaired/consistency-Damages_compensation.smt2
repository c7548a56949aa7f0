; Can the compensation (clause 3.3) be performed?
; sat: it can.
; unsat: it never can (unperformable), unless it is a remedy that is never called for.
; Query consistency-Damages_compensation of bakery-repaired.json. Days are integers and amounts are
; reals.
; It has 19 of the query's 31 assertions. The others cannot change the answer.

(set-option :produce-models true)
(set-option :produce-unsat-cores true)
(set-logic QF_LIRA)
(set-info :status sat)

;;; The question
(declare-const Damages_compensation.min Real)
(declare-const Damages_compensation.performed Bool)
(declare-const Damages_compensation.owed Real)

; The compensation (clause 3.3) is performed.
(assert (! Damages_compensation.performed :named question-1))

; Something is paid on it.
(assert (! (> Damages_compensation.owed 0.0) :named question-2))

; At least its minimum is paid.
(assert (! (>= Damages_compensation.owed Damages_compensation.min) :named question-3))

;;; The warranty (clause 3.1)
(declare-const Output_promised.value Int)
(declare-const Output_pretzels.value Int)
(declare-const Output_warranty.due Int)
(declare-const Output_warranty.limitation Int)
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

; No notice can be given once the warranty has expired. From clause 3.1, line 140:
; warranty:WarrantyClaim
(assert (! (=> (not Output_warranty.met) (<= Output_warranty.notice Output_warranty.limitation))
  :named Output_warranty.not-expired))

;;; The compensation (clause 3.3)
(declare-const Damages_compensation.damage Real)
(declare-const Damages_compensation.due Int)
(declare-const Damages_compensation.arise Int)
(declare-const Damages_compensation.limitation Int)
(declare-const Damages_compensation.arisen Bool)
(declare-const Damages_compensation.day Int)

; The compensation arises exactly when the warranty is breached. From clause 3.3, line 178:
; compensation:CompensationClaim
(assert (! (= Damages_compensation.arisen (not Output_warranty.met))
  :named Damages_compensation.arises-on-breach))

; The compensation arises on the day of the breach. From clause 3.3, line 178:
; compensation:CompensationClaim
(assert (! (=> Damages_compensation.arisen (= Damages_compensation.arise Output_warranty.notice))
  :named Damages_compensation.arises-on-breach-day))

; The compensation is performed after it has arisen, and by its due date. From clause 3.3, line 178:
; compensation:CompensationClaim
(assert (! (=> Damages_compensation.performed
  (and Damages_compensation.arisen (<= Damages_compensation.day Damages_compensation.due)
    (or (> Damages_compensation.day Damages_compensation.arise)
      (and (= Damages_compensation.due Damages_compensation.arise)
        (= Damages_compensation.day Damages_compensation.due)))))
  :named Damages_compensation.in-time))

; The compensation cannot be performed once it has expired. From clause 3.3, line 178:
; compensation:CompensationClaim
(assert (! (=> Damages_compensation.performed
  (<= Damages_compensation.day Damages_compensation.limitation))
  :named Damages_compensation.not-expired))

; On the compensation the damage is owed, but nothing below its minimum and no more than its
; maximum. From clause 3.3, line 178: compensation:CompensationClaim
(assert (! (= Damages_compensation.owed
  (ite
    (and Damages_compensation.performed (> Damages_compensation.damage 0.0)
      (>= Damages_compensation.damage Damages_compensation.min))
    Damages_compensation.damage 0.0))
  :named Damages_compensation.amount-owed))

;;; Facts
(declare-const Sale_spa.closing Int)
(declare-const Damages_rate.value Real)
(declare-const Expiry_last.value Int)

; The closing day is day 28. From clause 1.1, line 48: spa.Closing=28
(assert (! (= Sale_spa.closing 28) :named Sale.assignment-9))

; “promised” is 10,000. From clause 3.1, line 146: promised=10000
(assert (! (= Output_promised.value 10000) :named Output.assignment-2))

; The due date of the warranty is the closing day, that is day 28. From clause 3.1, line 151:
; warranty.DueDate=$Sale_spa.Closing
(assert (! (= Output_warranty.due Sale_spa.closing) :named Output.assignment-7))

; The expiry of the warranty is 14 days after it is due. From clause 3.1, line 152
(assert (! (= Output_warranty.limitation (+ Output_warranty.due 14)) :named Output.assignment-8))

; “rate” is 1,000. From clause 3.3, line 183
(assert (! (= Damages_rate.value 1000.0) :named Damages.assignment-2))

; The amount of the compensation is (promised minus pretzels) divided by 100 times rate. From clause
; 3.3, line 187
(assert (! (=> (and (= Output_promised.value 10000) (= Damages_rate.value 1000.0))
  (= Damages_compensation.damage
    (* (/ (to_real (+ (- Output_pretzels.value) 10000)) 100.0) 1000.0)))
  :named Damages.assignment-6))

; The minimum of the compensation is 1,000. From clause 3.3, line 188
(assert (! (= Damages_compensation.min 1000.0) :named Damages.assignment-7))

; The due date of the compensation is 42 days after it arises. From clause 3.3, line 189
(assert (! (= Damages_compensation.due (+ Damages_compensation.arise 42))
  :named Damages.assignment-8))

; “last” is day 84. From clause 4, line 202
(assert (! (= Expiry_last.value 84) :named Expiry.assignment-2))

; The expiry of the compensation is “last”, that is day 84. From clause 4, line 204
(assert (! (= Damages_compensation.limitation Expiry_last.value) :named Expiry.assignment-4))

(check-sat)
; After sat, (get-model) shows how.
