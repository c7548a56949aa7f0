; Is there an execution in which the payment of the purchase price (clause 1.2) is breached, and so
; remedied?
; sat: there is.
; unsat: there is none; if it can be breached at all, no remedy can then be had (unremediable).
; Query remedy-Price_payment of bakery-repaired.json. Days are integers and amounts are reals.
; It has 9 of the query's 49 assertions. The others cannot change the answer.

(set-option :produce-models true)
(set-option :produce-unsat-cores true)
(set-logic QF_LIA)
(set-info :status sat)
(define-sort Entity () Int) ; a person or an object

;;; The question
(declare-const Price_payment.performed Bool)

; The payment of the purchase price (clause 1.2) is breached.
(assert (! (not Price_payment.performed) :named question-1))

;;; The payment of the purchase price (clause 1.2)
(declare-const Price_price.owner Entity)
(declare-const person.Chris Entity)
(declare-const Price_payment.due Int)
(declare-const Price_payment.day Int)

; The payment of the purchase price requires that Chris owns the purchase price. From clause 1.2,
; line 72: payment.Performance=$price.transfer($Sale_seller)
(assert (! (=> Price_payment.performed (= Price_price.owner person.Chris))
  :named Price_payment.requires))

; The payment of the purchase price can be performed from its due date on. From clause 1.2, line 63:
; payment:PrimaryClaim
(assert (! (=> Price_payment.performed (>= Price_payment.day Price_payment.due))
  :named Price_payment.in-time))

;;; The withdrawal (clause 2.2)
(declare-const NoPayment_withdrawal.due Int)
(declare-const NoPayment_withdrawal.arise Int)
(declare-const NoPayment_withdrawal.arisen Bool)
(declare-const NoPayment_withdrawal.performed Bool)
(declare-const NoPayment_withdrawal.day Int)

; The withdrawal arises exactly when the payment of the purchase price is breached. From clause 2.2,
; line 111: withdrawal:RestitutionClaim
(assert (! (= NoPayment_withdrawal.arisen (not Price_payment.performed))
  :named NoPayment_withdrawal.arises-on-breach))

; The withdrawal arises on the day of the breach. From clause 2.2, line 111:
; withdrawal:RestitutionClaim
(assert (! (=> NoPayment_withdrawal.arisen (= NoPayment_withdrawal.arise Price_payment.due))
  :named NoPayment_withdrawal.arises-on-breach-day))

; The withdrawal is performed after it has arisen, and not before its due date. From clause 2.2,
; line 111: withdrawal:RestitutionClaim
(assert (! (=> NoPayment_withdrawal.performed
  (and NoPayment_withdrawal.arisen (> NoPayment_withdrawal.day NoPayment_withdrawal.arise)
    (>= NoPayment_withdrawal.day NoPayment_withdrawal.due)))
  :named NoPayment_withdrawal.in-time))

;;; Settling the payment of the purchase price (clause 1.2)
; The payment of the purchase price must be performed, or else remedied. From clause 1.2, line 63:
; payment:PrimaryClaim
(assert (! (or Price_payment.performed NoPayment_withdrawal.performed)
  :named Price_payment.is-settled))

;;; Facts
(declare-const Sale_spa.closing Int)

; The closing day is day 28. From clause 1.1, line 48: spa.Closing=28
(assert (! (= Sale_spa.closing 28) :named Sale.assignment-9))

; The due date of the payment of the purchase price is the closing day, that is day 28. From clause
; 1.2, line 73: payment.DueDate=$Sale_spa.Closing
(assert (! (= Price_payment.due Sale_spa.closing) :named Price.assignment-8))

; The due date of the withdrawal is the closing day, that is day 28. From clause 2.2, line 118:
; withdrawal.DueDate=$Sale_spa.Closing
(assert (! (= NoPayment_withdrawal.due Sale_spa.closing) :named NoPayment.assignment-5))

(check-sat)
; After sat, (get-model) shows how.
