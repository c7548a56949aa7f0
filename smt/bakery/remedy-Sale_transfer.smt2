; Is there an execution in which the transfer of Bakery AG (clause 1.1) is breached, and so
; remedied?
; sat: there is.
; unsat: there is none; if it can be breached at all, no remedy can then be had (unremediable).
; Query remedy-Sale_transfer of bakery.json. Days are integers and amounts are reals.
; It has 10 of the query's 50 assertions. The others cannot change the answer.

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

;;; The withdrawal (clause 2.1)
(declare-const NoShares_withdrawal.due Int)
(declare-const NoShares_withdrawal.arise Int)
(declare-const NoShares_withdrawal.arisen Bool)
(declare-const NoShares_withdrawal.performed Bool)
(declare-const NoShares_withdrawal.day Int)

; The withdrawal arises exactly when the transfer of Bakery AG is breached. From clause 2.1, line
; 95: withdrawal:RestitutionClaim
(assert (! (= NoShares_withdrawal.arisen (not Sale_transfer.performed))
  :named NoShares_withdrawal.arises-on-breach))

; The withdrawal arises on the day of the breach. From clause 2.1, line 95:
; withdrawal:RestitutionClaim
(assert (! (=> NoShares_withdrawal.arisen (= NoShares_withdrawal.arise Sale_transfer.due))
  :named NoShares_withdrawal.arises-on-breach-day))

; The withdrawal is performed after it has arisen, and not before its due date. From clause 2.1,
; line 95: withdrawal:RestitutionClaim
(assert (! (=> NoShares_withdrawal.performed
  (and NoShares_withdrawal.arisen (> NoShares_withdrawal.day NoShares_withdrawal.arise)
    (>= NoShares_withdrawal.day NoShares_withdrawal.due)))
  :named NoShares_withdrawal.in-time))

;;; Settling the transfer of Bakery AG (clause 1.1)
; The transfer of Bakery AG must be performed, or else remedied. From clause 1.1, line 37:
; transfer:PrimaryClaim
(assert (! (or Sale_transfer.performed NoShares_withdrawal.performed)
  :named Sale_transfer.is-settled))

;;; Facts
(declare-const Sale_spa.closing Int)
(declare-const person.Bank Entity)

; The closing day is day 28. From clause 1.1, line 48: spa.Closing=28
(assert (! (= Sale_spa.closing 28) :named Sale.assignment-9))

; The due date of the transfer of Bakery AG is the closing day, that is day 28. From clause 1.1,
; line 53: transfer.DueDate=$spa.Closing
(assert (! (= Sale_transfer.due Sale_spa.closing) :named Sale.assignment-14))

; The due date of the withdrawal is the closing day, that is day 28. From clause 2.1, line 102:
; withdrawal.DueDate=$Sale_spa.Closing
(assert (! (= NoShares_withdrawal.due Sale_spa.closing) :named NoShares.assignment-5))

; Bank owns Bakery AG. From clause 5, line 219: security.Owner=$bank; line 220:
; security.Property=$Sale_shares
(assert (! (= Sale_shares.owner person.Bank) :named Pledge.assignment-3))

;;; No two of these are the same
(assert (distinct person.Bank person.Eva))

(check-sat)
; After sat, (get-model) shows how.
