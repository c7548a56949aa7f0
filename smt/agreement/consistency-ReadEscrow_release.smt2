; Can the obligation “Release of the escrow” (clause 8.2) be performed?
; sat: it can.
; unsat: it never can (unperformable), unless it is a remedy that is never called for.
; Query consistency-ReadEscrow_release of agreement.docx. Days are integers and amounts are reals.
; Day 0 is 12 March 2026.
; It has 11 of the query's 63 assertions. The others cannot change the answer.

(set-option :produce-models true)
(set-option :produce-unsat-cores true)
(set-logic QF_LIA)
(set-info :status sat)

;;; The question
(declare-const ReadEscrow_release.performed Bool)

; The obligation “Release of the escrow” (clause 8.2) is performed.
(assert (! ReadEscrow_release.performed :named question-1))

;;; The obligation “Release of the escrow” (clause 8.2)
(declare-const ReadEscrow_release.due Int)
(declare-const ReadEscrow_release.day Int)

; The obligation “Release of the escrow” can be performed from its due date on. From clause 8.2:
; “…Escrow Account shall be released to the Seller 18 months after Completion.”
(assert (! (=> ReadEscrow_release.performed (>= ReadEscrow_release.day ReadEscrow_release.due))
  :named ReadEscrow_release.in-time))

;;; Facts
(declare-const Deal_spa.signing Int)
(declare-const Deal_spa.closing Int)
(declare-const Place1_date_preamble.value Int)
(declare-const ReadSurvival_start.value Int)
(declare-const ReadNotice_start.value Int)
(declare-const ReadEscrow_start.value Int)
(declare-const calendar.18-months-after!1 Int)

; The date after “is made on” is 12 March 2026. From the preamble: “…purchase agreement (this
; “Agreement”) is made on 12 March 2026 between:”
(assert (! (= Place1_date_preamble.value 0) :named Place1.assignment-1))

; The signing day is the date after “is made on”, that is 12 March 2026. From the preamble:
; “Fennimarsh Holdings Limited, a company incorporated in England and Wales,…”
(assert (! (= Deal_spa.signing Place1_date_preamble.value) :named Deal.assignment-3))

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

; The due date of the obligation “Release of the escrow” is 18 months after start. From clause 8.2:
; “…Escrow Account shall be released to the Seller 18 months after Completion.”
(assert (! (= ReadEscrow_release.due calendar.18-months-after!1) :named ReadEscrow.assignment-7))

; Closing cannot come before signing. This holds in every contract.
(assert (! (>= Deal_spa.closing Deal_spa.signing) :named Deal_spa.closing.not-before-signing))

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
(assert (calendar.18-months-after ReadEscrow_start.value calendar.18-months-after!1))

(check-sat)
; After sat, (get-model) shows how.
