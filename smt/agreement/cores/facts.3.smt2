; contradictory-facts: 12 March 2026 (the preamble) + five years (clause 6.2(e)) comes to 12 March
; 2031, but Schedule 1 says 30 September 2029. The Seller warrants that the workshop's lease has
; that long left to run at signing, and Schedule 1 says when it ends. A language model wrote this
; tie, and it held then: Schedule 1 said 30 September 2032.
; The minimal core of query facts of agreement.docx. Days are integers and amounts are reals. Day 0
; is 12 March 2026.

(set-option :produce-models true)
(set-option :produce-unsat-cores true)
(set-logic QF_LIA)
(set-info :status unsat)

;;; Facts
(declare-const Place1_date_preamble.value Int)
(declare-const Place25_read_d5.value Int)

; The date after “is made on” is 12 March 2026. From the preamble: “…purchase agreement (this
; “Agreement”) is made on 12 March 2026 between:”
(assert (! (= Place1_date_preamble.value 0) :named Place1.assignment-1))

; The date after “held until” is 30 September 2029. From Schedule 1: “…6 and 7, Spokewright Lane,
; held until 30 September 2029”
(assert (! (= Place25_read_d5.value 1298) :named Place25.assignment-1))

; 5 years after the date after “is made on” is no later than the date after “held until”. From
; Schedule 1: The Seller warrants that the workshop's lease has that long left to run at signing,
; and Schedule 1 says when it ends.
(assert (! (=> (= Place1_date_preamble.value 0) (<= 1826 Place25_read_d5.value))
  :named Tie9.assignment-1))

(check-sat)
; After unsat, (get-unsat-core) shows why not.
