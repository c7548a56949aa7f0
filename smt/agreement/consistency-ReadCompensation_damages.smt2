; Can the compensation for a warranty breach (clause 7.3) be performed?
; sat: it can.
; unsat: it never can (unperformable), unless it is a remedy that is never called for.
; Query consistency-ReadCompensation_damages of agreement.docx. Days are integers and amounts are
; reals. Day 0 is 12 March 2026.
; It has 32 of the query's 77 assertions. The others cannot change the answer.

(set-option :produce-models true)
(set-option :produce-unsat-cores true)
(set-logic QF_LIRA)
(set-info :status sat)

;;; The question
(declare-const ReadCompensation_damages.performed Bool)
(declare-const ReadCompensation_damages.paid Real)

; The compensation for a warranty breach (clause 7.3) is performed.
(assert (! ReadCompensation_damages.performed :named question-1))

; Something is paid on it.
(assert (! (> ReadCompensation_damages.paid 0.0) :named question-2))

;;; The general warranty (clause 7.3)
(declare-const ReadWarranties_general.due Int)
(declare-const ReadWarranties_general.limitation Int)
(declare-const ReadWarranties_general.deadline Int)
(declare-const ReadWarranties_general.holds Bool)
(declare-const ReadWarranties_general.met Bool)
(declare-const ReadWarranties_general.notice Int)

; The general warranty requires that the general warranty. From clause 7.3: “…Claim unless the Buyer
; gives notice of it within 18 months after Completion.”
(assert (! (=> ReadWarranties_general.met ReadWarranties_general.holds)
  :named ReadWarranties_general.requires))

; The general warranty is met whenever its condition holds. From clause 7.3: “…Claim unless the
; Buyer gives notice of it within 18 months after Completion.”
(assert (! (=> ReadWarranties_general.holds ReadWarranties_general.met)
  :named ReadWarranties_general.met-if-true))

; Notice under the general warranty can be given from its due date up to its deadline. From clause
; 7.3: “…Claim unless the Buyer gives notice of it within 18 months after Completion.”
(assert (! (=> (not ReadWarranties_general.met)
  (and (>= ReadWarranties_general.notice ReadWarranties_general.due)
    (<= ReadWarranties_general.notice ReadWarranties_general.deadline)))
  :named ReadWarranties_general.in-time))

; No notice can be given once the general warranty has expired. From clause 7.3: “…Claim unless the
; Buyer gives notice of it within 18 months after Completion.”
(assert (! (=> (not ReadWarranties_general.met)
  (<= ReadWarranties_general.notice ReadWarranties_general.limitation))
  :named ReadWarranties_general.not-expired))

;;; The compensation for a warranty breach (clause 7.3)
(declare-const ReadCompensation_damages.arise Int)
(declare-const ReadCompensation_damages.due Int)
(declare-const ReadCompensation_damages.arisen Bool)
(declare-const ReadCompensation_damages.day Int)

; The compensation for a warranty breach arises exactly when the general warranty is breached. From
; clause 7.3: “…Claim unless the Buyer gives notice of it within 18 months after Completion.”
(assert (! (= ReadCompensation_damages.arisen (not ReadWarranties_general.met))
  :named ReadCompensation_damages.arises-on-breach))

; The compensation for a warranty breach arises on the day of the breach. From clause 7.3: “…Claim
; unless the Buyer gives notice of it within 18 months after Completion.”
(assert (! (=> ReadCompensation_damages.arisen
  (= ReadCompensation_damages.arise ReadWarranties_general.notice))
  :named ReadCompensation_damages.arises-on-breach-day))

; The compensation for a warranty breach is performed after it has arisen, and not before its due
; date. From clause 7.3: “…Claim unless the Buyer gives notice of it within 18 months after
; Completion.”
(assert (! (=> ReadCompensation_damages.performed
  (and ReadCompensation_damages.arisen
    (> ReadCompensation_damages.day ReadCompensation_damages.arise)
    (>= ReadCompensation_damages.day ReadCompensation_damages.due)))
  :named ReadCompensation_damages.in-time))

;;; Facts
(declare-const Deal_spa.signing Int)
(declare-const Deal_spa.closing Int)
(declare-const Place1_date_preamble.value Int)
(declare-const Place13_amount_7_1.value Real)
(declare-const Place14_amount_7_2.value Real)
(declare-const Tie5_the_Cap.value Real)
(declare-const ReadSurvival_start.value Int)
(declare-const ReadNotice_start.value Int)
(declare-const ReadBasket_limit.summin Real)
(declare-const ReadCap_limit.summax Real)
(declare-const ReadEscrow_start.value Int)
(declare-const calendar.18-months-after!1 Int)
(declare-const calendar.18-months-after!2 Int)

; The date after “is made on” is 12 March 2026. From the preamble: “…purchase agreement (this
; “Agreement”) is made on 12 March 2026 between:”
(assert (! (= Place1_date_preamble.value 0) :named Place1.assignment-1))

; The figure after “of all Claims exceeds” is GBP 48,000. From clause 7.1: “…a Claim unless the
; total of all Claims exceeds £48,000, in which case it is liable for the whole amount.”
(assert (! (= Place13_amount_7_1.value 48000.0) :named Place13.assignment-1))

; The figure after “Claims shall not exceed” is GBP 1,200,000. From clause 7.2: “…of the Seller for
; all Claims shall not exceed £1,200,000 (the “Cap”).”
(assert (! (= Place14_amount_7_2.value 1200000.0) :named Place14.assignment-1))

; The Cap is the figure after “Claims shall not exceed”, that is GBP 1,200,000. From clause 7.2:
; Clause 7.2 defines “Cap”.
(assert (! (= Tie5_the_Cap.value Place14_amount_7_2.value) :named Tie5.assignment-1))

; The signing day is the date after “is made on”, that is 12 March 2026. From the preamble:
; “Fennimarsh Holdings Limited, a company incorporated in England and Wales,…”
(assert (! (= Deal_spa.signing Place1_date_preamble.value) :named Deal.assignment-3))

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

; Closing cannot come before signing. This holds in every contract.
(assert (! (>= Deal_spa.closing Deal_spa.signing) :named Deal_spa.closing.not-before-signing))

; The due date of the compensation for a warranty breach is the day it arises. From clause 7.3:
; “…Claim unless the Buyer gives notice of it within 18 months after Completion.”
(assert (! (= ReadCompensation_damages.due ReadCompensation_damages.arise)
  :named ReadCompensation_damages.due.by-default))

;;; The limit of liability (clause 7.1)
(declare-const ReadCompensation_damages.damage Real)
(declare-const ReadCompensation_damages.owed Real)
(declare-const ReadBasket_limit.owed Real)
(declare-const ReadBasket_limit.paid Real)
(declare-const ReadCap_limit.paid Real)

; The amounts of the claims under the limit are added up. From clause 7.1: “…a Claim unless the
; total of all Claims exceeds £48,000, in which case it is liable for the whole amount.”
(assert (! (= ReadBasket_limit.owed ReadCompensation_damages.owed)
  :named ReadBasket_limit.sum-owed))

; The amounts of the claims under the limit are added up. From clause 7.1: “…a Claim unless the
; total of all Claims exceeds £48,000, in which case it is liable for the whole amount.”
(assert (! (= ReadBasket_limit.paid ReadCompensation_damages.paid)
  :named ReadBasket_limit.sum-paid))

; Nothing is paid until the amounts owed together reach the threshold. From clause 7.1: “…a Claim
; unless the total of all Claims exceeds £48,000, in which case it is liable for the whole amount.”
(assert (! (=> (< ReadBasket_limit.owed ReadBasket_limit.summin) (= ReadBasket_limit.paid 0.0))
  :named ReadBasket_limit.basket))

; On the compensation for a warranty breach the damage is owed, but nothing below its minimum and no
; more than its maximum. From clause 7.3: “…Claim unless the Buyer gives notice of it within 18
; months after Completion.”
(assert (! (= ReadCompensation_damages.owed
  (ite (and ReadCompensation_damages.performed (> ReadCompensation_damages.damage 0.0))
    ReadCompensation_damages.damage 0.0))
  :named ReadCompensation_damages.amount-owed))

; What is owed on the compensation for a warranty breach is paid, unless a limit cuts it. From
; clause 7.3: “…Claim unless the Buyer gives notice of it within 18 months after Completion.”
(assert (! (and (>= ReadCompensation_damages.paid 0.0)
  (<= ReadCompensation_damages.paid ReadCompensation_damages.owed)
  (or (= ReadCompensation_damages.paid ReadCompensation_damages.owed)
    (< ReadBasket_limit.owed ReadBasket_limit.summin)
    (= ReadCap_limit.paid ReadCap_limit.summax))
  (<= ReadCompensation_damages.paid ReadBasket_limit.paid)
  (<= ReadCompensation_damages.paid ReadCap_limit.paid))
  :named ReadCompensation_damages.amount-paid))

; The amounts of the claims under the limit are added up. From clause 7.2: “…of the Seller for all
; Claims shall not exceed £1,200,000 (the “Cap”).”
(assert (! (= ReadCap_limit.paid ReadCompensation_damages.paid) :named ReadCap_limit.sum-paid))

; The payments together stay within the cap. From clause 7.2: “…of the Seller for all Claims shall
; not exceed £1,200,000 (the “Cap”).”
(assert (! (<= ReadCap_limit.paid ReadCap_limit.summax) :named ReadCap_limit.cap))

;;; Tables, for the days that can be reached

; From day `from` until before day `to`, y is x + offset.
(define-fun row ((x Int) (y Int) (from Int) (to Int) (offset Int)) Bool
  (=> (and (>= x from) (< x to)) (= y (+ x offset))))

; Day y is 18 months after day x. The horizon is from 8 May 2010 to 2 October 2031. Beyond it, a day
; moves as far as the nearest day within it does.
(define-fun calendar.18-months-after ((x Int) (y Int)) Bool (and
  (and (>= y (+ x 546)) (<= y (+ x 550)))
  (=> (>= x 2029) (= y (+ x 548)))
  (row x y (- 11) 19 549) (row x y 19 50 548) (row x y 50 80 549) (row x y 80 111 548)
  (row x y 111 171 549) (row x y 171 172 548) (row x y 172 203 547) (row x y 203 233 548)
  (row x y 233 264 547) (row x y 264 294 548) (row x y 294 354 547) (row x y 354 384 550)
  (row x y 384 415 549) (row x y 415 445 550) (row x y 445 476 549) (row x y 476 535 550)
  (row x y 535 536 549) (row x y 536 537 548) (row x y 537 568 547) (row x y 568 598 548)
  (row x y 598 629 547) (row x y 629 659 548) (row x y 659 720 547) (row x y 720 750 549)
  (row x y 750 781 548) (row x y 781 811 549) (row x y 811 842 548) (row x y 842 901 549)
  (row x y 901 902 548) (row x y 902 903 547) (row x y 903 934 546) (row x y 934 964 547)
  (row x y 964 995 546) (row x y 995 1025 547) (row x y 1025 1085 546) (row x y 1085 1115 549)
  (row x y 1115 1146 548) (row x y 1146 1176 549) (row x y 1176 1207 548) (row x y 1207 1266 549)
  (row x y 1266 1267 548) (row x y 1267 1268 547) (row x y 1268 1299 546) (row x y 1299 1329 547)
  (row x y 1329 1360 546) (row x y 1360 1390 547) (row x y 1390 1450 546) (row x y 1450 1480 549)
  (row x y 1480 1511 548) (row x y 1511 1541 549) (row x y 1541 1572 548) (row x y 1572 1632 549)
  (row x y 1632 1633 548) (row x y 1633 1664 547) (row x y 1664 1694 548) (row x y 1694 1725 547)
  (row x y 1725 1755 548) (row x y 1755 1815 547) (row x y 1815 1845 550) (row x y 1845 1876 549)
  (row x y 1876 1906 550) (row x y 1906 1937 549) (row x y 1937 1996 550) (row x y 1996 1997 549)
  (row x y 1997 1998 548) (row x y 1998 2029 547)))
(assert (calendar.18-months-after ReadSurvival_start.value calendar.18-months-after!1))
(assert (calendar.18-months-after ReadNotice_start.value calendar.18-months-after!2))

(check-sat)
; After sat, (get-model) shows how.
