; contradictory-facts: Clause 8.1 says £1,500,000, but “Cap” is £1,200,000 (clause 7.2). Both give
; the cap on claims.
; The minimal core of query facts of agreement.docx. Days are integers and amounts are reals. Day 0
; is 12 March 2026.

(set-option :produce-models true)
(set-option :produce-unsat-cores true)
(set-logic QF_LRA)
(set-info :status unsat)

;;; Facts
(declare-const Place14_amount_7_2.value Real)
(declare-const Place16_amount_8_1.value Real)
(declare-const Tie5_the_Cap.value Real)

; The figure after “Claims shall not exceed” is GBP 1,200,000. From clause 7.2: “…of the Seller for
; all Claims shall not exceed £1,200,000 (the “Cap”).”
(assert (! (= Place14_amount_7_2.value 1200000.0) :named Place14.assignment-1))

; The figure after “to the Cap of” is GBP 1,500,000. From clause 8.1: “…Amount, and then by the
; Seller, up to the Cap of £1,500,000.”
(assert (! (= Place16_amount_8_1.value 1500000.0) :named Place16.assignment-1))

; The Cap is the figure after “Claims shall not exceed”, that is GBP 1,200,000. From clause 7.2:
; Clause 7.2 defines “Cap”.
(assert (! (= Tie5_the_Cap.value Place14_amount_7_2.value) :named Tie5.assignment-1))

; The figure after “to the Cap of” is the Cap, that is GBP 1,200,000. From clause 8.1: Both give the
; cap on claims.
(assert (! (= Place16_amount_8_1.value Tie5_the_Cap.value) :named Tie16.assignment-1))

(check-sat)
; After unsat, (get-unsat-core) shows why not.
