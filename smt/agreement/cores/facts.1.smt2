; contradictory-facts: The signing date is 12 March 2026 (the preamble), but the long-stop date is
; 30 January 2026 (clause 1.1). The long-stop date cannot come before signing. The same figure
; breaks 1 more tie.
; The minimal core of query facts of agreement.docx. Days are integers and amounts are reals. Day 0
; is 12 March 2026.

(set-option :produce-models true)
(set-option :produce-unsat-cores true)
(set-logic QF_LIA)
(set-info :status unsat)

;;; Facts
(declare-const Place1_date_preamble.value Int)
(declare-const Place7_date_1_1.value Int)
(declare-const Tie2_the_Long_Stop_Date.value Int)

; The date after “is made on” is 12 March 2026. From the preamble: “…purchase agreement (this
; “Agreement”) is made on 12 March 2026 between:”
(assert (! (= Place1_date_preamble.value 0) :named Place1.assignment-1))

; The date after “means” is 30 January 2026. From clause 1.1: ““Long Stop Date” means 30 January
; 2026.”
(assert (! (= Place7_date_1_1.value (- 41)) :named Place7.assignment-1))

; The Long Stop Date is the date after “means”, that is 30 January 2026. From clause 1.1: Clause 1.1
; defines “Long Stop Date”.
(assert (! (= Tie2_the_Long_Stop_Date.value Place7_date_1_1.value) :named Tie2.assignment-1))

; The date after “is made on” is no later than the Long Stop Date. From clause 1.1: The long-stop
; date cannot come before signing.
(assert (! (<= Place1_date_preamble.value Tie2_the_Long_Stop_Date.value) :named Tie6.assignment-1))

(check-sat)
; After unsat, (get-unsat-core) shows why not.
