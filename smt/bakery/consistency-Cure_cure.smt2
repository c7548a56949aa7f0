; Can the cure (clause 3.2) be performed?
; sat: it can.
; unsat: it never can (unperformable), unless it is a remedy that is never called for.
; Query consistency-Cure_cure of bakery.json. Days are integers and amounts are reals.
; It has 16 of the query's 32 assertions. The others cannot change the answer.

(set-option :produce-models true)
(set-option :produce-unsat-cores true)
(set-logic QF_LIA)
(set-info :status sat)

;;; The question
(declare-const Cure_cure.performed Bool)

; The cure (clause 3.2) is performed.
(assert (! Cure_cure.performed :named question-1))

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

;;; The cure (clause 3.2)
(declare-const Cure_cure.due Int)
(declare-const Cure_cure.arise Int)
(declare-const Cure_cure.limitation Int)
(declare-const Cure_cure.cured-Output_pretzels Int)
(declare-const Cure_cure.arisen Bool)
(declare-const Cure_cure.day Int)

; The cure arises exactly when the warranty is breached. From clause 3.2, line 161:
; cure:PerformanceClaim
(assert (! (= Cure_cure.arisen (not Output_warranty.met)) :named Cure_cure.arises-on-breach))

; The cure arises on the day of the breach. From clause 3.2, line 161: cure:PerformanceClaim
(assert (! (=> Cure_cure.arisen (= Cure_cure.arise Output_warranty.notice))
  :named Cure_cure.arises-on-breach-day))

; The cure requires that “pretzels” after the cure is at least “promised”. From clause 3.2, line
; 168: cure.Performance=Output_pretzels>=Output_promised
(assert (! (=> Cure_cure.performed (>= Cure_cure.cured-Output_pretzels Output_promised.value))
  :named Cure_cure.requires))

; The cure is performed after it has arisen, and by its due date. From clause 3.2, line 161:
; cure:PerformanceClaim
(assert (! (=> Cure_cure.performed
  (and Cure_cure.arisen (<= Cure_cure.day Cure_cure.due)
    (or (> Cure_cure.day Cure_cure.arise)
      (and (= Cure_cure.due Cure_cure.arise) (= Cure_cure.day Cure_cure.due)))))
  :named Cure_cure.in-time))

; The cure cannot be performed once it has expired. From clause 3.2, line 161: cure:PerformanceClaim
(assert (! (=> Cure_cure.performed (<= Cure_cure.day Cure_cure.limitation))
  :named Cure_cure.not-expired))

;;; Facts
(declare-const Sale_spa.closing Int)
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

; The due date of the cure is 28 days after it arises. From clause 3.2, line 169
(assert (! (= Cure_cure.due (+ Cure_cure.arise 28)) :named Cure.assignment-6))

; “last” is day 70. From clause 4, line 202
(assert (! (= Expiry_last.value 70) :named Expiry.assignment-2))

; The expiry of the cure is “last”, that is day 70. From clause 4, line 203
(assert (! (= Cure_cure.limitation Expiry_last.value) :named Expiry.assignment-3))

(check-sat)
; After sat, (get-model) shows how.
