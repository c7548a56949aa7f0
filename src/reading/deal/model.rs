//! A reading: places, which point at values in the text, and ties, which are formulas over them.

use std::collections::BTreeMap;

use crate::base::rule::Rule;
use crate::base::words;
use crate::document::content::Span;
pub(crate) use crate::reading::file::Author;
use crate::values::money::Currency;
use crate::values::number::Number;
use crate::values::parse::Value;

/// Places, variables and roles share one set of names. A role's name has `_` for `-` in a formula.
#[derive(Clone, Debug, Default)]
pub(crate) struct Reading {
    pub places: Vec<Place>,
    pub variables: Vec<Variable>,
    pub ties: Vec<Tie>,
    /// By name: `price`, `long-stop`.
    pub roles: BTreeMap<String, Role>,
    /// The formula for the parts of the price that are paid at closing, where it has others too.
    pub paid_at_closing: Option<String>,
    /// The same for its other parts but a deposit, where they are not what is left of it.
    pub paid_later: Option<String>,
    pub gaps: Vec<Gap>,
    /// What each place said when its reading file was written, where it now says something else.
    pub earlier: BTreeMap<String, Said>,
}

/// Something of a reading that is left out, and that the user must be told of.
#[derive(Clone, Debug)]
pub(crate) struct Gap {
    pub rule: Rule,
    pub message: String,
    pub spans: Vec<Span>,
    /// How many ties are not checked because of it.
    pub ties: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Place {
    pub name: String,
    pub span: Span,
    pub said: Said,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Said {
    Value(Value),
    /// A party, a state or a law, in one spelling for all the ways to write it. Names can only be equal or differ.
    Name(String),
}

/// A defined term that stands for a value.
#[derive(Clone, Debug)]
pub(crate) struct Variable {
    pub name: String,
    /// The term, as the agreement writes it.
    pub words: String,
    pub measure: Measure,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Measure {
    Count,
    Money(Currency),
    Percent,
    Date,
    Period,
}

#[derive(Clone, Debug)]
pub(crate) struct Tie {
    /// A condition in the block language.
    pub holds: String,
    /// Why it should hold, as a sentence.
    pub why: String,
    /// Whether the words leave no doubt. Otherwise a clash that needs it is a warning.
    pub is_certain: bool,
    pub author: Author,
}

/// What plays a part in the deal, such as its price.
#[derive(Clone, Debug)]
pub(crate) struct Role {
    /// In the block language. `None` for a role that has names or words, and no value.
    pub formula: Option<String>,
    /// What it comes to. Several only for a role of names.
    pub said: Vec<Said>,
    /// The words that it rests on.
    pub spans: Vec<Span>,
    /// Whether the words leave no doubt about the role.
    pub is_certain: bool,
}

impl Gap {
    /// The note on a tie that is left out. `cause` is a sentence.
    pub fn of_tie(holds: &str, why: &str, cause: &str) -> Self {
        let holds = words::shortened(holds, 120);
        let message = format!("The tie `{holds}` was not checked. {cause} {why}").trim().into();
        Self { rule: Rule::UnusableTie, message, spans: Vec::new(), ties: 1 }
    }
}

impl Measure {
    pub fn of(value: &Value) -> Self {
        match value {
            Value::Count(_) | Value::Ordinal(_) => Self::Count,
            Value::Money(_, currency) => Self::Money(*currency),
            Value::Percent(_) => Self::Percent,
            Value::Date(_) => Self::Date,
            Value::Period(_) => Self::Period,
        }
    }
}

/// Its digits but for zeros: 3 for `1,250,000` and for `$10.25`. A date or a period has none.
pub(crate) fn telling_digits(value: &Value) -> usize {
    let decimal = number(value).and_then(|number| number.to_decimal());
    decimal.map_or(0, |it| it.matches(|digit| ('1'..='9').contains(&digit)).count())
}

/// The number of a value that is no date and no period.
pub(crate) fn number(value: &Value) -> Option<&Number> {
    match value {
        Value::Count(number)
        | Value::Ordinal(number)
        | Value::Money(number, _)
        | Value::Percent(number) => Some(number),
        Value::Date(_) | Value::Period(_) => None,
    }
}
