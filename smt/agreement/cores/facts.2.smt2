; contradictory-facts: Clause 3.1 says £4,800,000, but £3,900,000 (clause 3.1(a)) + £480,000 (clause
; 3.1(b)) + £400,000 (clause 3.1(c)) comes to £4,780,000. Clause 3.1 lists the parts of this whole.
; The minimal core of query facts of agreement.docx. Days are integers and amounts are reals. Day 0
; is 12 March 2026.

(set-option :produce-models true)
(set-option :produce-unsat-cores true)
(set-logic QF_LRA)
(set-info :status unsat)

;;; Facts
(declare-const Place8_amount_3_1.value Real)
(declare-const Place9_amount_3_1_a.value Real)
(declare-const Place10_amount_3_1_b.value Real)
(declare-const Place11_amount_3_1_c.value Real)

; The figure after “for the Shares is” is GBP 4,800,000. From clause 3.1: “The price for the Shares
; is £4,800,000 (the “Purchase Price”), consisting of:”
(assert (! (= Place8_amount_3_1.value 4800000.0) :named Place8.assignment-1))

; The figure in clause 3.1(a) is GBP 3,900,000. From clause 3.1(a): “£3,900,000, payable in cash at
; Completion;”
(assert (! (= Place9_amount_3_1_a.value 3900000.0) :named Place9.assignment-1))

; The figure in clause 3.1(b) is GBP 480,000. From clause 3.1(b): “£480,000 (the “Escrow Amount”),
; payable into the Escrow…”
(assert (! (= Place10_amount_3_1_b.value 480000.0) :named Place10.assignment-1))

; The figure in clause 3.1(c) is GBP 400,000. From clause 3.1(c): “£400,000 (the “Deferred
; Payment”), payable on the first…”
(assert (! (= Place11_amount_3_1_c.value 400000.0) :named Place11.assignment-1))

; The figure after “for the Shares is” is the figure in clause 3.1(a) plus the figure in clause
; 3.1(b) plus the figure in clause 3.1(c), that is GBP 4,780,000. From clause 3.1(c): Clause 3.1
; lists the parts of this whole.
(assert (! (= Place8_amount_3_1.value
  (+ Place9_amount_3_1_a.value Place10_amount_3_1_b.value Place11_amount_3_1_c.value))
  :named Tie8.assignment-1))

(check-sat)
; After unsat, (get-unsat-core) shows why not.
