//! Reads a quantity from its words: `the lesser of $5m and 10% of the Price`.

use super::{Meanings, Phrase};
use crate::reading::deal::quantity::{Operation, Quantity};
use crate::reading::tokens::Kind;
use crate::reading::vocabulary::{WORDS, Words};
use crate::values::parse::Value;

/// No sum in words is nested deeper.
const DEEPEST: usize = 6;

impl Meanings<'_> {
    /// The token behind a quantity and the few words that say what it counts: `shares of common stock`, `in cash`.
    pub fn behind_noun(&self, phrase: &Phrase) -> usize {
        let tokens = &self.agreement.tokens;
        let mut end = phrase.tokens.end;
        while end < phrase.tokens.end + 9
            && let Some(next) = tokens.phrase(end, &WORDS.trailers)
        {
            end = next;
        }
        end
    }

    /// The longest quantity that starts at a token, if its parts go together.
    pub fn at(&self, start: usize) -> Option<Phrase> {
        let (quantity, end) = self.sum(start, 0)?;
        Some(Phrase { quantity, tokens: start..end })
    }

    /// The value whose words start at a token, and the token behind them.
    pub fn stated_at(&self, at: usize) -> Option<(usize, usize)> {
        let (values, tokens) = (&self.agreement.values, &self.agreement.tokens);
        let span = tokens.span(at);
        let index = values.partition_point(|stated| stated.span.start < span.start);
        let stated = values.get(index).filter(|stated| {
            stated.span.start < span.end && self.agreement.reference_at(at).is_none()
        })?;
        Some((index, tokens.within(&stated.span).end))
    }

    fn sum(&self, start: usize, depth: usize) -> Option<(Quantity, usize)> {
        let tokens = &self.agreement.tokens;
        let (mut total, mut end) = self.product(start, depth)?;
        for _ in 0..20 {
            let at = tokens.skip(end, ",");
            let signs = [(Operation::Sum, &WORDS.plus), (Operation::Difference, &WORDS.minus)];
            let next = signs.into_iter().find_map(|(operation, words)| {
                Some((operation, self.product(tokens.phrase(at, words)?, depth)?))
            });
            let Some((longer, behind)) = next
                .map(|(operation, (part, behind))| (total.clone().with(operation, part), behind))
                .filter(|(longer, _)| self.value(longer).is_some())
            else {
                break;
            };
            (total, end) = (longer, behind);
        }
        Some((total, end))
    }

    fn product(&self, start: usize, depth: usize) -> Option<(Quantity, usize)> {
        let tokens = &self.agreement.tokens;
        let (first, end) = self.operand(start, depth)?;
        let value = self.value(&first)?;
        let links: &[(Operation, &Words)] = match value {
            Value::Percent(_) => {
                &[(Operation::Product, &WORDS.of), (Operation::Product, &WORDS.times)]
            }
            Value::Period(_) => {
                &[(Operation::Sum, &WORDS.after), (Operation::Difference, &WORDS.before)]
            }
            _ => &[(Operation::Product, &WORDS.times), (Operation::Quotient, &WORDS.divided)],
        };
        let longer = links.iter().filter(|_| depth < DEEPEST).find_map(|(operation, words)| {
            let (second, behind) = self.product(tokens.phrase(end, words)?, depth + 1)?;
            let whole = if matches!(value, Value::Period(_)) {
                second.with(*operation, first.clone())
            } else {
                first.clone().with(*operation, second)
            };
            self.value(&whole).map(|_| (whole, behind))
        });
        Some(longer.unwrap_or((first, end)))
    }

    fn operand(&self, start: usize, depth: usize) -> Option<(Quantity, usize)> {
        let (agreement, tokens) = (self.agreement, &self.agreement.tokens);
        let mut at = start;
        while at < start + 12 && !tokens.is_break(at) {
            if let Some((index, end)) = self.stated_at(at) {
                return Some((Quantity::Stated(index), end));
            }
            if let Some(used) = agreement.terms.use_at(at).filter(|used| used.tokens.start == at) {
                let goes_on = tokens.kind(used.tokens.end) == Kind::Possessive
                    || agreement.terms.use_at(used.tokens.end).is_some();
                return self
                    .of_term(used.term, tokens.span(at).start)
                    .filter(|_| !goes_on)
                    .map(|term| (term, used.tokens.end));
            }
            let choices = [
                (Operation::Least, &WORDS.least),
                (Operation::Greatest, &WORDS.greatest),
                (Operation::Sum, &WORDS.sum_of),
                (Operation::Product, &WORDS.product_of),
            ];
            if let Some(list) =
                choices.into_iter().filter(|_| depth < DEEPEST).find_map(|(operation, words)| {
                    self.list(operation, tokens.phrase(at, words)?, depth + 1)
                })
            {
                return Some(list);
            }
            let is_filler = tokens.kind(at) == Kind::Marker && at == start && depth > 0
                || tokens.is_in(at, &WORDS.articles);
            at = tokens.phrase(at, &WORDS.leads).or(is_filler.then_some(at + 1))?;
        }
        None
    }

    /// `(a) $5m and (b) 10% of the Price`, behind `the lesser of`.
    fn list(&self, operation: Operation, start: usize, depth: usize) -> Option<(Quantity, usize)> {
        let tokens = &self.agreement.tokens;
        let (mut parts, mut at) = (Vec::new(), tokens.skip(start, ":"));
        loop {
            let (part, end) = self.sum(at, depth).filter(|_| parts.len() < 12)?;
            let is_last = !parts.is_empty()
                && (tokens.is_in(at - 1, &WORDS.joiners)
                    || operation == Operation::Sum
                        && matches!(part, Quantity::Apply(Operation::Sum, _)));
            parts.push(part);
            if is_last {
                let whole = Quantity::Apply(operation, parts);
                return self.value(&whole).map(|_| (whole, end));
            }
            let next = tokens.skip(tokens.skip(end, ","), ";");
            at = tokens.phrase(next, &WORDS.joiners).or(Some(next).filter(|next| *next > end))?;
        }
    }
}
