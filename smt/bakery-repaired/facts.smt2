; Can all the figures, dates and ownerships that the contract states be true at once?
; sat: they can.
; unsat: some of them contradict each other (contradictory-facts).
; Query facts of bakery-repaired.json. Days are integers and amounts are reals.

(set-option :produce-models true)
(set-option :produce-unsat-cores true)
(set-logic QF_LIRA)
(set-info :status sat)

;;; Facts
(declare-const Sale_spa.signing Int)
(declare-const Sale_spa.closing Int)
(declare-const Sale_transfer.due Int)
(declare-const Price_price.amount Real)
(declare-const Price_payment.due Int)
(declare-const NoShares_withdrawal.due Int)
(declare-const NoPayment_withdrawal.due Int)
(declare-const Output_promised.value Int)
(declare-const Output_pretzels.value Int)
(declare-const Output_warranty.due Int)
(declare-const Output_warranty.limitation Int)
(declare-const Cure_cure.due Int)
(declare-const Cure_cure.arise Int)
(declare-const Damages_rate.value Real)
(declare-const Damages_compensation.damage Real)
(declare-const Damages_compensation.min Real)
(declare-const Damages_compensation.due Int)
(declare-const Damages_compensation.arise Int)
(declare-const Expiry_last.value Int)
(declare-const Cure_cure.limitation Int)
(declare-const Damages_compensation.limitation Int)
(declare-const Sale_transfer.arise Int)
(declare-const Price_payment.arise Int)
(declare-const Output_warranty.arise Int)

; The signing day is day 0. From clause 1.1, line 47: spa.Signing=0
(assert (! (= Sale_spa.signing 0) :named Sale.assignment-8))

; The closing day is day 28. From clause 1.1, line 48: spa.Closing=28
(assert (! (= Sale_spa.closing 28) :named Sale.assignment-9))

; The due date of the transfer of Bakery AG is the closing day, that is day 28. From clause 1.1,
; line 53: transfer.DueDate=$spa.Closing
(assert (! (= Sale_transfer.due Sale_spa.closing) :named Sale.assignment-14))

; The purchase price is 40,000. From clause 1.2, line 67: price.Amount=40000
(assert (! (= Price_price.amount 40000.0) :named Price.assignment-2))

; The due date of the payment of the purchase price is the closing day, that is day 28. From clause
; 1.2, line 73: payment.DueDate=$Sale_spa.Closing
(assert (! (= Price_payment.due Sale_spa.closing) :named Price.assignment-8))

; The due date of the withdrawal is the closing day, that is day 28. From clause 2.1, line 102:
; withdrawal.DueDate=$Sale_spa.Closing
(assert (! (= NoShares_withdrawal.due Sale_spa.closing) :named NoShares.assignment-5))

; The due date of the withdrawal is the closing day, that is day 28. From clause 2.2, line 118:
; withdrawal.DueDate=$Sale_spa.Closing
(assert (! (= NoPayment_withdrawal.due Sale_spa.closing) :named NoPayment.assignment-5))

; “promised” is 10,000. From clause 3.1, line 146: promised=10000
(assert (! (= Output_promised.value 10000) :named Output.assignment-2))

; The due date of the warranty is the closing day, that is day 28. From clause 3.1, line 151:
; warranty.DueDate=$Sale_spa.Closing
(assert (! (= Output_warranty.due Sale_spa.closing) :named Output.assignment-7))

; The expiry of the warranty is 14 days after it is due. From clause 3.1, line 152:
; warranty.Limitation=+14
(assert (! (= Output_warranty.limitation (+ Output_warranty.due 14)) :named Output.assignment-8))

; The due date of the cure is 28 days after it arises. From clause 3.2, line 169: cure.DueDate=+28
(assert (! (= Cure_cure.due (+ Cure_cure.arise 28)) :named Cure.assignment-6))

; “rate” is 1,000. From clause 3.3, line 183: rate=1000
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

; The expiry of the cure is “last”, that is day 84. From clause 4, line 203
(assert (! (= Cure_cure.limitation Expiry_last.value) :named Expiry.assignment-3))

; The expiry of the compensation is “last”, that is day 84. From clause 4, line 204
(assert (! (= Damages_compensation.limitation Expiry_last.value) :named Expiry.assignment-4))

; Closing cannot come before signing. This holds in every contract.
(assert (! (>= Sale_spa.closing Sale_spa.signing) :named Sale_spa.closing.not-before-signing))

; The starting day of the transfer of Bakery AG is the signing day. From clause 1.1, line 37
(assert (! (= Sale_transfer.arise Sale_spa.signing) :named Sale_transfer.arise.by-default))

; The starting day of the payment of the purchase price is the signing day. From clause 1.2, line 63
(assert (! (= Price_payment.arise Sale_spa.signing) :named Price_payment.arise.by-default))

; The starting day of the warranty is the signing day. From clause 3.1, line 140
(assert (! (= Output_warranty.arise Sale_spa.signing) :named Output_warranty.arise.by-default))

(check-sat)
; After sat, (get-model) shows how.
