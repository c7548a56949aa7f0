//! Amounts that should fit together, and are in different currencies.

use super::{Builder, Surety};
use crate::base::rule::Rule;
use crate::base::words;
use crate::document::content::Span;
use crate::reading::deal::{Gap, Quantity};
use crate::values::number::Number;
use crate::values::parse::Value;

impl Builder<'_> {
    /// An amount's number, and its currency with the sign for it.
    fn signed(&self, amount: &Quantity) -> Option<(Number, (String, Span))> {
        let tokens = &self.agreement.tokens;
        let Value::Money(size, currency) = self.value(amount)? else { return None };
        let is_the_sign = |at: &usize| ["$", "£", "€", currency.0].contains(&tokens.written(*at));
        let words = self.spans(amount).into_iter().next()?;
        let sign = tokens.within(&words).find(is_the_sign).map_or(words, |at| tokens.span(at));
        Some((size, (currency.0.to_owned(), sign)))
    }

    /// Ties the signs of two amounts that differ in their currency alone, which no conversion explains.
    pub(super) fn same_currency(&mut self, left: &Quantity, right: &Quantity, why: String) {
        if let Some(((one, first), (other, second))) = self.signed(left).zip(self.signed(right))
            && one == other
            && first.0 != second.0
        {
            self.same_name([first, second], Surety::Likely, why);
        }
    }

    /// Whether a part is in another currency than its whole. If the numbers add up all the same, the
    /// sign is a slip. If not, the sum needs a rate of exchange, and is named as unchecked.
    pub fn mixes_currencies(&mut self, whole: &Quantity, parts: &[Quantity], place: &str) -> bool {
        let Some((total, own)) = self.signed(whole) else { return false };
        let parts: Vec<_> = parts.iter().filter_map(|part| self.signed(part)).collect();
        let Some((_, other)) = parts.iter().find(|(_, sign)| sign.0 != own.0) else { return false };
        if parts.iter().fold(Number::ZERO, |sum, (size, _)| &sum + size) == total {
            let why = format!("{place} lists parts that come to the whole only in one currency.");
            self.same_name([other.clone(), own], Surety::Likely, why);
        } else {
            let message = words::capitalised(&format!(
                "{place} gives a part in {} of a whole in {}, so their sum was not checked.",
                other.0, own.0
            ));
            let spans = vec![other.1.clone(), own.1];
            self.reading.gaps.retain(|known| known.spans != spans);
            self.reading.gaps.push(Gap { rule: Rule::UnusableTie, message, spans, ties: 1 });
        }
        true
    }
}
