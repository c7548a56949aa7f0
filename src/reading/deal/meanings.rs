//! Reads quantities from the words, and what each defined term stands for.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::quantity::{Operation, Quantity};
use crate::reading::Agreement;
use crate::reading::terms::{Definition, Form};
use crate::reading::tokens::Kind;
use crate::reading::vocabulary::{WORDS, Words};
use crate::values::parse::Value;

/// No sum in words is nested deeper.
const DEEPEST: usize = 6;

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
            terms.terms[term]
                .definitions
                .iter()
                .copied()
                .take(40)
                .filter(|index| terms.definitions[*index].gives_meaning())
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
        match definition.form {
            Form::Means(start) => {
                let start = self.behind_aside(start);
                let phrase = self.at(tokens.skip(tokens.skip(start, ","), ":"))?;
                let end = self.behind_noun(&phrase);
                let is_whole = tokens.ends_sentence(end)
                    || tokens.is(end, ".")
                    || tokens.is(end, ";") && !tokens.is(end + 1, "provided");
                is_whole.then_some(phrase.quantity)
            }
            Form::Names(bracket) => {
                self.named_before(bracket, definition).map(|phrase| phrase.quantity)
            }
            _ => None,
        }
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
        let phrase = (first..bracket)
            .filter(|_| is_plain && !is_of_several)
            .filter_map(|at| self.at(at))
            .find(|phrase| {
                self.behind_noun(phrase) == bracket || self.counts_shares(phrase, bracket)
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
