//! Checks a formula of an answer. It may rest on the brief's IDs, and on nothing that a model made up.

use crate::assistant::brief::Brief;
use crate::blocks::formula::{Formula, Shape};
use crate::reading::deal::formulas;
use crate::reading::deal::kinds::{self, Kind};
use crate::values::number::Number;
use crate::values::parse::literal::Literal;

const LONGEST: usize = 2_000;
/// The days of a year, a factor, the 100 of a percentage: no constant needs to be larger.
const LARGEST_CONSTANT: i64 = 1_000;

/// The formula as the block language writes it, and its kind. An error is a sentence.
pub(super) fn checked(brief: &Brief<'_>, text: &str) -> Result<(String, Kind), String> {
    if text.len() > LONGEST {
        return Err(format!("It has more than {LONGEST} characters."));
    }
    let signs =
        [("==", "="), ("≤", "<="), ("≥", ">="), ("×", "*"), ("−", "-"), ("{", ""), ("}", "")];
    let text = signs.iter().fold(text.to_owned(), |text, (sign, ours)| text.replace(sign, ours));
    let text = formulas::rewritten(text.trim(), |name| {
        brief
            .item(name)
            .map(|item| item.id.clone())
            .ok_or(format!("`{name}` is no ID of the brief."))
    })?;
    if formulas::names(&text).is_empty() {
        return Err("It rests on no ID.".into());
    }
    if let Some(figure) = invented(&formulas::parse(&text)?) {
        return Err(format!(
            "`{}` is no ID, and a value cannot be made up.",
            &text[figure.span.clone()]
        ));
    }
    let (kind, _) = kinds::checked(&text, &|id| brief.item(id).map(|item| Kind::of(&item.said)))?;
    Ok((text, kind))
}

fn invented(formula: &Formula) -> Option<&Formula> {
    match &formula.shape {
        Shape::Literal(Literal::Money(..) | Literal::Date(_)) => Some(formula),
        Shape::Number(number) => (*number > Number::from(LARGEST_CONSTANT)).then_some(formula),
        Shape::Quotient(_, divisor) if divisor.shape == Shape::Number(Number::ZERO) => {
            Some(divisor)
        }
        // A tolerance is no fact about the deal.
        Shape::Call(path, parts) if path.head.name.eq_ignore_ascii_case("near") => {
            parts.iter().take(2).find_map(invented)
        }
        _ => formulas::parts(formula).into_iter().find_map(invented),
    }
}
