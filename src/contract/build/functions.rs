//! The functions of formulas, such as `min` and `if`.

use super::sort::Sort;
use super::{Attempt, Builder, Job, fail};
use crate::base::{limits, words};
use crate::blocks::Span;
use crate::blocks::formula::Formula;
use crate::blocks::lexer::Path;
use crate::contract::Expr;
use crate::values::calendar::Move;
use crate::values::number::Comparison;

const FUNCTIONS: [&str; 8] =
    ["min", "max", "if", "near", "length", "left", "unclaimed", "month_end"];
const ACTIONS: [&str; 2] = ["pay", "transfer"];

fn called(path: &Path) -> String {
    path.attributes.last().unwrap_or(&path.head).name.to_lowercase()
}

pub(super) fn is_function(path: &Path) -> bool {
    path.attributes.is_empty() && FUNCTIONS.contains(&called(path).as_str())
}

pub(super) fn unknown_call(path: &Path) -> String {
    let name = called(path);
    if ACTIONS.contains(&name.as_str()) {
        return "The forms are `object.transfer(person)`, `shares.transfer(person, count)` and `pay(amount)`.".into();
    }
    let meant =
        words::nearest(&name, ACTIONS.into_iter().chain(FUNCTIONS)).filter(|meant| *meant != name);
    format!("There is no function `{name}`.{}", words::did_you_mean(meant))
}

/// The size of a formula once each `min` and `max` is written as comparisons.
fn written_size(expr: &Expr) -> usize {
    let size = expr.children().into_iter().map(written_size).fold(1, usize::saturating_add);
    match expr {
        Expr::Extreme(_, parts) => size.saturating_mul(parts.len()),
        _ => size,
    }
}

impl Builder {
    pub(super) fn function(
        &mut self,
        job: &Job,
        path: &Path,
        arguments: &[Formula],
        span: &Span,
    ) -> Attempt<(Expr, Sort)> {
        match (called(path).as_str(), arguments) {
            (name @ ("pay" | "transfer"), _) => fail(
                &path.span,
                format!("`{name}(…)` can only be a `Performance`, alone or joined by `&&`."),
            ),
            _ if !is_function(path) => fail(&path.span, unknown_call(path)),
            ("if", [condition, then, otherwise]) => {
                let condition = self.condition(job, condition)?;
                let (then, sort) = self.typed(job, then)?;
                Ok((Expr::If([condition, then, self.of_sort(job, otherwise, sort)?].into()), sort))
            }
            ("if", _) => fail(span, "The form is `if(condition, then, otherwise)`."),
            ("near", [one, other, tolerance]) => {
                let (one, other) = (self.number(job, one)?, self.number(job, other)?);
                let tolerance = self.number(job, tolerance)?;
                let at_most = |low: &Expr, high: &Expr| {
                    let high = Expr::Sum(vec![high.clone(), tolerance.clone()]);
                    Expr::compare(Comparison::AtMost, low.clone(), high)
                };
                Ok((Expr::And(vec![at_most(&one, &other), at_most(&other, &one)]), Sort::Truth))
            }
            ("near", _) => fail(span, "The form is `near(a, b, tolerance)`."),
            (name @ ("left" | "unclaimed"), _) => {
                Ok((self.left_on(job, name, arguments, span)?, Sort::Number))
            }
            ("month_end", [day]) => {
                let day = self.number(job, day)?;
                Ok((self.shifted(day, Move::MonthEnd, span)?, Sort::Number))
            }
            ("month_end", _) => fail(span, "The form is `month_end(day)`."),
            ("length", _) => match arguments {
                [only] => self.period(job, only)?,
                _ => None,
            }
            .map(|period| (Expr::Number(period.in_smallest_unit().count.into()), Sort::Number))
            .map_or_else(|| fail(span, "The form is `length(period)`."), Ok),
            (name, []) => fail(span, format!("The form is `{name}(a, b, …)`.")),
            (name, _) => {
                let comparison =
                    if name == "max" { Comparison::AtLeast } else { Comparison::AtMost };
                let extreme = Expr::Extreme(comparison, self.all(job, arguments, Sort::Number)?);
                if arguments.len() > limits::NESTING
                    || written_size(&extreme) > limits::FORMULA_PARTS
                {
                    return fail(
                        span,
                        "With each `min` and `max` written out, this formula is past the limit of size or nesting.",
                    );
                }
                Ok((extreme, Sort::Number))
            }
        }
    }
}
