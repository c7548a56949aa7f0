; Can the payment of the price (clause 3.1) be performed?
; sat: it can.
; unsat: it never can (unperformable), unless it is a remedy that is never called for.
; Query consistency-ReadPayment_payment of agreement.docx. Days are integers and amounts are reals.
; Day 0 is 12 March 2026.
; It has 4 of the query's 61 assertions. The others cannot change the answer.

(set-option :produce-models true)
(set-option :produce-unsat-cores true)
(set-logic QF_LIA)
(set-info :status sat)

;;; The question
(declare-const ReadPayment_payment.performed Bool)

; The payment of the price (clause 3.1) is performed.
(assert (! ReadPayment_payment.performed :named question-1))

;;; The payment of the price (clause 3.1)
(declare-const ReadPayment_payment.due Int)
(declare-const ReadPayment_payment.day Int)

; The payment of the price can be performed from its due date on. From clause 3.1: “The price for
; the Shares is £4,800,000 (the “Purchase Price”), consisting of:”
(assert (! (=> ReadPayment_payment.performed
               (>= ReadPayment_payment.day ReadPayment_payment.due))
           :named ReadPayment_payment.in-time))

;;; Facts
(declare-const Deal_spa.signing Int)
(declare-const Place1_date_preamble.value Int)

; The date in the preamble is 12 March 2026. From the preamble: “…purchase agreement (this
; “Agreement”) is made on 12 March 2026 between:”
(assert (! (= Place1_date_preamble.value 0) :named Place1.assignment-1))

; The signing day is the date in the preamble, that is 12 March 2026. From the preamble: “Fennimarsh
; Holdings Limited, a company incorporated in England and Wales,…”
(assert (! (= Deal_spa.signing Place1_date_preamble.value) :named Deal.assignment-3))

; The due date of the payment of the price is no earlier than the signing day. From clause 3.1: “The
; price for the Shares is £4,800,000 (the “Purchase Price”), consisting of:”
(assert (! (>= ReadPayment_payment.due Deal_spa.signing) :named ReadPayment.assignment-5))

(check-sat)
; After sat, (get-model) shows how.
