//! Whatever the text, no check panics, and each quotation stands in it.
//!
//! `PROPERTY_SCALE=50` runs fifty times as many, and `PROPERTY_SEED` sets the first seed.

use std::panic::catch_unwind;

use clausewise::Agreement;
use fastrand::Rng;

use crate::slips::{ENGLISH, GERMAN, US, findings_of};

const PIECES: &str = "\n\n|\n\n|\n\n|\n|\t|(|)|[|]|\"|“|”|„|‘|’s|.|,|;|:|-|/|&|§|§§|$|€|%|___|●|....... 3|\
    (a)|(b)|(h)|(i)|(ii)|(x)|(hh)|(A)|(1)|(0)|(999)|a)|aa)|I.|0|1|1.|2.|0.0|1.1|1.01|2.1A|1.2.3|4294967295|1.4294967295|IV|A|\
    Section|Sections|ARTICLE|Article|clause|paragraph|Part|Abs.|lit.|Satz|Exhibit|SCHEDULE|Anlage|Exhibits|CONTENTS|\
    this|this Section|of|of the|the|The|and|or|to|by|in|through|hereof|each of|set forth in|as defined in|\
    means|has the meaning in|preamble|Recitals|WHEREAS|By:|IN WITNESS WHEREOF|[Reserved]|Definitions|Notices|\
    Buyer|Seller|(the \"Buyer\")|\"Seller\"|Purchase Price|Warranties|shall pay|indemnify|Inc.|GmbH|Act|\
    thirty (30)|days|die|Käufer|zahlt|Wesentliche|İ|ẞ|Ⱥ|ǅ|٣|½|é|漢";

fn piece(random: &mut Rng) -> &'static str {
    random.choice(PIECES.split('|').collect::<Vec<_>>()).unwrap()
}

fn soup(random: &mut Rng) -> String {
    // Few kinds of piece meet each other more often.
    let kinds: Vec<&str> =
        (0..random.usize(2..40)).map(|_| piece(random)).chain(["\n\n"]).collect();
    let length = random.usize(1..120);
    (0..length)
        .flat_map(|_| [*random.choice(&kinds).unwrap(), if random.u8(..5) == 0 { "" } else { " " }])
        .collect()
}

fn mutated(random: &mut Rng) -> String {
    let text = random.choice([US, ENGLISH, GERMAN]).unwrap();
    let mut words: Vec<&str> = text.split_inclusive([' ', '\n', '(', '.']).collect();
    for _ in 0..random.usize(1..25) {
        let [at, other] = [(); 2].map(|()| random.usize(..words.len()));
        match random.u8(..20) {
            0 => words.rotate_left(at),
            1 => words.truncate(at + 1),
            2..8 => words[at] = "",
            8..12 => words.swap(at, other),
            _ => words.insert(at, piece(random)),
        }
    }
    words.concat()
}

/// A page has one paragraph for each of the text's, so no reader rearranges its words.
fn as_a_page(text: &str) -> String {
    let paragraphs =
        text.split("\n\n").map(|words| format!("<p>{}</p>", words.replace('&', "&amp;")));
    format!("<html><body>{}</body></html>", paragraphs.collect::<String>())
}

fn letters(text: &str) -> String {
    text.chars().filter(|sign| sign.is_alphabetic() && !"ivxIVXA".contains(*sign)).collect()
}

fn check(text: &str) {
    for (name, source) in [("deal.txt", text), ("deal.md", text), ("deal.html", &as_a_page(text))] {
        let Ok(agreement) = Agreement::read(name, source.as_bytes()) else { continue };
        for finding in findings_of(&agreement) {
            assert!(!finding.passages.is_empty(), "{finding:?}");
            for passage in &finding.passages {
                assert!(passage.exact.chars().count() <= 400, "{finding:?}");
                // Figures, and the letters that count pages, may have been set aside.
                let quotation =
                    letters(&[&*passage.prefix, &passage.exact, &passage.suffix].concat());
                assert!(name != "deal.html" || letters(text).contains(&quotation), "{finding:?}");
            }
        }
    }
}

fn for_each_seed(count: u64, write: fn(&mut Rng) -> String) {
    let setting = |name: &str| std::env::var(name).ok().map(|value| value.parse::<u64>().unwrap());
    let first = setting("PROPERTY_SEED").unwrap_or(0);
    let seeds = first..first + count * setting("PROPERTY_SCALE").unwrap_or(1);
    let fails = |seed: &u64| catch_unwind(|| check(&write(&mut Rng::with_seed(*seed)))).is_err();
    let failed: Vec<u64> = seeds.filter(fails).take(20).collect();
    assert!(
        failed.is_empty(),
        "seeds {failed:?}; the first is {:?}",
        write(&mut Rng::with_seed(failed[0]))
    );
}

#[test]
fn any_run_of_words_and_signs_can_be_checked() {
    for_each_seed(500, soup);
}

#[test]
fn a_mangled_agreement_can_be_checked() {
    for_each_seed(60, mutated);
}
