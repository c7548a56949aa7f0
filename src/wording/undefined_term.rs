//! `undefined-term`: words that are used as a term, and never defined.
//!
//! Capitals alone are noise. A phrase counts if it is a customary term, if it ends as terms do, or if
//! it nearly matches a term that is defined.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::slip::{Slip, as_one_note, quoted};
use crate::base::rule::{Rule, Severity};
use crate::base::{pattern, words};
use crate::reading::Agreement;
use crate::reading::phrases::{self, Phrase};
use crate::reading::terms::{Form, TermId, keys};
use crate::reading::vocabulary::WORDS;
use crate::values::language::Language;

/// With so many undefined terms, the definitions are elsewhere or were not recognised.
const SUSPICIOUS: usize = 30;

struct Judge<'a> {
    agreement: &'a Agreement,
    customary: FxHashSet<String>,
    endings: FxHashSet<String>,
    synonyms: Vec<String>,
    /// The defined terms by each of their words.
    by_word: FxHashMap<&'a str, Vec<TermId>>,
    /// The keys of all headings, and of the title.
    headings: FxHashSet<String>,
}

pub(super) fn check(agreement: &Agreement) -> Vec<Slip> {
    let outline = &agreement.document.outline;
    let judge = Judge::new(agreement);
    let borrows: Vec<bool> = outline
        .instruments
        .iter()
        .map(|it| borrows_definitions(agreement.text(&it.span)))
        .collect();
    let mut phrases = phrases::undefined(agreement);
    phrases.sort_by(|a, b| a.key.cmp(&b.key));
    let mut slips: Vec<Slip> = phrases
        .chunk_by(|a, b| a.key == b.key)
        .filter_map(|uses| judge.slip(uses, borrows[0]))
        .collect();
    let (warnings, notes): (Vec<Slip>, Vec<Slip>) =
        slips.drain(..).partition(|slip| slip.severity != Severity::Note);
    if warnings.len() > SUSPICIOUS.max(agreement.terms.terms.len() / 4) {
        let message = format!(
            "{} are not defined in this file. With so many, their definitions are probably in another document.",
            words::count(warnings.len(), "term")
        );
        return as_one_note(warnings, message).into_iter().collect();
    }
    [warnings, notes].concat()
}

/// Whether a text takes its other terms from another document.
fn borrows_definitions(text: &str) -> bool {
    let pattern = pattern!(
        r"(?i-u:(?:terms|words|expressions)[a-z ,()]{0,70}(?:not (?:otherwise |expressly |specifically )?defined|without definition)[a-z ,()]{0,90}meanings?[a-z ,]{0,60} (?:in|under|by) the |(?:terms|words|expressions) defined in the [a-z ]{1,40} (?:shall )?have the same meaning)"
    );
    pattern.find_iter(text).any(|found| {
        text[found.end()..].starts_with(char::is_uppercase) || found.as_str().ends_with("meaning")
    })
}

impl<'a> Judge<'a> {
    fn new(agreement: &'a Agreement) -> Self {
        let (document, tokens) = (&agreement.document, &agreement.tokens);
        let mut by_word: FxHashMap<&str, Vec<TermId>> = FxHashMap::default();
        for (id, term) in agreement.terms.terms.iter().enumerate() {
            let is_a_term =
                agreement.terms.definitions_of(id).any(|it| !matches!(it.form, Form::Quotes));
            term.key
                .split(' ')
                .filter(|_| is_a_term)
                .for_each(|word| by_word.entry(word).or_default().push(id));
        }
        let key = |span: &Range<usize>| {
            crate::reading::terms::key(tokens, tokens.within(span), document.language)
        };
        let titles = document
            .content
            .paragraphs
            .iter()
            .filter(|it| {
                it.span.len() < 120 && crate::document::heading::is_heading(document.text(&it.span))
            })
            .map(|it| &it.span);
        let entries = document
            .outline
            .entries
            .iter()
            .filter(|it| matches!(it.listed, crate::document::outline::Listed::Annex(_)))
            .map(|it| &it.heading);
        let headings =
            titles.chain(entries).map(key).map(|key| key.trim_start_matches("form of ").to_owned());
        Self {
            agreement,
            customary: keys(&WORDS.customary_terms, document.language).collect(),
            endings: keys(&WORDS.term_endings, document.language).collect(),
            synonyms: keys(&WORDS.synonyms, document.language).collect(),
            by_word,
            headings: headings.collect(),
        }
    }

    fn slip(&self, uses: &[Phrase], is_borrowing: bool) -> Option<Slip> {
        let (agreement, tokens, terms) =
            (self.agreement, &self.agreement.tokens, &self.agreement.terms);
        let (key, first) = (uses[0].key.as_str(), &uses[0]);
        let stems: Vec<&str> = key.split(' ').collect();
        let is_determined = uses.iter().any(|it| it.is_determined);
        let is_customary = self.customary.contains(key);
        let meant = self.nearest(&stems).or_else(|| self.same_party(key));
        let is_german = agreement.document.language == Language::German;
        let ends_as_a_term = stems.len() > 1
            && self.endings.contains(stems[stems.len() - 1])
            && !self.headings.contains(key);
        let is_a_document = tokens.is_in(first.tokens.end - 1, &WORDS.documents);
        let is_sure = match () {
            () if is_german => {
                is_customary && uses.iter().any(|it| it.is_determined)
                    || stems.len() > 1 && meant.is_some()
            }
            () if is_customary && stems.len() == 1 => {
                is_determined
                    && (uses.len() > 1
                        || meant.is_some()
                        || tokens.is(first.tokens.start - 1, "the")
                        || !self.is_also_plain(first))
                    || uses.len() > 2
                    || meant.is_some()
            }
            () if is_customary => true,
            () if uses.iter().all(|it| it.is_of_terms) => false,
            () => {
                ends_as_a_term
                    && (is_determined || stems.len() > 3)
                    && (meant.is_some() || !is_a_document && uses.len() > 1)
            }
        };
        if !is_sure && !(ends_as_a_term && (is_determined || meant.is_some())) {
            return None;
        }
        let written = quoted(tokens.text_of(&first.tokens));
        let hint = meant
            .map(|id| format!(" The agreement defines {}.", quoted(&terms.terms[id].name)))
            .unwrap_or_default();
        let message = format!("{written} is used as a defined term, but is never defined.{hint}");
        let is_in_the_agreement = uses.iter().any(|it| {
            agreement.document.outline.instrument_at(tokens.span(it.tokens.start).start) == 0
        });
        let is_arguable =
            !is_sure || meant.is_none() && (is_borrowing || !is_in_the_agreement && !is_customary);
        let slip = if is_arguable { Slip::note } else { Slip::warning }(
            Rule::UndefinedTerm,
            0..0,
            message,
        );
        let definition = meant
            .and_then(|id| terms.definitions_of(id).find(|it| it.gives_meaning()))
            .map(|it| it.span.clone());
        let at = uses.iter().map(|it| tokens.span_of(&it.tokens)).collect();
        Some(
            Slip { at, ..slip }.see(definition).meant(meant.map(|id| terms.terms[id].name.clone())),
        )
    }

    /// Whether a word mostly stands in small letters, so that one capital is a slip of the hand.
    fn is_also_plain(&self, phrase: &Phrase) -> bool {
        let word = self.agreement.tokens.words_of(&phrase.tokens);
        self.agreement.document.content.text.matches(word).nth(1).is_some()
    }

    /// The defined term that differs in one word, and is the likeliest to be meant.
    fn nearest(&self, stems: &[&str]) -> Option<TermId> {
        let terms = &self.agreement.terms.terms;
        let candidates =
            stems.iter().filter_map(|stem| self.by_word.get(stem)).flatten().copied().take(2000);
        let closeness = |id: TermId| {
            let own: Vec<&str> = terms[id].key.split(' ').collect();
            let letters = strsim::normalized_damerau_levenshtein(&terms[id].key, &stems.join(" "));
            let is_near = strsim::generic_levenshtein(&own, &stems.to_vec()) == 1
                && own.len().min(stems.len()) > 1
                || letters > 0.8;
            let are_synonyms = |(a, b): (&&str, &&str)| {
                a == b
                    || self.synonyms.iter().any(|group| {
                        [a, b].iter().all(|word| group.split(' ').any(|known| known == **word))
                    })
            };
            let is_reworded = own.len() == stems.len() && own.iter().zip(stems).all(are_synonyms);
            let is_same_kind = own.last() == stems.last() || is_reworded || letters > 0.85;
            (is_near && is_same_kind && stems.len() > 1)
                .then_some((id, letters + f64::from(u8::from(is_reworded))))
        };
        candidates
            .filter_map(closeness)
            .max_by(|(a, one), (b, other)| one.total_cmp(other).then(b.cmp(a)))
            .map(|(id, _)| id)
    }

    /// `Purchaser`, where the party is called `Buyer`.
    fn same_party(&self, key: &str) -> Option<TermId> {
        use crate::reading::parties::Side;
        let language = self.agreement.document.language;
        let sides = [(Side::Purchaser, &WORDS.purchasers), (Side::Seller, &WORDS.sellers)];
        let (side, _) = sides.into_iter().find(|(_, words)| {
            self.customary.contains(key)
                && key != "parent"
                && keys(words, language).any(|known| known == key)
        })?;
        self.agreement.parties.iter().find(|party| party.side == Some(side)).map(|party| party.term)
    }
}
