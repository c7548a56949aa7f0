; unperformable: Eva cannot transfer Bakery AG (clause 1.1): Bank owns it (clause 5).
; The minimal core of query consistency-Sale_transfer of bakery.json. Days are integers and amounts
; are reals.

(set-option :produce-models true)
(set-option :produce-unsat-cores true)
(set-logic QF_LIA)
(set-info :status unsat)
(define-sort Entity () Int) ; a person or an object

;;; The question
(declare-const Sale_transfer.performed Bool)

; The transfer of Bakery AG (clause 1.1) is performed.
(assert (! Sale_transfer.performed :named question-1))

;;; The transfer of Bakery AG (clause 1.1)
(declare-const Sale_shares.owner Entity)
(declare-const person.Eva Entity)

; The transfer of Bakery AG requires that Eva owns Bakery AG. From clause 1.1, line 52:
; transfer.Performance=$shares.transfer($buyer)
(assert (! (=> Sale_transfer.performed (= Sale_shares.owner person.Eva))
  :named Sale_transfer.requires))

;;; Facts
(declare-const person.Bank Entity)

; Bank owns Bakery AG. From clause 5, line 219: security.Owner=$bank; line 220:
; security.Property=$Sale_shares
(assert (! (= Sale_shares.owner person.Bank) :named Pledge.assignment-3))

;;; No two of these are the same
(assert (distinct person.Bank person.Eva))

(check-sat)
; After unsat, (get-unsat-core) shows why not.
