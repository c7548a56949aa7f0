; Is there an execution in which the warranty (clause 3.1) is breached, and so remedied?
; sat: there is.
; unsat: there is none; if it can be breached at all, no remedy can then be had (unremediable).
; Query remedy-Output_warranty of bakery.json. Days are integers and amounts are reals.
; It has 35 of the query's 50 assertions. The others cannot change the answer.

(set-option :produce-models true)
(set-option :produce-unsat-cores true)
(set-logic QF_LIRA)
(set-info :status sat)
(define-sort Entity () Int) ; a person or an object

;;; The question
(declare-const Output_warranty.met Bool)

; The warranty (clause 3.1) is breached.
(assert (! (not Output_warranty.met) :named question-1))

;;; The warranty (clause 3.1)
(declare-const Output_promised.value Int)
(declare-const Output_pretzels.value Int)
(declare-const Output_warranty.due Int)
(declare-const Output_warranty.limitation Int)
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
(declare-const Cure_cure.performed Bool)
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

;;; The compensation (clause 3.3)
(declare-const Damages_compensation.damage Real)
(declare-const Damages_compensation.min Real)
(declare-const Damages_compensation.due Int)
(declare-const Damages_compensation.arise Int)
(declare-const Damages_compensation.limitation Int)
(declare-const Damages_compensation.arisen Bool)
(declare-const Damages_compensation.performed Bool)
(declare-const Damages_compensation.day Int)
(declare-const Damages_compensation.owed Real)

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

; From clause 3.3, line 178
(assert (! (=> Damages_compensation.performed
  (<= Damages_compensation.day Damages_compensation.limitation))
  :named Damages_compensation.not-expired))

; On the compensation the damage is owed, but nothing below its minimum and no more than its
; maximum. From clause 3.3, line 178
(assert (! (= Damages_compensation.owed
  (ite
    (and Damages_compensation.performed (> Damages_compensation.damage 0.0)
      (>= Damages_compensation.damage Damages_compensation.min))
    Damages_compensation.damage 0.0))
  :named Damages_compensation.amount-owed))

;;; Settling the warranty (clause 3.1)
; The warranty must be met, or else remedied. From clause 3.1, line 140
(assert (! (or Output_warranty.met Cure_cure.performed Damages_compensation.performed)
  :named Output_warranty.is-settled))

;;; Facts
(declare-const Sale_spa.closing Int)
(declare-const Sale_shares.owner Entity)
(declare-const Sale_transfer.due Int)
(declare-const NoShares_withdrawal.due Int)
(declare-const Damages_rate.value Real)
(declare-const Expiry_last.value Int)
(declare-const person.Bank Entity)

; The closing day is day 28. From clause 1.1, line 48
(assert (! (= Sale_spa.closing 28) :named Sale.assignment-9))

; The due date of the transfer of Bakery AG is the closing day, that is day 28. From clause 1.1,
; line 53
(assert (! (= Sale_transfer.due Sale_spa.closing) :named Sale.assignment-14))

; The due date of the withdrawal is the closing day, that is day 28. From clause 2.1, line 102
(assert (! (= NoShares_withdrawal.due Sale_spa.closing) :named NoShares.assignment-5))

; “promised” is 10,000. From clause 3.1, line 146
(assert (! (= Output_promised.value 10000) :named Output.assignment-2))

; The due date of the warranty is the closing day, that is day 28. From clause 3.1, line 151
(assert (! (= Output_warranty.due Sale_spa.closing) :named Output.assignment-7))

; The expiry of the warranty is 14 days after it is due. From clause 3.1, line 152
(assert (! (= Output_warranty.limitation (+ Output_warranty.due 14)) :named Output.assignment-8))

; The due date of the cure is 28 days after it arises. From clause 3.2, line 169
(assert (! (= Cure_cure.due (+ Cure_cure.arise 28)) :named Cure.assignment-6))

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

; “last” is day 70. From clause 4, line 202
(assert (! (= Expiry_last.value 70) :named Expiry.assignment-2))

; The expiry of the cure is “last”, that is day 70. From clause 4, line 203
(assert (! (= Cure_cure.limitation Expiry_last.value) :named Expiry.assignment-3))

; The expiry of the compensation is “last”, that is day 70. From clause 4, line 204
(assert (! (= Damages_compensation.limitation Expiry_last.value) :named Expiry.assignment-4))

; Bank owns Bakery AG. From clause 5, line 219; line 220
(assert (! (= Sale_shares.owner person.Bank) :named Pledge.assignment-3))

;;; The transfer of Bakery AG (clause 1.1)
(declare-const person.Eva Entity)
(declare-const Sale_transfer.performed Bool)

; The transfer of Bakery AG requires that Eva owns Bakery AG. From clause 1.1, line 52
(assert (! (=> Sale_transfer.performed (= Sale_shares.owner person.Eva))
  :named Sale_transfer.requires))

;;; The withdrawal (clause 2.1)
(declare-const NoShares_withdrawal.arise Int)
(declare-const NoShares_withdrawal.arisen Bool)
(declare-const NoShares_withdrawal.performed Bool)
(declare-const NoShares_withdrawal.day Int)

; From clause 2.1, line 95
(assert (! (= NoShares_withdrawal.arisen (not Sale_transfer.performed))
  :named NoShares_withdrawal.arises-on-breach))
(assert (! (=> NoShares_withdrawal.arisen (= NoShares_withdrawal.arise Sale_transfer.due))
  :named NoShares_withdrawal.arises-on-breach-day))
(assert (! (=> NoShares_withdrawal.performed
  (and NoShares_withdrawal.arisen (> NoShares_withdrawal.day NoShares_withdrawal.arise)
    (>= NoShares_withdrawal.day NoShares_withdrawal.due)))
  :named NoShares_withdrawal.in-time))

;;; Settling the transfer of Bakery AG (clause 1.1)
; From clause 1.1, line 37
(assert (! (or Sale_transfer.performed NoShares_withdrawal.performed)
  :named Sale_transfer.is-settled))

;;; No two of these are the same
(assert (distinct person.Bank person.Eva))

(check-sat)
; After sat, (get-model) shows how.
