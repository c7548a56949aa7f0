; Can the payment of the purchase price (clause 1.2) be performed?
; sat: it can.
; unsat: it never can (unperformable), unless it is a remedy that is never called for.
; Query consistency-Price_payment of bakery-repaired.json. Days are integers and amounts are reals.
; It has 4 of the query's 24 assertions. The others cannot change the answer.

(set-option :produce-models true)
(set-option :produce-unsat-cores true)
(set-logic QF_LIA)
(set-info :status sat)
(define-sort Entity () Int) ; a person or an object

;;; The question
(declare-const Price_payment.performed Bool)

; The payment of the purchase price (clause 1.2) is performed.
(assert (! Price_payment.performed :named question-1))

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

;;; Facts
(declare-const Sale_spa.closing Int)

; The closing day is day 28. From clause 1.1, line 48: spa.Closing=28
(assert (! (= Sale_spa.closing 28) :named Sale.assignment-9))

; The due date of the payment of the purchase price is the closing day, that is day 28. From clause
; 1.2, line 73: payment.DueDate=$Sale_spa.Closing
(assert (! (= Price_payment.due Sale_spa.closing) :named Price.assignment-8))

(check-sat)
; After sat, (get-model) shows how.
