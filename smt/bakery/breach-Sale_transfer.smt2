; Can the transfer of Bakery AG (clause 1.1) be breached?
; sat: it can.
; unsat: it never can, so its clause is idle (unbreachable).
; Query breach-Sale_transfer of bakery.json. Days are integers and amounts are reals.
; It has 5 of the query's 25 assertions. The others cannot change the answer.

(set-option :produce-models true)
(set-option :produce-unsat-cores true)
(set-logic QF_LIA)
(set-info :status sat)
(define-sort Entity () Int) ; a person or an object

;;; The question
(declare-const Sale_transfer.performed Bool)

; The transfer of Bakery AG (clause 1.1) is breached.
(assert (! (not Sale_transfer.performed) :named question-1))

;;; The transfer of Bakery AG (clause 1.1)
(declare-const Sale_shares.owner Entity)
(declare-const person.Eva Entity)
(declare-const Sale_transfer.due Int)
(declare-const Sale_transfer.day Int)

; The transfer of Bakery AG requires that Eva owns Bakery AG. From clause 1.1, line 52:
; transfer.Performance=$shares.transfer($buyer)
(assert (! (=> Sale_transfer.performed (= Sale_shares.owner person.Eva))
  :named Sale_transfer.requires))

; The transfer of Bakery AG can be performed from its due date on. From clause 1.1, line 37:
; transfer:PrimaryClaim
(assert (! (=> Sale_transfer.performed (>= Sale_transfer.day Sale_transfer.due))
  :named Sale_transfer.in-time))

;;; Facts
(declare-const Sale_spa.closing Int)
(declare-const person.Bank Entity)

; The closing day is day 28. From clause 1.1, line 48: spa.Closing=28
(assert (! (= Sale_spa.closing 28) :named Sale.assignment-9))

; The due date of the transfer of Bakery AG is the closing day, that is day 28. From clause 1.1,
; line 53: transfer.DueDate=$spa.Closing
(assert (! (= Sale_transfer.due Sale_spa.closing) :named Sale.assignment-14))

; Bank owns Bakery AG. From clause 5, line 219: security.Owner=$bank; line 220:
; security.Property=$Sale_shares
(assert (! (= Sale_shares.owner person.Bank) :named Pledge.assignment-3))

;;; No two of these are the same
(assert (distinct person.Bank person.Eva))

(check-sat)
; After sat, (get-model) shows how.
