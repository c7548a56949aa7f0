; Can the transfer of the 12,000 shares in Larkspindle Cycles Limited (the recitals) be performed?
; sat: it can.
; unsat: it never can (unperformable), unless it is a remedy that is never called for.
; Query consistency-ReadSale_transfer of agreement.docx. Days are integers and amounts are reals.
; Day 0 is 12 March 2026.
; It has 13 of the query's 64 assertions. The others cannot change the answer.

(set-option :produce-models true)
(set-option :produce-unsat-cores true)
(set-logic QF_LIA)
(set-info :status sat)
(define-sort Entity () Int) ; a person or an object

;;; The question
(declare-const ReadSale_transfer.performed Bool)

; The transfer of the 12,000 shares in Larkspindle Cycles Limited (the recitals) is performed.
(assert (! ReadSale_transfer.performed :named question-1))

;;; The transfer of the 12,000 shares in Larkspindle Cycles Limited (the recitals)
(declare-const ReadSale_shares.owner Entity)
(declare-const person.Fennimarsh_Holdings_Limited~26 Entity)
(declare-const ReadSale_transfer.due Int)
(declare-const ReadSale_transfer.deadline Int)
(declare-const ReadSale_transfer.day Int)

; The transfer of the 12,000 shares in Larkspindle Cycles Limited requires that Fennimarsh Holdings
; Limited owns the 12,000 shares in Larkspindle Cycles Limited. From the recitals: “The Seller owns
; all 12,000 ordinary shares in the Company (the “Shares”),…”
(assert (! (=> ReadSale_transfer.performed
  (= ReadSale_shares.owner person.Fennimarsh_Holdings_Limited~26))
  :named ReadSale_transfer.requires))

; The transfer of the 12,000 shares in Larkspindle Cycles Limited can be performed once it is due,
; and up to its deadline. From the recitals: “The Seller owns all 12,000 ordinary shares in the
; Company (the “Shares”),…”
(assert (! (=> ReadSale_transfer.performed
  (and (>= ReadSale_transfer.day ReadSale_transfer.due)
    (<= ReadSale_transfer.day ReadSale_transfer.deadline)))
  :named ReadSale_transfer.in-time))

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

; The due date of the transfer of the 12,000 shares in Larkspindle Cycles Limited is the closing
; day. From the recitals: “The Seller owns all 12,000 ordinary shares in the Company (the
; “Shares”),…”
(assert (! (= ReadSale_transfer.due Deal_spa.closing) :named ReadSale.assignment-7))

; The deadline of the transfer of the 12,000 shares in Larkspindle Cycles Limited is the closing
; day. From the recitals: “The Seller owns all 12,000 ordinary shares in the Company (the
; “Shares”),…”
(assert (! (= ReadSale_transfer.deadline Deal_spa.closing) :named ReadSale.assignment-8))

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
