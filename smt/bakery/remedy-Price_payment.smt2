; Is there an execution in which the payment of the purchase price (clause 1.2) is breached, and so
; remedied?
; sat: there is.
; unsat: there is none; if it can be breached at all, no remedy can then be had (unremediable).
; Query remedy-Price_payment of bakery.json. Days are integers and amounts are reals.
; It has 17 of the query's 50 assertions. The others cannot change the answer.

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
(declare-const Sale_shares.owner Entity)
(declare-const Sale_transfer.due Int)
(declare-const NoShares_withdrawal.due Int)
(declare-const person.Bank Entity)

; The closing day is day 28. From clause 1.1, line 48: spa.Closing=28
(assert (! (= Sale_spa.closing 28) :named Sale.assignment-9))

; The due date of the transfer of Bakery AG is the closing day, that is day 28. From clause 1.1,
; line 53: transfer.DueDate=$spa.Closing
(assert (! (= Sale_transfer.due Sale_spa.closing) :named Sale.assignment-14))

; The due date of the payment of the purchase price is the closing day, that is day 28. From clause
; 1.2, line 73: payment.DueDate=$Sale_spa.Closing
(assert (! (= Price_payment.due Sale_spa.closing) :named Price.assignment-8))

; The due date of the withdrawal is the closing day, that is day 28. From clause 2.1, line 102:
; withdrawal.DueDate=$Sale_spa.Closing
(assert (! (= NoShares_withdrawal.due Sale_spa.closing) :named NoShares.assignment-5))

; The due date of the withdrawal is the closing day, that is day 28. From clause 2.2, line 118:
; withdrawal.DueDate=$Sale_spa.Closing
(assert (! (= NoPayment_withdrawal.due Sale_spa.closing) :named NoPayment.assignment-5))

; Bank owns Bakery AG. From clause 5, line 219: security.Owner=$bank; line 220:
; security.Property=$Sale_shares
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
(assert (distinct person.Bank person.Chris person.Eva))

(check-sat)
; After sat, (get-model) shows how.
