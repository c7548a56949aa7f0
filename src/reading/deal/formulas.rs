//! The names in a formula of a reading.

use regex::Captures;

use crate::base::pattern;
use crate::blocks::formula::{Formula, Shape};
use crate::blocks::lexer::{Lexer, Path};

/// An error is a sentence.
pub(crate) fn parse(text: &str) -> Result<Formula, String> {
    Formula::parse(&Lexer::default(), text, &(0..text.len())).map_err(|flaw| flaw.message)
}

/// What a formula consists of, from left to right.
pub(crate) fn parts(formula: &Formula) -> Vec<&Formula> {
    match &formula.shape {
        Shape::Number(_) | Shape::Literal(_) | Shape::Name(_) => Vec::new(),
        Shape::Negative(inner) | Shape::Not(inner) => vec![inner],
        Shape::Product(a, b) | Shape::Quotient(a, b) | Shape::Compare(_, a, b) => vec![a, b],
        Shape::Call(_, parts) | Shape::Sum(parts) | Shape::And(parts) | Shape::Or(parts) => {
            parts.iter().collect()
        }
    }
}

fn paths(formula: &Formula) -> Vec<&Path> {
    match &formula.shape {
        Shape::Name(path) => vec![path],
        _ => parts(formula).into_iter().flat_map(paths).collect(),
    }
}

/// None in a formula that does not parse.
pub(crate) fn names(text: &str) -> Vec<String> {
    let names = |formula: Formula| paths(&formula).iter().map(|it| it.head.name.clone()).collect();
    parse(text).map(names).unwrap_or_default()
}

/// The formula with something else in place of each name. An error is a sentence.
pub(crate) fn rewritten(
    text: &str,
    mut replace: impl FnMut(&str) -> Result<String, String>,
) -> Result<String, String> {
    let (formula, mut result, mut done) = (parse(text)?, String::new(), 0);
    for path in paths(&formula) {
        if !path.attributes.is_empty() {
            return Err(format!("`{}` is no place and no role.", &text[path.span.clone()]));
        }
        result.extend([&text[done..path.span.start], &replace(&path.head.name)?]);
        done = path.span.end;
    }
    Ok(result + &text[done..])
}

/// `1.5 years` as `18 months`, since the block language has only whole periods.
pub(crate) fn with_whole_periods(text: &str) -> String {
    let in_months = |found: &Captures<'_>| {
        let digits: u64 = [&found[1], &found[2]].concat().parse().unwrap_or_default();
        match (12 * digits, 10_u64.pow(found[2].len() as u32)) {
            (months, scale) if months % scale == 0 => format!("{} months", months / scale),
            _ => found[0].to_owned(),
        }
    };
    pattern!(r"\b([0-9]{1,3})\.([0-9]{1,2}) ?years?\b").replace_all(text, in_months).into_owned()
}
