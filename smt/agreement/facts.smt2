; Can all the figures, dates and ownerships that the contract states be true at once?
; sat: they can.
; unsat: some of them contradict each other (contradictory-facts).
; Query facts of agreement.docx. Days are integers and amounts are reals. Day 0 is 12 March 2026.

(set-option :produce-models true)
(set-option :produce-unsat-cores true)
(set-logic QF_LIRA)
(set-info :status unsat)

;;; Facts
(declare-const Deal_spa.signing Int)
(declare-const Deal_spa.closing Int)
(declare-const Place1_date_preamble.value Int)
(declare-const Place5_number_recitals.value Real)
(declare-const Place6_date_1_1__2.value Int)
(declare-const Place7_date_1_1.value Int)
(declare-const Place8_amount_3_1.value Real)
(declare-const Place9_amount_3_1_a.value Real)
(declare-const Place10_amount_3_1_b.value Real)
(declare-const Place11_amount_3_1_c.value Real)
(declare-const Place13_amount_7_1.value Real)
(declare-const Place14_amount_7_2.value Real)
(declare-const Place16_amount_8_1.value Real)
(declare-const Place23_read_d4.value Int)
(declare-const Place24_read_n4.value Real)
(declare-const Place25_read_d5.value Int)
(declare-const Tie1_the_Shares.value Real)
(declare-const Tie2_the_Long_Stop_Date.value Int)
(declare-const Tie3_the_Purchase_Price.value Real)
(declare-const Tie4_the_Escrow_Amount.value Real)
(declare-const Tie5_the_Cap.value Real)
(declare-const ReadSale_transfer.due Int)
(declare-const ReadSale_transfer.deadline Int)
(declare-const Deal_price.amount Real)
(declare-const ReadPayments_payment.due Int)
(declare-const ReadPayments_rest.due Int)
(declare-const ReadWarranties_general.due Int)
(declare-const ReadSurvival_start.value Int)
(declare-const ReadWarranties_general.limitation Int)
(declare-const ReadNotice_start.value Int)
(declare-const ReadWarranties_general.deadline Int)
(declare-const ReadBasket_limit.summin Real)
(declare-const ReadCap_limit.summax Real)
(declare-const ReadEscrow_start.value Int)
(declare-const ReadEscrow_release.due Int)
(declare-const ReadSale_transfer.arise Int)
(declare-const ReadPayments_payment.arise Int)
(declare-const ReadPayments_rest.arise Int)
(declare-const ReadWarranties_general.arise Int)
(declare-const ReadCompensation_damages.arise Int)
(declare-const ReadCompensation_damages.due Int)
(declare-const ReadEscrow_release.arise Int)
(declare-const calendar.18-months-after!1 Int)
(declare-const calendar.18-months-after!2 Int)
(declare-const calendar.18-months-after!3 Int)

; The date after “is made on” is 12 March 2026. From the preamble: “…purchase agreement (this
; “Agreement”) is made on 12 March 2026 between:”
(assert (! (= Place1_date_preamble.value 0) :named Place1.assignment-1))

; The figure after “The Seller owns all” is 12,000. From the recitals: “The Seller owns all 12,000
; ordinary shares in the Company (the “Shares”),…”
(assert (! (= Place5_number_recitals.value 12000.0) :named Place5.assignment-1))

; The date after “for the year ended” is 31 December 2025. From clause 1.1: “…accounts of the
; Company for the year ended 31 December 2025.”
(assert (! (= Place6_date_1_1__2.value (- 71)) :named Place6.assignment-1))

; The date after “means” is 30 January 2026. From clause 1.1: ““Long Stop Date” means 30 January
; 2026.”
(assert (! (= Place7_date_1_1.value (- 41)) :named Place7.assignment-1))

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

; The figure after “of all Claims exceeds” is GBP 48,000. From clause 7.1: “…a Claim unless the
; total of all Claims exceeds £48,000, in which case it is liable for the whole amount.”
(assert (! (= Place13_amount_7_1.value 48000.0) :named Place13.assignment-1))

; The figure after “Claims shall not exceed” is GBP 1,200,000. From clause 7.2: “…of the Seller for
; all Claims shall not exceed £1,200,000 (the “Cap”).”
(assert (! (= Place14_amount_7_2.value 1200000.0) :named Place14.assignment-1))

; The figure after “to the Cap of” is GBP 1,500,000. From clause 8.1: “…Amount, and then by the
; Seller, up to the Cap of £1,500,000.”
(assert (! (= Place16_amount_8_1.value 1500000.0) :named Place16.assignment-1))

; The date in Schedule 1 is 9 May 2011. From Schedule 1: “Incorporated 9 May 2011, in England and
; Wales”
(assert (! (= Place23_read_d4.value (- 5421)) :named Place23.assignment-1))

; The figure before “ordinary shares” is 12,000. From Schedule 1: “Issued shares 12,000 ordinary
; shares, all held by the Seller”
(assert (! (= Place24_read_n4.value 12000.0) :named Place24.assignment-1))

; The date after “held until” is 30 September 2029. From Schedule 1: “…6 and 7, Spokewright Lane,
; held until 30 September 2029”
(assert (! (= Place25_read_d5.value 1298) :named Place25.assignment-1))

; The Shares is the figure after “The Seller owns all”, that is 12,000. From the recitals: A recital
; defines “Shares”.
(assert (! (= Tie1_the_Shares.value Place5_number_recitals.value) :named Tie1.assignment-1))

; The Long Stop Date is the date after “means”, that is 30 January 2026. From clause 1.1: Clause 1.1
; defines “Long Stop Date”.
(assert (! (= Tie2_the_Long_Stop_Date.value Place7_date_1_1.value) :named Tie2.assignment-1))

; The Purchase Price is the figure after “for the Shares is”, that is GBP 4,800,000. From clause
; 3.1: Clause 3.1 defines “Purchase Price”.
(assert (! (= Tie3_the_Purchase_Price.value Place8_amount_3_1.value) :named Tie3.assignment-1))

; The Escrow Amount is the figure in clause 3.1(b), that is GBP 480,000. From clause 3.1(b): Clause
; 3.1(b) defines “Escrow Amount”.
(assert (! (= Tie4_the_Escrow_Amount.value Place10_amount_3_1_b.value) :named Tie4.assignment-1))

; The Cap is the figure after “Claims shall not exceed”, that is GBP 1,200,000. From clause 7.2:
; Clause 7.2 defines “Cap”.
(assert (! (= Tie5_the_Cap.value Place14_amount_7_2.value) :named Tie5.assignment-1))

; The date after “is made on” is no later than the Long Stop Date. From clause 1.1: The long-stop
; date cannot come before signing.
(assert (! (<= Place1_date_preamble.value Tie2_the_Long_Stop_Date.value) :named Tie6.assignment-1))

; The Escrow Amount is at most the Purchase Price. From clause 3.1(b): The escrow is a part of the
; price.
(assert (! (<= Tie4_the_Escrow_Amount.value Tie3_the_Purchase_Price.value)
  :named Tie7.assignment-1))

; The figure after “for the Shares is” is the figure in clause 3.1(a) plus the figure in clause
; 3.1(b) plus the figure in clause 3.1(c), that is GBP 4,780,000. From clause 3.1(c): Clause 3.1
; lists the parts of this whole.
(assert (! (= Place8_amount_3_1.value
  (+ Place9_amount_3_1_a.value Place10_amount_3_1_b.value Place11_amount_3_1_c.value))
  :named Tie8.assignment-1))

; 5 years after the date after “is made on” is no later than the date after “held until”. From
; Schedule 1: The Seller warrants that the workshop's lease has that long left to run at signing,
; and Schedule 1 says when it ends.
(assert (! (=> (= Place1_date_preamble.value 0) (<= 1826 Place25_read_d5.value))
  :named Tie9.assignment-1))

; The date after “for the year ended” is no later than the date after “is made on”. From clause 1.1:
; Clause 1.1 speaks of this date as past, so it cannot be after signing.
(assert (! (<= Place6_date_1_1__2.value Place1_date_preamble.value) :named Tie10.assignment-1))

; The date after “is made on” is no later than the date after “means”. From clause 1.1: Clause 1.1
; sets this date for something still to come, so it cannot be before signing.
(assert (! (<= Place1_date_preamble.value Place7_date_1_1.value) :named Tie11.assignment-1))

; The figure after “of all Claims exceeds” is at most the Purchase Price. From clause 7.1: The
; threshold for claims cannot exceed the price.
(assert (! (<= Place13_amount_7_1.value Tie3_the_Purchase_Price.value) :named Tie12.assignment-1))

; The figure after “of all Claims exceeds” is at most the Cap. From clause 7.2: The threshold for
; claims is usually below the cap.
(assert (! (<= Place13_amount_7_1.value Tie5_the_Cap.value) :named Tie13.assignment-1))

; The Cap is at most the Purchase Price. From clause 7.2: The cap is usually no more than the price.
(assert (! (<= Tie5_the_Cap.value Tie3_the_Purchase_Price.value) :named Tie14.assignment-1))

; 18 months is 18 months. From clause 7.3: The time to give notice of a claim usually ends with the
; warranties.
(assert (! true :named Tie15.assignment-1))

; The figure after “to the Cap of” is the Cap, that is GBP 1,200,000. From clause 8.1: Both give the
; cap on claims.
(assert (! (= Place16_amount_8_1.value Tie5_the_Cap.value) :named Tie16.assignment-1))

; 18 months is at most 18 months. From clause 8.2: The escrow secures Claims, so it is held for as
; long as one can be notified.
(assert (! true :named Tie17.assignment-1))

; Fennimarsh Holdings Limited is Fennimarsh Holdings Limited. From the signatures: The Seller signs
; under its own name.
(assert (! true :named Tie18.assignment-1))

; Quillbrook Industries Limited is Quillbrook Industries Limited. From the signatures: The Buyer
; signs under its own name.
(assert (! true :named Tie19.assignment-1))

; Larkspindle Cycles Limited is Larkspindle Cycles Limited. From Schedule 1: Schedule 1 describes
; the Company.
(assert (! true :named Tie20.assignment-1))

; The date in Schedule 1 is no later than the date after “for the year ended”. From Schedule 1: The
; Company existed by the end of the year of its Accounts.
(assert (! (<= Place23_read_d4.value Place6_date_1_1__2.value) :named Tie21.assignment-1))

; The figure before “ordinary shares” is the figure after “The Seller owns all”, that is 12,000.
; From Schedule 1: The Seller owns and sells all the shares that Schedule 1 lists.
(assert (! (= Place24_read_n4.value Place5_number_recitals.value) :named Tie22.assignment-1))

; The signing day is the date after “is made on”, that is 12 March 2026. From the preamble:
; “Fennimarsh Holdings Limited, a company incorporated in England and Wales,…”
(assert (! (= Deal_spa.signing Place1_date_preamble.value) :named Deal.assignment-3))

; The closing day is no later than the Long Stop Date. From clause 1.1: ““Long Stop Date” means 30
; January 2026.”
(assert (! (<= Deal_spa.closing Tie2_the_Long_Stop_Date.value) :named ReadClosing.assignment-1))

; The due date of the transfer of the 12,000 shares in Larkspindle Cycles Limited is the closing
; day. From the recitals: “The Seller owns all 12,000 ordinary shares in the Company (the
; “Shares”),…”
(assert (! (= ReadSale_transfer.due Deal_spa.closing) :named ReadSale.assignment-7))

; The deadline of the transfer of the 12,000 shares in Larkspindle Cycles Limited is the closing
; day. From the recitals: “The Seller owns all 12,000 ordinary shares in the Company (the
; “Shares”),…”
(assert (! (= ReadSale_transfer.deadline Deal_spa.closing) :named ReadSale.assignment-8))

; The purchase price is the Purchase Price, that is GBP 4,800,000. From clause 3.1: “The price for
; the Shares is £4,800,000 (the “Purchase Price”), consisting of:”
(assert (! (= Deal_price.amount Tie3_the_Purchase_Price.value) :named ReadPrice.assignment-2))

; The due date of the payment at closing is the closing day. From clause 3.1: “The price for the
; Shares is £4,800,000 (the “Purchase Price”), consisting of:”
(assert (! (= ReadPayments_payment.due Deal_spa.closing) :named ReadPayments.assignment-5))

; The due date of the payment of the rest of the price is no earlier than the closing day. From
; clause 3.1: “The price for the Shares is £4,800,000 (the “Purchase Price”), consisting of:”
(assert (! (>= ReadPayments_rest.due Deal_spa.closing) :named ReadPayments.assignment-10))

; The due date of the general warranty is the closing day. From clause 7.3: “…Claim unless the Buyer
; gives notice of it within 18 months after Completion.”
(assert (! (= ReadWarranties_general.due Deal_spa.closing) :named ReadWarranties.assignment-4))

; “start” is no earlier than the signing day. From clause 7.3: “…Claim unless the Buyer gives notice
; of it within 18 months after Completion.”
(assert (! (>= ReadSurvival_start.value Deal_spa.signing) :named ReadSurvival.assignment-1))

; “start” is the closing day. From clause 7.3: “…Claim unless the Buyer gives notice of it within 18
; months after Completion.”
(assert (! (= ReadSurvival_start.value Deal_spa.closing) :named ReadSurvival.assignment-2))

; The expiry of the general warranty is 18 months after start. From clause 7.3: “…Claim unless the
; Buyer gives notice of it within 18 months after Completion.”
(assert (! (= ReadWarranties_general.limitation calendar.18-months-after!1)
  :named ReadSurvival.assignment-3))

; “start” is no earlier than the signing day. From clause 7.3: “…Claim unless the Buyer gives notice
; of it within 18 months after Completion.”
(assert (! (>= ReadNotice_start.value Deal_spa.signing) :named ReadNotice.assignment-1))

; “start” is the closing day. From clause 7.3: “…Claim unless the Buyer gives notice of it within 18
; months after Completion.”
(assert (! (= ReadNotice_start.value Deal_spa.closing) :named ReadNotice.assignment-2))

; The deadline of the general warranty is 18 months after start. From clause 7.3: “…Claim unless the
; Buyer gives notice of it within 18 months after Completion.”
(assert (! (= ReadWarranties_general.deadline calendar.18-months-after!2)
  :named ReadNotice.assignment-3))

; The threshold for all claims together is the figure after “of all Claims exceeds”, that is GBP
; 48,000. From clause 7.1: “…a Claim unless the total of all Claims exceeds £48,000, in which case
; it is liable for the whole amount.”
(assert (! (= ReadBasket_limit.summin Place13_amount_7_1.value) :named ReadBasket.assignment-2))

; The cap on all payments is the Cap, that is GBP 1,200,000. From clause 7.2: “…of the Seller for
; all Claims shall not exceed £1,200,000 (the “Cap”).”
(assert (! (= ReadCap_limit.summax Tie5_the_Cap.value) :named ReadCap.assignment-2))

; “start” is no earlier than the signing day. From clause 8.2: “…Escrow Account shall be released to
; the Seller 18 months after Completion.”
(assert (! (>= ReadEscrow_start.value Deal_spa.signing) :named ReadEscrow.assignment-5))

; “start” is the closing day. From clause 8.2: “…Escrow Account shall be released to the Seller 18
; months after Completion.”
(assert (! (= ReadEscrow_start.value Deal_spa.closing) :named ReadEscrow.assignment-6))

; The due date of the obligation “Release of the escrow” is 18 months after start. From clause 8.2:
; “…Escrow Account shall be released to the Seller 18 months after Completion.”
(assert (! (= ReadEscrow_release.due calendar.18-months-after!3) :named ReadEscrow.assignment-7))

; Closing cannot come before signing. This holds in every contract.
(assert (! (>= Deal_spa.closing Deal_spa.signing) :named Deal_spa.closing.not-before-signing))

; The starting day of the transfer of the 12,000 shares in Larkspindle Cycles Limited is the signing
; day. From the recitals: “The Seller owns all 12,000 ordinary shares in the Company (the
; “Shares”),…”
(assert (! (= ReadSale_transfer.arise Deal_spa.signing) :named ReadSale_transfer.arise.by-default))

; The starting day of the payment at closing is the signing day. From clause 3.1: “The price for the
; Shares is £4,800,000 (the “Purchase Price”), consisting of:”
(assert (! (= ReadPayments_payment.arise Deal_spa.signing)
  :named ReadPayments_payment.arise.by-default))

; The starting day of the payment of the rest of the price is the signing day. From clause 3.1: “The
; price for the Shares is £4,800,000 (the “Purchase Price”), consisting of:”
(assert (! (= ReadPayments_rest.arise Deal_spa.signing) :named ReadPayments_rest.arise.by-default))

; The starting day of the general warranty is the signing day. From clause 7.3: “…Claim unless the
; Buyer gives notice of it within 18 months after Completion.”
(assert (! (= ReadWarranties_general.arise Deal_spa.signing)
  :named ReadWarranties_general.arise.by-default))

; The due date of the compensation for a warranty breach is the day it arises. From clause 7.3:
; “…Claim unless the Buyer gives notice of it within 18 months after Completion.”
(assert (! (= ReadCompensation_damages.due ReadCompensation_damages.arise)
  :named ReadCompensation_damages.due.by-default))

; The starting day of the obligation “Release of the escrow” is the signing day. From clause 8.2:
; “…Escrow Account shall be released to the Seller 18 months after Completion.”
(assert (! (= ReadEscrow_release.arise Deal_spa.signing)
  :named ReadEscrow_release.arise.by-default))

;;; Tables: their shortest and longest periods settle the question

; Day y is 18 months after day x. The horizon is from 8 May 2010 to 2 October 2031. Beyond it, a day
; moves as far as the nearest day within it does.
(define-fun calendar.18-months-after ((x Int) (y Int)) Bool (and
  (and (>= y (+ x 546)) (<= y (+ x 550)))))
(assert (calendar.18-months-after ReadSurvival_start.value calendar.18-months-after!1))
(assert (calendar.18-months-after ReadNotice_start.value calendar.18-months-after!2))
(assert (calendar.18-months-after ReadEscrow_start.value calendar.18-months-after!3))

(check-sat)
; After unsat, (get-unsat-core) shows why not.
