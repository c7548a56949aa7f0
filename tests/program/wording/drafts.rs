//! Two small agreements, and ways to redraft them.

use clausewise::{Agreement, Analysis, Checker, Finding, Options, Report};

pub const ENGLISH: &str = "STOCK PURCHASE AGREEMENT

This agreement is made on March 3, 2031 between Alder Holdings, Inc., an Ohio corporation (the \"Seller\"), and Birch Trading, Inc., an Ohio corporation (the \"Buyer\").

#. Sale. The Seller sells 12,500 shares of its orchard to the Buyer at $34 each, for $425,000 (the \"Price\").

#. Payment. The Buyer shall wire $310,000 on the day of closing, and hand over a note for $115,000, which together settle the Price.

#. Deposit. The Buyer has lodged $42,500, being 10% of the Price, with a notary.

#. Delivery. Against payment, the Seller shall hand over certificates for all 12,500 shares, endorsed in blank.

#. Objections. The Buyer may object to the inventory within 30 days. If it stays silent during such 30-day period, the inventory binds it.

#. Insurance. The Seller shall keep the barns insured against fire, and shall report any damage in excess of $50,000.

#. Leases. No lease of machinery obliges the orchard to pay more than $50,000 in a year.

#. Records. The Seller shall send the harvest ledgers to the archive within 30 days after a request.

#. Standing. The Seller is duly organized under the laws of the State of Ohio.

#. Expiry. Either party may withdraw if closing has not happened by June 17, 2031.

#. Exclusivity. Until June 17, 2031 the Seller shall talk to no other bidder.

#. Notices. Letters to the Seller go to Alder Holdings, Inc. at its registered office.

#. Law. The laws of the State of Ohio govern this agreement.";

pub const GERMAN: &str = "ANTEILSKAUFVERTRAG

Dieser Vertrag wird am 3. März 2031 zwischen der Erle Beteiligungs GmbH (die „Verkäuferin“) und der Birke Handels GmbH (die „Käuferin“) geschlossen.

§ # Kaufpreis

Der Kaufpreis beträgt EUR 1.275.000,00 (der „Kaufpreis“). Davon sind EUR 1.150.000,00 bei Vollzug und EUR 125.000,00 nach der Ernte zu zahlen.

§ # Bürgschaft

Die Käuferin stellt der Verkäuferin eine Bürgschaft ihrer Bank über EUR 1.275.000,00.

§ # Rücktritt

Jede Partei kann zurücktreten, wenn der Vollzug nicht bis zum 17. Juni 2031 erfolgt ist.

§ # Exklusivität

Die Verkäuferin verhandelt bis zum 17. Juni 2031 mit keinem anderen Bieter.

§ # Unterlagen

Die Verkäuferin übergibt die Bücher innerhalb von 14 Tagen nach einer Aufforderung.

§ # Schäden

Die Käuferin meldet einen Brand der Scheune innerhalb von 14 Tagen dem Versicherer.

§ # Mitteilungen

Mitteilungen an die Verkäuferin gehen an die Erle Beteiligungs GmbH an ihrem Sitz.";

/// Each `#` becomes the next number.
pub fn numbered(text: &str) -> String {
    let pieces = text.split('#').enumerate();
    pieces.map(|(at, piece)| if at == 0 { piece.into() } else { format!("{at}{piece}") }).collect()
}

/// Makes each replacement at its first place.
pub fn edited(text: &str, edits: &[(&str, &str)]) -> String {
    edits.iter().fold(text.to_owned(), |text, (old, new)| {
        assert!(text.contains(old), "{old}");
        text.replacen(old, new, 1)
    })
}

/// With a new first clause, the last three moved behind it, and the one on insurance deleted.
pub fn reshuffled(text: &str) -> String {
    let mut paragraphs: Vec<&str> = text.split("\n\n").collect();
    paragraphs.retain(|paragraph| !paragraph.contains("Insurance."));
    paragraphs[2..].rotate_right(3);
    paragraphs.insert(2, "#. Costs. Each party bears its own costs, up to $7,300 for 45 days.");
    paragraphs.join("\n\n")
}

pub fn read(text: &str) -> Agreement {
    Agreement::read("draft.txt", numbered(text).as_bytes()).unwrap()
}

pub fn wording() -> Checker {
    Checker::new(Options::default().analyses([Analysis::Wording]))
}

pub fn since(new: &str, old: &str) -> Report {
    wording().check_since(&read(new), &read(old))
}

/// The words at fault, each with what it needs: `$5 -> $6`.
pub fn at_fault(finding: &Finding) -> Vec<String> {
    let passages = finding.passages.iter().filter(|passage| !passage.supporting);
    let told = passages.map(|passage| match &passage.needs {
        Some(needs) => format!("{} -> {needs}", passage.exact),
        None => passage.exact.clone(),
    });
    told.collect()
}
