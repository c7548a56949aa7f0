//! The words around each value of a draft, which tell what it is a value of.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::figure::Figure;
use crate::document::outline::Part;
use crate::reading::Agreement;
use crate::reading::terms::{self, Form, TermId};
use crate::reading::tokens::Kind;
use crate::reading::vocabulary::WORDS;
use crate::values::number::Number;
use crate::values::parse::{Stated, Value};

/// How many tokens on each side of a value speak of it.
const REACH: usize = 14;
/// A shorter draft is taken to have so many tokens, or each of its words would seem common.
const FEWEST_TOKENS: usize = 8_000;

pub(super) struct Setting {
    pub tokens: Range<usize>,
    pub sentence: Range<usize>,
    /// The part of the sentence within [`REACH`].
    pub near: Range<usize>,
    pub paragraph: usize,
    /// The term that is defined as this value.
    pub name: Option<TermId>,
    /// `in excess of $50,000`. An agreement has many such limits, and most are equal by chance.
    pub is_a_threshold: bool,
    /// No amount in the draft is larger.
    pub is_the_largest: bool,
    /// No words share its cell or its line.
    pub is_a_cell: bool,
    /// A cell with a mere number, whose unit stands elsewhere.
    pub is_bare: bool,
    /// `such 30 days`, `the 30-day period`
    pub points_back: bool,
    /// It is no part of a reference or of the table of contents.
    pub counts: bool,
}

pub(super) struct Settings<'a> {
    agreement: &'a Agreement,
    /// One for each value.
    pub all: Vec<Setting>,
    /// For each value, how many of its family stand before it, and how many there are.
    pub ranks: Vec<(usize, usize)>,
    frequencies: FxHashMap<&'a str, usize>,
}

impl Setting {
    fn of(agreement: &Agreement, stated: &Stated, largest: Option<&Number>) -> Self {
        let (tokens, own) = (&agreement.tokens, agreement.tokens.within(&stated.span));
        let sentence = tokens.sentence(own.start, 120).start..tokens.sentence(own.end, 120).end;
        let before = |count: usize| own.start.saturating_sub(count).max(sentence.start)..own.start;
        let near = before(REACH).start..(own.end + REACH).min(sentence.end);
        let is_a_cell = stands_alone(agreement, stated);
        // `exceed, in the aggregate, $5`
        let lead = if tokens.find(before(3), &WORDS.wholes).is_some() { 8 } else { 4 };
        Self {
            paragraph: agreement.document.content.paragraph_at(stated.span.start),
            name: name(agreement, &own, &near).filter(|term| may_name(agreement, *term, stated)),
            is_the_largest: largest.is_some() && amount(stated) == largest,
            is_a_threshold: tokens.find(before(lead), &WORDS.thresholds).is_some()
                || tokens.phrase(own.end, &WORDS.open_ends).is_some(),
            is_a_cell,
            is_bare: is_a_cell && matches!(stated.value, Value::Count(_)),
            points_back: before(2).any(|at| tokens.is_in(at, &WORDS.back_pointers))
                || tokens.is_in(own.end, &WORDS.spans_of_time)
                    && tokens.is_in(own.start.wrapping_sub(1), &WORDS.articles)
                    && !tokens.is_in(own.start.wrapping_sub(1), &WORDS.indefinite_articles),
            counts: agreement.reference_at(own.start).is_none()
                && agreement.document.part_at(stated.span.start) != Part::Contents,
            tokens: own,
            sentence,
            near,
        }
    }

    /// How many tokens lie between two values.
    pub fn distance(&self, other: &Self) -> usize {
        let (start, end) = (self.tokens.start.max(other.tokens.start), self.tokens.end);
        start.saturating_sub(end.min(other.tokens.end))
    }

    pub fn shares_sentence(&self, other: &Self) -> bool {
        self.sentence.contains(&other.tokens.start)
    }
}

/// The term for a value that a place stands with: `$5 (the “Price”)`, `the Price of $5`.
pub(crate) fn term_with(agreement: &Agreement, stated: &Stated) -> Option<TermId> {
    let own = Setting::of(agreement, stated, None);
    own.name.or_else(|| {
        let before = (own.tokens.start.saturating_sub(3)..own.tokens.start).rev();
        let mut before = before.take_while(|at| !agreement.tokens.is_any(*at, &[".", ";"]));
        let term = before.find_map(|at| agreement.terms.use_at(at))?.term;
        let is_named = |it: &Stated| Setting::of(agreement, it, None).name == Some(term);
        (agreement.party(term).is_none() && agreement.values.iter().any(is_named)).then_some(term)
    })
}

/// Plain text sets its cells apart with spaces.
fn stands_alone(agreement: &Agreement, stated: &Stated) -> bool {
    let text = &agreement.document.content.text;
    let (before, behind) = (&text[..stated.span.start], &text[stated.span.end..]);
    (before.ends_with(['\t', '\n']) || before.ends_with("  "))
        && (behind.is_empty() || behind.starts_with(['\t', '\n']) || behind.starts_with("  "))
}

fn amount(stated: &Stated) -> Option<&Number> {
    match &stated.value {
        Value::Money(amount, _) => Some(amount),
        _ => None,
    }
}

/// In `the accounts as of 1 May (the “Accounts”)`, the term is not for the date.
fn may_name(agreement: &Agreement, term: TermId, stated: &Stated) -> bool {
    let name = agreement.terms.terms[term].name.to_lowercase();
    !matches!(stated.value, Value::Date(_))
        || WORDS.date_names.all().any(|ending| name.ends_with(ending))
}

/// The term in brackets behind a value, or the one that means it, with no other value between.
fn name(agreement: &Agreement, own: &Range<usize>, near: &Range<usize>) -> Option<TermId> {
    let is_no_value = |at: &usize| agreement.value_at(agreement.tokens.span(*at).start).is_none();
    let defined = |at: usize| agreement.terms.definition_at(at);
    let behind = (own.end..near.end).take_while(is_no_value).find_map(defined);
    let behind = behind.filter(|it| matches!(it.form, Form::Names(end) if end <= own.end + 6));
    let before = (near.start..own.start).rev().take_while(is_no_value).find_map(defined);
    behind.or(before.filter(|it| matches!(it.form, Form::Means(_)))).map(|it| it.term)
}

impl<'a> Settings<'a> {
    pub fn of(agreement: &'a Agreement) -> Self {
        let mut frequencies = FxHashMap::default();
        for at in 0..agreement.tokens.len() {
            *frequencies.entry(agreement.tokens.word(at)).or_default() += 1;
        }
        let largest = agreement.values.iter().filter_map(amount).max();
        let all =
            agreement.values.iter().map(|stated| Setting::of(agreement, stated, largest)).collect();
        let families = agreement.values.iter().map(|stated| Figure::of(&stated.value).family);
        let mut counts = FxHashMap::default();
        let ranks = families.map(|family| {
            (family, *counts.entry(family).and_modify(|count| *count += 1).or_insert(0))
        });
        let ranks: Vec<_> = ranks.collect();
        let ranks = ranks.into_iter().map(|(family, rank)| (rank, counts[&family] + 1)).collect();
        Self { agreement, all, ranks, frequencies }
    }

    /// The weight of the telling words that two values share.
    pub fn shared_words(&self, values: [usize; 2]) -> f64 {
        let (first, second) = (values[0].min(values[1]), values[0].max(values[1]));
        // Near places share the very same words, which says nothing.
        if self.all[first].near.end > self.all[second].near.start {
            return 0.5;
        }
        let (own, theirs) = (self.words(first), self.words(second));
        own.iter().filter_map(|(stem, weight)| Some(weight.min(*theirs.get(stem)?))).sum()
    }

    /// Whether one of two values stands with the term that the other defines.
    pub fn one_uses_the_other(&self, [one, other]: [usize; 2]) -> bool {
        [(one, other), (other, one)].into_iter().any(|(user, named)| {
            let mut terms = self.terms_in(self.all[user].near.clone());
            self.all[named].name.is_some_and(|name| terms.any(|it| it == name))
        })
    }

    /// The stems of the telling words near a value, each weighed from 0 to 1 by how rare it is.
    fn words(&self, value: usize) -> FxHashMap<String, f64> {
        let (agreement, tokens) = (self.agreement, &self.agreement.tokens);
        let stock = [&WORDS.determiners, &WORDS.subordinators, &WORDS.stock_words];
        let is_telling = |at: &usize| {
            tokens.kind(*at) == Kind::Word
                && tokens.word(*at).len() > 3
                && !stock.iter().any(|words| tokens.is_in(*at, words))
                && agreement.value_at(tokens.span(*at).start).is_none()
        };
        let weighed = |at: usize| {
            let count = self.frequencies.get(tokens.word(at)).copied().unwrap_or(1);
            let rarity = (tokens.len().max(FEWEST_TOKENS) as f64 / count as f64).ln();
            let stem = terms::key(tokens, at..at + 1, agreement.document.language);
            (stem, ((rarity - 4.5) / 3.5).clamp(0.0, 1.0))
        };
        self.all[value].near.clone().filter(is_telling).map(weighed).collect()
    }

    /// The terms that are used or defined among some tokens.
    pub fn terms_in(&self, tokens: Range<usize>) -> impl Iterator<Item = TermId> {
        let terms = &self.agreement.terms;
        let term = |at| terms.use_at(at).map(|it| it.term);
        tokens.filter_map(move |at| term(at).or_else(|| terms.definition_at(at).map(|it| it.term)))
    }
}
