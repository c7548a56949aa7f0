; Can the payment of the rest of the price (clause 3.1) be performed?
; sat: it can.
; unsat: it never can (unperformable), unless it is a remedy that is never called for.
; Query consistency-ReadPayments_rest of agreement.docx. Days are integers and amounts are reals.
; Day 0 is 12 March 2026.
; It has 11 of the query's 63 assertions. The others cannot change the answer.

(set-option :produce-models true)
(set-option :produce-unsat-cores true)
(set-logic QF_LIA)
(set-info :status sat)

;;; The question
(declare-const ReadPayments_rest.performed Bool)

; The payment of the rest of the price (clause 3.1) is performed.
(assert (! ReadPayments_rest.performed :named question-1))

;;; The payment of the rest of the price (clause 3.1)
(declare-const ReadPayments_rest.due Int)
(declare-const ReadPayments_rest.day Int)

; The payment of the rest of the price can be performed from its due date on. From clause 3.1: “The
; price for the Shares is £4,800,000 (the “Purchase Price”), consisting of:”
(assert (! (=> ReadPayments_rest.performed (>= ReadPayments_rest.day ReadPayments_rest.due))
  :named ReadPayments_rest.in-time))

;;; Facts
(declare-const Deal_spa.signing Int)
(declare-const Deal_spa.closing Int)
(declare-const Place1_date_preamble.value Int)
(declare-const ReadSurvival_start.value Int)
(declare-const ReadNotice_start.value Int)
(declare-const ReadEscrow_start.value Int)

; The date after “is made on” is 12 March 2026. From the preamble: “…purchase agreement (this
; “Agreement”) is made on 12 March 2026 between:”
(assert (! (= Place1_date_preamble.value 0) :named Place1.assignment-1))

; The signing day is the date after “is made on”, that is 12 March 2026. From the preamble:
; “Fennimarsh Holdings Limited, a company incorporated in England and Wales,…”
(assert (! (= Deal_spa.signing Place1_date_preamble.value) :named Deal.assignment-3))

; The due date of the payment of the rest of the price is no earlier than the closing day. From
; clause 3.1: “The price for the Shares is £4,800,000 (the “Purchase Price”), consisting of:”
(assert (! (>= ReadPayments_rest.due Deal_spa.closing) :named ReadPayments.assignment-10))

; “start” is no earlier than the signing day. From clause 7.3: “…Claim unless the Buyer gives notice
; of it within 18 months after Completion.”
(assert (! (>= ReadSurvival_start.value Deal_spa.signing) :named ReadSurvival.assignment-1))

; “start” is the closing day. From clause 7.3: “…Claim unless the Buyer gives notice of it within 18
; months after Completion.”
(assert (! (= ReadSurvival_start.value Deal_spa.closing) :named ReadSurvival.assignment-2))

; “start” is no earlier than the signing day. From clause 7.3: “…Claim unless the Buyer gives notice
; of it within 18 months after Completion.”
(assert (! (>= ReadNotice_start.value Deal_spa.signing) :named ReadNotice.assignment-1))

; “start” is the closing day. From clause 7.3: “…Claim unless the Buyer gives notice of it within 18
; months after Completion.”
(assert (! (= ReadNotice_start.value Deal_spa.closing) :named ReadNotice.assignment-2))

; “start” is no earlier than the signing day. From clause 8.2: “…Escrow Account shall be released to
; the Seller 18 months after Completion.”
(assert (! (>= ReadEscrow_start.value Deal_spa.signing) :named ReadEscrow.assignment-5))

; “start” is the closing day. From clause 8.2: “…Escrow Account shall be released to the Seller 18
; months after Completion.”
(assert (! (= ReadEscrow_start.value Deal_spa.closing) :named ReadEscrow.assignment-6))

; Closing cannot come before signing. This holds in every contract.
(assert (! (>= Deal_spa.closing Deal_spa.signing) :named Deal_spa.closing.not-before-signing))

(check-sat)
; After sat, (get-model) shows how.
