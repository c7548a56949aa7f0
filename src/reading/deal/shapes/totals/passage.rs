//! Tells the whole from its parts, among the figures of a sentence.

mod closed;

use std::ops::Range;

use super::{Division, REACH};
use crate::reading::deal::meanings::Phrase;
use crate::reading::deal::shapes::lists::LONGEST;
use crate::reading::deal::shapes::sizes;
use crate::reading::deal::{Builder, Measure, Operation, Quantity, model};
use crate::reading::vocabulary::{WORDS, Words};
use crate::values::number::Number;
use crate::values::parse::Value;

/// A longer list is a table.
const MOST_PARTS: usize = 8;

/// The figures of one measure in a sentence, with the limbs that it leads to.
pub(super) struct Passage<'a, 'b> {
    builder: &'b Builder<'a>,
    words: Range<usize>,
    measure: Measure,
    figures: Vec<Phrase>,
}

impl<'a, 'b> Passage<'a, 'b> {
    /// `None` where a figure is a limit, or there are too many.
    pub fn new(
        builder: &'b Builder<'a>,
        words: Range<usize>,
        measure: Measure,
        all: impl Iterator<Item = Phrase>,
    ) -> Option<Self> {
        let mut passage = Self { builder, words, measure, figures: Vec::new() };
        let tokens = &builder.agreement.tokens;
        for figure in all.take(4 * MOST_PARTS) {
            if passage.follows(&figure, &WORDS.thresholds, 3)
                || tokens.phrase(figure.tokens.end, &WORDS.open_ends).is_some()
            {
                return None;
            }
            if !passage.is_an_aside(&figure) {
                passage.figures.push(figure);
            }
        }
        (2..=MOST_PARTS).contains(&passage.figures.len()).then_some(passage)
    }

    /// A par value, what brackets add to another figure, or a figure that has been given already.
    fn is_an_aside(&self, figure: &Phrase) -> bool {
        let (builder, tokens) = (self.builder, &self.builder.agreement.tokens);
        let Range { start, end } = figure.tokens;
        let spans = builder.spans(&figure.quantity);
        let is_repeated = self.figures.iter().any(|it| builder.spans(&it.quantity) == spans);
        let glosses_a_term = self.figures.last().is_some_and(|last| {
            is_a_term(last) && tokens.phrase(last.tokens.end, &WORDS.amounting) == Some(start)
        });
        let is_alone = |open: usize| {
            let inside = open..tokens.closing(open, LONGEST).unwrap_or(end);
            sizes::measuring(builder, inside, |it| it == self.measure).len() < 2
        };
        let is_bracketed = tokens.opening(start, start - self.words.start).is_some_and(is_alone)
            && self.measure != Measure::Percent
            && !self.follows(figure, &WORDS.summing, 4)
            && !self.follows(figure, &WORDS.remainders, REACH);
        let is_nominal = self.measure != Measure::Count
            && tokens.find(start.saturating_sub(3)..end + 1, &WORDS.nominal).is_some();
        is_repeated || glosses_a_term || is_bracketed || is_nominal
    }

    /// Whether one of these phrases starts shortly before a figure, and behind the figure before it.
    fn follows(&self, figure: &Phrase, words: &Words, reach: usize) -> bool {
        let start = figure.tokens.start;
        let mut earlier = self.figures.iter().filter(|it| !is_a_term(it)).map(|it| it.tokens.end);
        let first = earlier.rfind(|end| *end <= start).unwrap_or(self.words.start);
        self.has(start.saturating_sub(reach).max(first)..start, words)
    }

    fn has(&self, tokens: Range<usize>, words: &Words) -> bool {
        self.builder.agreement.tokens.find(tokens, words).is_some()
    }

    pub fn division(&self) -> Option<Division> {
        let division = match self.measure {
            Measure::Percent => self.with_a_total().or_else(|| self.of_percentages()),
            _ => self.with_a_total().or_else(|| self.with_a_lead()).or_else(|| self.with_a_rest()),
        }?;
        let is_worked = matches!(division.parts[0].quantity, Quantity::Apply(..));
        (division.parts.len() > 1 || is_worked).then_some(division)
    }

    /// `…, for a total of $5m`
    fn with_a_total(&self) -> Option<Division> {
        let (total, parts) = self.figures.split_last()?;
        let (whole, parts) = (total.quantity.clone(), parts.to_vec());
        let is_marked_behind = self.follows(total, &WORDS.choices, 1)
            && self.has(total.tokens.end..total.tokens.end + 3, &WORDS.jointly)
            && !self.has(self.words.clone(), &WORDS.singly);
        (self.follows(total, &WORDS.summing, REACH) || is_marked_behind).then_some(Division {
            whole,
            parts,
            complete: 60..200,
        })
    }

    /// `$5m, to be paid by …`, `$5m, of which …`
    fn with_a_lead(&self) -> Option<Division> {
        let tokens = &self.builder.agreement.tokens;
        let (whole, parts) = self.figures.split_first()?;
        let first = &parts[0].tokens;
        let is_a_break =
            |at: &usize| tokens.is_any(*at, &[",", ";"]) || tokens.is_in(*at, &WORDS.joiners);
        let start = (whole.tokens.end..first.start).rfind(is_a_break).unwrap_or(whole.tokens.end);
        let lead = start.max(first.start.saturating_sub(2 * REACH))..first.start;
        let before = first.start - 1;
        let is_set_off = before == start + 1 && tokens.is_in(before, &WORDS.itemising)
            || tokens.is_any(before, &[":", "("]) && before < whole.tokens.end + REACH
            || tokens.is(before, "in") && self.has(first.clone(), &WORDS.instalments);
        let complete = match self.measure {
            _ if self.has(lead.start..first.end + 1, &WORDS.of_which) => 90..1000,
            _ if self.has(lead, &WORDS.dividing) || is_set_off => 75..200,
            _ => return None,
        };
        // Shares are often left out of a list, or counted twice as issued and as outstanding.
        let complete = if self.measure == Measure::Count { 0..0 } else { complete };
        Some(Division { whole: whole.quantity.clone(), parts: parts.to_vec(), complete })
    }

    /// `$4m now, and the balance of $1m later`. The whole is a term, or else the price.
    fn with_a_rest(&self) -> Option<Division> {
        let builder = self.builder;
        let rest = self.figures.iter().rfind(|it| !is_a_term(it))?;
        self.follows(rest, &WORDS.remainders, REACH).then_some(())?;
        let size =
            |it: &Phrase| builder.value(&it.quantity).as_ref().and_then(model::number).cloned();
        let largest = self.figures.iter().max_by_key(|it| size(it))?;
        let is_a_whole = is_a_term(largest)
            || self.figures.len() > 2 && self.follows(largest, &WORDS.altogether, REACH);
        let has = |words| self.has(self.words.clone(), words);
        let whole = match is_a_whole {
            true => largest.quantity.clone(),
            false if has(&WORDS.paying) && (has(&WORDS.closings) || has(&WORDS.price)) => {
                Quantity::Role("price")
            }
            false => return None,
        };
        let parts = self.figures.iter().filter(|it| it.quantity != whole).cloned().collect();
        Some(Division { whole, parts, complete: if is_a_whole { 60..200 } else { 75..134 } })
    }

    /// Percentages that end with the rest, that are listed as parts, or that are all of the same thing.
    fn of_percentages(&self) -> Option<Division> {
        let tokens = &self.builder.agreement.tokens;
        let (first, last) = (self.figures.first()?, self.figures.last()?);
        let base = |it: &Phrase| tokens.words_of(&(it.tokens.end..it.tokens.end + 4));
        let lead = self.words.start..first.tokens.start;
        let is_shared =
            self.has(lead.clone(), &WORDS.sharing) || self.has(lead.clone(), &WORDS.holding);
        let is_of_one = tokens.is_in(first.tokens.end, &WORDS.of) && base(first) == base(last);
        let is_paid = self.follows(first, &WORDS.paying, 1)
            && self.figures[1..].iter().all(|it| !tokens.is_in(it.tokens.end, &WORDS.of));
        let complete = match () {
            () if self.follows(last, &WORDS.remainders, 3) => 60..150,
            () if is_paid || is_shared && (is_of_one || self.has(lead, &WORDS.splitting)) => {
                85..116
            }
            () => return None,
        };
        let whole = Quantity::Implied(Value::Percent(Number::ONE));
        Some(Division { whole, parts: self.figures.clone(), complete })
    }

    /// A part behind `less` is taken off.
    pub fn sum(&self, parts: &[Phrase]) -> Quantity {
        let (taken, added): (Vec<_>, Vec<_>) =
            parts[1..].iter().partition(|part| self.follows(part, &WORDS.minus, REACH));
        let added = [&parts[0]].into_iter().chain(added).map(|it| it.quantity.clone());
        let less =
            |sum: Quantity, part: &Phrase| sum.with(Operation::Difference, part.quantity.clone());
        taken.into_iter().fold(Quantity::sum(added.collect()), less)
    }
}

fn is_a_term(figure: &Phrase) -> bool {
    matches!(figure.quantity, Quantity::Term(_) | Quantity::Role(_))
}
