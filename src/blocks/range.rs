//! A range, such as `12-18 months`, which a formula takes for a subtraction.

use super::lexer::{Lexer, Token};
use super::{Flaw, Span};
use crate::values::number::Number;
use crate::values::parse::literal::Literal;

/// The first two values with a dash between them, the lesser first.
pub(crate) fn find(lexer: &Lexer, text: &str, span: &Span) -> Option<Flaw> {
    if !text[span.clone()].contains(['-', '−', '–', '‑']) {
        return None;
    }
    let tokens = lexer.tokens(text, span).ok()?;
    let is_operator = |token: &Token| matches!(token, Token::Plus | Token::Open | Token::Close);
    let is_all = tokens.iter().filter(|(token, _)| !is_operator(token)).count() == 4;
    tokens.windows(4).enumerate().find_map(|(index, window)| {
        let [(low, from), (Token::Minus, dash), (high, to), (next, _)] = window else {
            return None;
        };
        let is_tight = from.end == dash.start && dash.end == to.start;
        let before = index.checked_sub(1).map(|before| &tokens[before].0);
        let binds = |token: &Token| matches!(token, Token::Times | Token::Divide);
        let is_arithmetic = match (low, high) {
            _ if before.is_some_and(|before| binds(before) || *before == Token::Minus) => true,
            (Token::Number(zero), _) if zero.is_zero() && !is_tight => true,
            _ if is_all => false,
            // `(1-20%)*price`, `2-3*x`
            (Token::Number(Number::ONE), Token::Literal(Literal::Percent(_))) => true,
            (_, Token::Number(_)) if binds(next) => true,
            _ => !is_tight,
        };
        (!is_arithmetic && rises(low, high)).then(|| {
            let written = &text[from.start..to.end];
            Flaw::new(&(from.start..to.end), format!("`{written}` looks like a range"))
        })
    })
}

fn rises(low: &Token, high: &Token) -> bool {
    let figure = |token: &Token| match token {
        Token::Number(number) | Token::Literal(Literal::Money(number, _)) => Some(number.clone()),
        Token::Literal(Literal::Percent(share)) => Some(share * &100.into()),
        Token::Literal(Literal::Period(period)) => Some(period.count.into()),
        Token::Literal(Literal::Date(date)) => Some(i64::from(date.day()).into()),
        _ => None,
    };
    match (low, high) {
        (Token::Literal(low), Token::Literal(high)) => match (low, high) {
            (Literal::Date(low), Literal::Date(high)) => low < high,
            (Literal::Period(low), Literal::Period(high)) => low.rough_days() < high.rough_days(),
            (Literal::Money(low, _), Literal::Money(high, _))
            | (Literal::Percent(low), Literal::Percent(high)) => low < high,
            _ => false,
        },
        (Token::Literal(Literal::Date(_)), _) => false,
        _ => figure(low).zip(figure(high)).is_some_and(|(low, high)| low < high),
    }
}
