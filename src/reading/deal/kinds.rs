//! What kind of thing a formula of a reading is. The block language takes a date for a number, so
//! it would let one be compared with an amount.

mod periods;

use super::formulas;
use super::model::{Measure, Said};
use crate::base::words;
use crate::blocks::formula::{Formula, Shape};
use crate::reading::file::Holding;
use crate::values::calendar::TimeUnit;
use crate::values::money::Currency;
use crate::values::number::Comparison;
use crate::values::parse::Value;
use crate::values::parse::literal::Literal;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// A count or a percentage. It fits any amount and any period.
    Number,
    Money(Currency),
    Date,
    /// In days, business days or months; `None` where it has several of them.
    Period(Option<TimeUnit>),
    Name,
    Truth,
}

impl Kind {
    pub fn of(said: &Said) -> Self {
        match said {
            Said::Name(_) => Self::Name,
            Said::Value(Value::Period(period)) => {
                Self::Period(Some(period.in_smallest_unit().unit))
            }
            Said::Value(value) => Self::measuring(Measure::of(value)),
        }
    }

    pub fn measuring(measure: Measure) -> Self {
        match measure {
            Measure::Count | Measure::Percent => Self::Number,
            Measure::Money(currency) => Self::Money(currency),
            Measure::Date => Self::Date,
            Measure::Period => Self::Period(None),
        }
    }

    /// Whether a role can have a value of this kind.
    pub fn fits(self, holding: Holding) -> bool {
        matches!(
            (holding, self),
            (Holding::Amount, Self::Money(_) | Self::Number)
                | (Holding::Count, Self::Number)
                | (Holding::Date | Holding::Time, Self::Date)
                | (Holding::Time, Self::Period(_))
        )
    }

    pub fn in_words(self) -> String {
        match self {
            Self::Money(currency) => return format!("an amount in {}", currency.0),
            Self::Number => "a number",
            Self::Date => "a date",
            Self::Period(_) => "a period",
            Self::Name => "a name",
            Self::Truth => "a condition",
        }
        .into()
    }

    /// What two things are that are added up or compared.
    fn with(self, other: Self) -> Option<Self> {
        match (self, other) {
            _ if self == other => Some(self),
            (Self::Period(_), Self::Period(_)) => Some(Self::Period(None)),
            (Self::Number, it @ (Self::Money(_) | Self::Period(_)))
            | (it @ (Self::Money(_) | Self::Period(_)), Self::Number) => Some(it),
            _ => None,
        }
    }
}

/// The kind of a formula, and the formula as the block language needs it. An error is a sentence.
///
/// Months and business days have no length in days. So where they are reckoned with each other they
/// are counted, and where two dates are to be so far apart they are added to the earlier one.
pub(crate) fn checked(
    text: &str,
    kind_of: &dyn Fn(&str) -> Option<Kind>,
) -> Result<(Kind, String), String> {
    let (formula, reckoner) = (formulas::parse(text)?, Reckoner { text, kind_of });
    let (kind, mut edits) = (reckoner.kind(&formula)?, Vec::new());
    reckoner.adapt(&formula, &mut edits)?;
    Ok((kind, reckoner.edited(&(0..text.len()), &edits)))
}

struct Reckoner<'a> {
    text: &'a str,
    kind_of: &'a dyn Fn(&str) -> Option<Kind>,
}

impl Reckoner<'_> {
    fn kind(&self, formula: &Formula) -> Result<Kind, String> {
        use Kind::{Date, Money, Number, Period, Truth};
        let parts = formulas::parts(formula);
        let kinds = parts.iter().map(|part| self.kind(part)).collect::<Result<Vec<_>, _>>()?;
        let common =
            |kinds: &[Kind]| kinds.iter().try_fold(*kinds.first()?, |all, it| all.with(*it));
        let is_ordered = |kind: &Kind| !matches!(kind, Kind::Name | Truth);
        let kind = match (&formula.shape, &kinds[..]) {
            (Shape::Number(_) | Shape::Literal(Literal::Percent(_)), _) => Some(Number),
            (Shape::Literal(Literal::Money(_, currency)), _) => Some(Money(*currency)),
            (Shape::Literal(Literal::Date(_)), _) => Some(Date),
            (Shape::Literal(Literal::Period(it)), _) => {
                Some(Period(Some(it.in_smallest_unit().unit)))
            }
            (Shape::Name(path), _) => {
                let name = &path.head.name;
                Some((self.kind_of)(name).ok_or(format!("`{name}` is no place and no role."))?)
            }
            (Shape::Negative(_), _) => common(&kinds).filter(is_ordered),
            (Shape::Sum(_), _) if kinds.contains(&Date) => dated_sum(&parts, &kinds),
            (Shape::Sum(_), _) => common(&kinds).filter(is_ordered),
            (Shape::Product(..), [Number, it] | [it, Number])
            | (Shape::Quotient(..), [it, Number]) => {
                Some(*it).filter(|it| is_ordered(it) && *it != Date)
            }
            (Shape::Product(..), [it @ Money(_), Period(_)] | [Period(_), it @ Money(_)])
            | (Shape::Quotient(..), [it @ Money(_), Period(_)]) => Some(*it),
            (Shape::Quotient(..), [Money(one), Money(other)]) if one == other => Some(Number),
            (Shape::Quotient(..), [Period(_) | Number, Period(_)] | [Number, Money(_)]) => {
                Some(Number)
            }
            (Shape::Compare(Comparison::Equal | Comparison::NotEqual, ..), _) => {
                common(&kinds).map(|_| Truth)
            }
            (Shape::Compare(..), _) => common(&kinds).filter(is_ordered).map(|_| Truth),
            (Shape::Not(_) | Shape::And(_) | Shape::Or(_), _) => {
                common(&kinds).filter(|it| *it == Truth)
            }
            (Shape::Call(path, _), _) => match (path.head.name.to_lowercase().as_str(), &kinds[..])
            {
                ("min" | "max", _) => common(&kinds).filter(is_ordered),
                ("if", [Truth, one, other]) => one.with(*other),
                ("near", [Date, Date, Number | Period(Some(TimeUnit::Day))]) => Some(Truth),
                ("near", [_, _, _]) => {
                    common(&kinds).filter(|it| is_ordered(it) && *it != Date).map(|_| Truth)
                }
                _ => return Err(FUNCTIONS.into()),
            },
            _ => None,
        };
        kind.ok_or_else(|| {
            let mut kinds: Vec<String> = kinds.iter().map(|kind| kind.in_words()).collect();
            kinds.dedup();
            format!(
                "`{}` cannot be worked out with {}.",
                self.short(formula),
                words::short_list(kinds, 4)
            )
        })
    }

    fn of(&self, formula: &Formula) -> &str {
        &self.text[formula.span.clone()]
    }

    fn short(&self, formula: &Formula) -> String {
        words::shortened(self.of(formula), 80).into_owned()
    }
}

const FUNCTIONS: &str = "The functions are `min(a, b, …)`, `max(a, b, …)`, `near(a, b, tolerance)` \
    and `if(condition, then, otherwise)`.";

/// A date with periods is a date, and one date less another is a period.
fn dated_sum(parts: &[&Formula], kinds: &[Kind]) -> Option<Kind> {
    let mut dates = 0;
    for (part, kind) in parts.iter().zip(kinds) {
        match kind {
            Kind::Date if matches!(part.shape, Shape::Negative(_)) => dates -= 1,
            Kind::Date => dates += 1,
            Kind::Period(Some(TimeUnit::Day)) | Kind::Number => {}
            // Months and business days are added one period at a time.
            Kind::Period(_) if formulas::parts(part).len() < 2 => {}
            _ => return None,
        }
    }
    match dates {
        0 => Some(Kind::Period(Some(TimeUnit::Day))),
        1 => Some(Kind::Date),
        _ => None,
    }
}
