//! Works out in words why a tie fails.

use super::slip::quoted;
use crate::base::words;
use crate::blocks::formula::{Formula, Shape};
use crate::reading::Agreement;
use crate::reading::deal::scope::{Named, Scope};
use crate::reading::deal::terms::role_in_words;
use crate::reading::deal::{Place, Said, formulas};
use crate::values::parse::{Stated, Value};

/// A value that is written at more length is given in figures.
const LONGEST_VALUE: usize = 24;
/// Of a sum of more places only the total is given.
const MOST_PLACES: usize = 6;

struct Words<'a> {
    agreement: &'a Agreement,
    scope: &'a Scope<'a>,
}

/// `$4,200 + $1,000 (clause 2.2) is $5,200, but “Price” is $5,000 (clause 2.1).`
pub(super) fn failure(agreement: &Agreement, scope: &Scope<'_>, holds: &str) -> String {
    let words = Words { agreement, scope };
    let formula = formulas::parse(holds).ok();
    let sides = formula.as_ref().and_then(|formula| match &formula.shape {
        Shape::Compare(_, left, right) => Some([&**left, &**right]),
        Shape::Call(path, parts) if path.head.name == "near" => {
            Some([parts.first()?, parts.get(1)?])
        }
        _ => None,
    });
    let told = sides.map(|sides| sides.map(|side| words.side(side, &holds[side.span.clone()])));
    match told {
        Some([Some(left), Some(right)]) => words::capitalised(&format!("{left}, but {right}.")),
        _ => {
            let places = scope.places(holds).into_iter().map(|place| words.cited(place));
            format!(
                "These do not fit together: {}.",
                words::short_list(places.collect(), MOST_PLACES)
            )
        }
    }
}

/// `clause 2.1 said $4,000`, for each place that has changed since its reading was written.
pub(super) fn changes(agreement: &Agreement, scope: &Scope<'_>, holds: &str) -> String {
    let words = Words { agreement, scope };
    let change = |place: &Place| {
        let earlier = match scope.reading.earlier.get(&place.name)? {
            Said::Value(value) => words.in_its_style(value),
            Said::Name(name) => quoted(name),
        };
        Some(format!("{} said {earlier}", words.clause(place)))
    };
    words::short_list(scope.places(holds).into_iter().filter_map(change).collect(), MOST_PLACES)
}

impl Words<'_> {
    /// `clause 2.1 says $5,000`, `the cap is 10% × $5,000 (clause 9), which is $500`.
    fn side(&self, formula: &Formula, text: &str) -> Option<String> {
        let subject = match &formula.shape {
            Shape::Name(path) => Some(match self.scope.get(&path.head.name)? {
                Named::Place(place) => {
                    let clause = self.agreement.document.place_as_subject(place.span.start);
                    return Some(format!("{clause} says {}", self.written(place)));
                }
                Named::Variable(variable, _) => quoted(&variable.words),
                Named::Role(_) => format!("the {}", role_in_words(&path.head.name)),
            }),
            _ => None,
        };
        let value = self.scope.value(text).map(|value| self.in_its_style(&value));
        let (sum, is_one_place) = self.sum(text)?;
        Some(match (subject, value) {
            (None, Some(value)) if self.scope.places(text).is_empty() => {
                format!("it should be {value}")
            }
            (Some(subject), Some(value)) if !is_one_place => {
                format!("{subject} is {sum}, which comes to {value}")
            }
            (Some(subject), _) => format!("{subject} is {sum}"),
            (None, Some(value)) => format!("{sum} comes to {value}"),
            (None, None) => format!("there is {sum}"),
        })
    }

    /// The formula with the words of its places, and whether it is a single place.
    fn sum(&self, text: &str) -> Option<(String, bool)> {
        let (places, formula) = (self.scope.places(text), self.scope.over_places(text).ok()?);
        let mut clauses: Vec<String> = places.iter().map(|place| self.clause(place)).collect();
        clauses.dedup();
        if places.len() > MOST_PLACES {
            let clauses = words::short_list(clauses, 2);
            return Some((format!("the working of {} figures in {clauses}", places.len()), false));
        }
        let parsed = formulas::parse(&formula).ok()?;
        let bare = without_brackets(&formula);
        let sum = formulas::rewritten(bare, |name| match self.scope.get(name) {
            Some(Named::Place(place)) if clauses.len() > 1 => Ok(self.cited(place)),
            Some(Named::Place(place)) => Ok(self.written(place)),
            _ => Ok(name.to_owned()),
        });
        let sum = sum.ok()?.replace(" * ", " × ");
        let sum = sum.replace("min(", "the lesser of (").replace("max(", "the greater of (");
        let sum = if let [clause] = &clauses[..] { format!("{sum} ({clause})") } else { sum };
        Some((sum, matches!(parsed.shape, Shape::Name(_))))
    }

    /// An amount has the sign that the agreement gives its currency, if it gives it one.
    fn in_its_style(&self, value: &Value) -> String {
        let (Value::Money(_, currency), plain) = (value, value.in_english()) else {
            return value.in_english();
        };
        let is_alike = |it: &&Stated| matches!(&it.value, Value::Money(_, own) if own == currency);
        let mut amounts = self.agreement.values.iter().filter(is_alike).take(5);
        let sign = amounts.find_map(|it| {
            self.agreement.text(&it.span).chars().next().filter(|it| "$£€".contains(*it))
        });
        match sign.zip(plain.strip_prefix(&format!("{} ", currency.0))) {
            Some((sign, figure)) => format!("{sign}{figure}"),
            None => plain,
        }
    }

    fn cited(&self, place: &Place) -> String {
        format!("{} ({})", self.written(place), self.clause(place))
    }

    fn clause(&self, place: &Place) -> String {
        self.agreement.document.place_in_words(place.span.start)
    }

    fn written(&self, place: &Place) -> String {
        let text = self.agreement.text(&place.span);
        match &place.said {
            Said::Name(_) => quoted(text),
            Said::Value(value)
                if text.len() > LONGEST_VALUE || text.contains(['(', '\t', '\n']) =>
            {
                self.in_its_style(value)
            }
            Said::Value(_) => text.to_owned(),
        }
    }
}

fn without_brackets(formula: &str) -> &str {
    let inner = formula.strip_prefix('(').and_then(|it| it.strip_suffix(')'));
    inner.filter(|inner| formulas::parse(inner).is_ok()).map_or(formula, without_brackets)
}
