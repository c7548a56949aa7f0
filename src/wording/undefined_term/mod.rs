//! `undefined-term`: words that are used as a term, and never defined.
//!
//! Capitals alone are noise. A phrase counts if it is a customary term, if it ends as terms do, or if
//! it nearly matches a term that is defined.

mod borrowing;

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use super::slip::{Slip, as_one_note, quoted};
use crate::base::rule::{Rule, Severity};
use crate::base::words;
use crate::document::content::Span;
use crate::document::heading;
use crate::document::outline::Listed;
use crate::reading::Agreement;
use crate::reading::parties::Side;
use crate::reading::phrases::{self, Phrase};
use crate::reading::terms::{Form, TermId, key, keys};
use crate::reading::vocabulary::WORDS;
use crate::values::language::Language;

/// With so many undefined terms, the definitions are elsewhere or were not recognised.
const SUSPICIOUS: usize = 30;
/// A word that more terms share says nothing about which of them is meant.
const COMMONEST: usize = 200;
/// Two words that are so alike, by Jaro and Winkler, are one.
const ALIKE: f64 = 0.93;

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
    let judge = Judge::new(agreement);
    let is_borrowing = borrowing::borrows_definitions(agreement);
    let mut phrases = phrases::undefined(agreement);
    phrases.sort_by(|a, b| a.key.cmp(&b.key));
    let mut slips: Vec<Slip> = phrases
        .chunk_by(|a, b| a.key == b.key)
        .filter_map(|uses| judge.slip(uses, is_borrowing))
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
        let key_of = |span: &Span| key(tokens, tokens.within(span), document.language);
        let titles = document
            .content
            .paragraphs
            .iter()
            .filter(|it| it.span.len() < 120 && heading::is_heading(document.text(&it.span)))
            .map(|it| &it.span);
        let entries = document
            .outline
            .entries
            .iter()
            .filter(|it| matches!(it.listed, Listed::Annex(_)))
            .map(|it| &it.heading);
        let headings = titles
            .chain(entries)
            .map(key_of)
            .map(|key| key.trim_start_matches("form of ").to_owned());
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
        let is_german = agreement.document.language == Language::German;
        let kin = self.kin(&stems);
        let only = || kin.first().filter(|_| kin.len() == 1).map(|(id, _)| *id);
        let closest = kin.iter().find(|(_, is_close)| *is_close).map(|(id, _)| *id);
        let meant =
            closest.or_else(|| self.same_party(key)).or_else(|| only().filter(|_| is_german));

        let ends_as_a_term = stems.len() > 1
            && self.endings.contains(stems[stems.len() - 1])
            && !self.headings.contains(key);
        let is_a_document = tokens.is_in(first.tokens.end - 1, &WORDS.documents);
        let is_reworded =
            closest.is_some_and(|id| terms.terms[id].key.split(' ').count() == stems.len());
        let determined = uses.iter().filter(|it| it.is_determined).count();
        let is_sure = match () {
            () if is_german => is_customary && is_determined || !kin.is_empty(),
            () if is_customary && stems.len() == 1 => {
                is_determined
                    || uses.len() > 2
                    || WORDS.purchasers.has(tokens.words_of(&first.tokens))
                    || meant.is_some()
            }
            () if is_customary => true,
            () if uses.iter().all(|it| it.is_of_terms) => ends_as_a_term && determined > 2,
            () if ends_as_a_term && is_a_document => {
                is_determined && (closest.is_some() || uses.len() > 1)
            }
            () if ends_as_a_term => is_determined || closest.is_some(),
            () => {
                is_reworded && is_determined
                    || closest.is_some() && is_determined && stems.len() > 2 && !is_a_document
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
        let is_arguable = !is_sure
            || closest.is_none() && is_borrowing
            || kin.is_empty() && meant.is_none() && !is_in_the_agreement && !is_customary;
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

    /// The defined terms that differ in one word, likeliest first, and whether each is nearly the same.
    fn kin(&self, stems: &[&str]) -> Vec<(TermId, bool)> {
        let terms = &self.agreement.terms.terms;
        let candidates = stems
            .iter()
            .filter(|_| stems.len() > 1)
            .filter_map(|stem| self.by_word.get(stem))
            .filter(|terms| terms.len() <= COMMONEST);
        let are_synonyms = |(a, b): (&&str, &&str)| {
            let is_listed = |group: &String| {
                [a, b].iter().all(|word| group.split(' ').any(|known| known == **word))
            };
            a == b
                || a.len().min(b.len()) > 4 && strsim::jaro_winkler(a, b) > ALIKE
                || self.synonyms.iter().any(is_listed)
        };
        let closeness = |id: &TermId| {
            let own: Vec<&str> = terms[*id].key.split(' ').collect();
            let is_reworded = own.len() == stems.len() && own.iter().zip(stems).all(are_synonyms);
            let is_near = own.len() > 1
                && own.last() == stems.last()
                && strsim::generic_levenshtein(&own, &stems.to_vec()) == 1;
            let is_renamed = stems.len() > 2
                && own.len() == stems.len()
                && own[..own.len() - 1] == stems[..stems.len() - 1]
                && self.endings.contains(stems[stems.len() - 1]);
            let is_close = is_reworded || own.len() != stems.len();
            (is_reworded || is_near || is_renamed).then_some((!is_reworded, !is_close, *id))
        };
        let kin: BTreeSet<_> = candidates.flatten().filter_map(closeness).collect();
        kin.into_iter().map(|(_, is_far, id)| (id, !is_far)).collect()
    }

    /// `Purchaser`, where the party is called `Buyer`.
    fn same_party(&self, key: &str) -> Option<TermId> {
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
