//! What each defined term stands for.

mod grammar;

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::mentions;
use super::quantity::Quantity;
use crate::reading::Agreement;
use crate::reading::terms::{Definition, Form};
use crate::reading::tokens::Kind;
use crate::reading::vocabulary::{WORDS, Words};
use crate::values::parse::Value;

/// A quantity, and the tokens that say it.
#[derive(Clone, Debug)]
pub(crate) struct Phrase {
    pub quantity: Quantity,
    pub tokens: Range<usize>,
}

pub(crate) struct Meanings<'a> {
    agreement: &'a Agreement,
    /// By the index of a definition.
    defined: FxHashMap<usize, Quantity>,
}

impl<'a> Meanings<'a> {
    pub fn new(agreement: &'a Agreement) -> Self {
        let mut meanings = Self { agreement, defined: FxHashMap::default() };
        // A definition may build on a later one. Each only uses what is known, so none is circular.
        for _ in 0..4 {
            for (index, definition) in agreement.terms.definitions.iter().enumerate() {
                if !meanings.defined.contains_key(&index)
                    && let Some(quantity) = meanings.meaning(definition)
                {
                    meanings.defined.insert(index, quantity);
                }
            }
        }
        meanings
    }

    /// What a definition gives its term, if that is a quantity and nothing else.
    pub fn of_definition(&self, index: usize) -> Option<&Quantity> {
        self.defined.get(&index)
    }

    /// The definition with a quantity that a term has at a position: its annex's own, or else the agreement's.
    pub fn of_term(&self, term: usize, position: usize) -> Option<Quantity> {
        let (terms, outline) = (&self.agreement.terms, &self.agreement.document.outline);
        let definitions = || {
            terms.terms[term].definitions.iter().copied().take(40).filter(|index| {
                terms.definitions[*index].gives_meaning() || self.defined.contains_key(index)
            })
        };
        let home = |index: &usize| outline.instrument_at(terms.definitions[*index].span.start);
        let own = outline.instrument_at(position);
        let instrument = if definitions().any(|index| home(&index) == own) { own } else { 0 };
        definitions()
            .find(|index| home(index) == instrument && self.defined.contains_key(index))
            .map(Quantity::Term)
    }

    fn meaning(&self, definition: &Definition) -> Option<Quantity> {
        let tokens = &self.agreement.tokens;
        let start = match definition.form {
            Form::Names(bracket) => {
                return self.named_before(bracket, definition).map(|phrase| phrase.quantity);
            }
            Form::Means(start) => start,
            // `“Cap” shall be $5m`
            Form::Quotes => tokens.phrase(definition.tokens.end + 1, &WORDS.valuing)?,
            _ => return None,
        };
        let start = self.behind_aside(start);
        let phrase = self.at(tokens.skip(tokens.skip(start, ","), ":"))?;
        let end = self.behind_noun(&phrase);
        // `… (i.e., $5m)`
        let is_glossed = tokens.is(end, "(") && tokens.phrase(end + 1, &WORDS.equals).is_some();
        let end = tokens.closing(end, 20).filter(|_| is_glossed).map_or(end, |close| close + 1);
        let is_whole = tokens.ends_sentence(end)
            || tokens.is(end, ".")
            || tokens.is(end, ";") && !tokens.is(end + 1, "provided");
        is_whole.then_some(phrase.quantity)
    }

    /// The token behind words that change no value: `, for each year,` and `5 p.m. London time on`.
    fn behind_aside(&self, start: usize) -> usize {
        let tokens = &self.agreement.tokens;
        let words = start + 1..tokens.sentence(start, 30).end;
        let has_an_hour = words.clone().take(5).any(|at| tokens.is_in(at, &WORDS.hours));
        let end = match () {
            () if has_an_hour => words.take(14).find(|at| tokens.is(*at, "on")),
            () if tokens.is(start, ",") && tokens.phrase(start + 1, &WORDS.asides).is_some() => {
                let first = words.clone().find(|at| self.stated_at(*at).is_some());
                first.map(|first| first - 1).filter(|comma| tokens.is(*comma, ","))
            }
            () => None,
        };
        end.map_or(start, |end| end + 1)
    }

    /// Whether the words from a number to a bracket only say which shares it counts.
    fn counts_shares(&self, phrase: &Phrase, bracket: usize) -> bool {
        let (tokens, words) = (&self.agreement.tokens, phrase.tokens.end..bracket);
        let is_a_count =
            |quantity: &Quantity| matches!(self.value(quantity), Some(Value::Count(_)));
        let is_another = |at: usize| {
            tokens.is_in(at, &WORDS.joiners) && !tokens.is(at + 1, "outstanding")
                || [";", "(", "for", "to", "at"].contains(&tokens.word(at))
                || self.stated_at(at).is_some_and(|(index, _)| is_a_count(&Quantity::Stated(index)))
        };
        matches!(phrase.quantity, Quantity::Stated(_))
            && is_a_count(&phrase.quantity)
            && words.len() < 22
            && words.clone().take(4).any(|at| tokens.is_in(at, &WORDS.pieces))
            && !words.into_iter().any(is_another)
    }

    /// `within 30 days after it gets the statement (the “Review Period”)`
    fn only_period(&self, words: Range<usize>, definition: &Definition) -> Option<Phrase> {
        let tokens = &self.agreement.tokens;
        tokens.is_in(definition.tokens.end - 1, &WORDS.period_names).then_some(())?;
        let mut values = mentions::among(self.agreement, &words);
        let period = values.next().filter(|_| values.next().is_none())?;
        let start = period.tokens.end..words.end;
        let is_all_of_it = matches!(period.value, Value::Period(_))
            && tokens.is_in(start.start, &WORDS.afterwards)
            && mentions::behind(self.agreement, period.tokens.start, &WORDS.lasting).is_some()
            && start.len() < 16
            && !start.into_iter().any(|at| tokens.is(at, ",") || tokens.is_in(at, &WORDS.joiners));
        is_all_of_it.then(|| Phrase { quantity: period.quantity(), tokens: period.tokens })
    }

    /// The quantity that a bracket names: one that ends right before it, but for its noun.
    fn named_before(&self, bracket: usize, definition: &Definition) -> Option<Phrase> {
        let tokens = &self.agreement.tokens;
        let lead = bracket + 1..definition.tokens.start.saturating_sub(1);
        let is_plain = tokens.is(bracket, "(")
            && lead.clone().all(|at| {
                tokens.is_in(at, &WORDS.namers)
                    || tokens.is_in(at, &WORDS.leads)
                    || tokens.is(at, ",")
                    || ["amount", "date", "referred", "to", "sum"].contains(&tokens.word(at))
            });
        let is_of_several = lead
            .clone()
            .any(|at| ["each", "together", "collectively", "and"].contains(&tokens.word(at)));
        let first = tokens.sentence(bracket, 40).start;
        (is_plain && !is_of_several).then_some(())?;
        let mut phrases = (first..bracket).filter_map(|at| self.at(at));
        let phrase = self.only_period(first..bracket, definition).or_else(|| {
            phrases.find(|it| self.behind_noun(it) == bracket || self.counts_shares(it, bracket))
        })?;
        let value = self.value(&phrase.quantity)?;
        let last = tokens.word(definition.tokens.end - 1);
        let names = |words: &Words| {
            words.all().any(|ending| {
                last.ends_with(ending)
                    || last.strip_suffix('s').is_some_and(|single| single.ends_with(ending))
            })
        };
        let fits = match value {
            Value::Date(_) => names(&WORDS.date_names),
            Value::Period(_) => names(&WORDS.period_names),
            Value::Count(_) => names(&WORDS.count_names) && phrase.tokens.end < bracket,
            Value::Money(..) => names(&WORDS.amount_names),
            Value::Percent(_) => names(&WORDS.percent_names),
            Value::Ordinal(_) => false,
        };
        // In `the lesser of X and $5m (the "Cap")`, the figure is only the last part.
        let before = phrase.tokens.start.wrapping_sub(
            1 + usize::from(tokens.kind(phrase.tokens.start.wrapping_sub(1)) == Kind::Marker),
        );
        let is_a_part = tokens.is_in(before, &WORDS.plus)
            || tokens.is_in(before, &WORDS.minus)
            || tokens.is_in(before, &WORDS.joiners)
            || tokens.is_in(before.wrapping_sub(1), &WORDS.times)
            || ["after", "from", "following", "before"].contains(&tokens.word(before));
        let is_only_a_term = matches!(phrase.quantity, Quantity::Term(_));
        (fits && !is_a_part && !is_only_a_term).then_some(phrase)
    }

    /// What a quantity comes to by the definitions alone. Roles are not known here.
    pub fn value(&self, quantity: &Quantity) -> Option<Value> {
        self.value_with(quantity, &|_| None)
    }

    pub fn value_with(
        &self,
        quantity: &Quantity,
        role: &dyn Fn(&str) -> Option<Value>,
    ) -> Option<Value> {
        match quantity {
            Quantity::Stated(index) => Some(self.agreement.values[*index].value.clone()),
            Quantity::Term(index) => self.value_with(self.defined.get(index)?, role),
            Quantity::Role(name) => role(name),
            Quantity::Implied(value) => Some(value.clone()),
            Quantity::Apply(operation, parts) => {
                let mut values = parts.iter().map(|part| self.value_with(part, role));
                let first = values.next()??;
                values.try_fold(first, |total, next| operation.apply(&total, &next?))
            }
        }
    }
}
