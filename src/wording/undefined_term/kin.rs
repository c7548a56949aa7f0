//! The defined terms that an undefined one may stand for.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::reading::Agreement;
use crate::reading::parties::Side;
use crate::reading::terms::{Form, TermId, keys};
use crate::reading::vocabulary::WORDS;
use crate::values::language::Language;

/// A word that more terms share says nothing about which of them is meant.
const COMMONEST: usize = 200;
/// Two words that are so alike, by Jaro and Winkler, are one.
const ALIKE: f64 = 0.93;

/// All words are keys of terms.
pub(super) struct Kinship<'a> {
    agreement: &'a Agreement,
    pub customary: FxHashSet<String>,
    pub endings: FxHashSet<String>,
    synonyms: Vec<String>,
    equivalents: Vec<String>,
    /// The defined terms by each of their words.
    by_word: FxHashMap<&'a str, Vec<TermId>>,
}

impl<'a> Kinship<'a> {
    pub fn new(agreement: &'a Agreement) -> Self {
        let language = agreement.document.language;
        let mut by_word: FxHashMap<&str, Vec<TermId>> = FxHashMap::default();
        let terms = agreement.terms.terms.iter().enumerate();
        for (id, term) in terms.filter(|(id, _)| is_defined(agreement, *id)) {
            term.key.split(' ').for_each(|word| by_word.entry(word).or_default().push(id));
        }
        let sorted = |words| keys(words, language).collect::<BTreeSet<_>>().into_iter().collect();
        Self {
            agreement,
            customary: keys(&WORDS.customary_terms, language).collect(),
            endings: keys(&WORDS.term_endings, language).collect(),
            synonyms: keys(&WORDS.synonyms, language)
                .chain(keys(&WORDS.equivalents, language))
                .collect(),
            equivalents: sorted(&WORDS.equivalents),
            by_word,
        }
    }

    /// `Closing` for `Completion`. In German, the word may end a compound: `Treuhandsumme`.
    pub fn equivalent(&self, key: &str) -> Option<TermId> {
        let is_german = self.agreement.document.language == Language::German;
        let defined =
            |key: String| self.by_word.get(&*key).and(self.agreement.terms.with_key(&key));
        self.equivalents.iter().find_map(|group| {
            let head = group.split(' ').find_map(|word| key.strip_suffix(word))?;
            (head.is_empty() != is_german).then_some(())?;
            group.split(' ').find_map(|other| defined(format!("{head}{other}")))
        })
    }

    /// The defined terms that differ in one word, likeliest first, and whether each is nearly the same.
    pub fn kin(&self, stems: &[&str]) -> Vec<(TermId, bool)> {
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
    pub fn same_party(&self, key: &str) -> Option<TermId> {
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

fn is_defined(agreement: &Agreement, term: TermId) -> bool {
    agreement.terms.definitions_of(term).any(|it| !matches!(it.form, Form::Quotes))
}
