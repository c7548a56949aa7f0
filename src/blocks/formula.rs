//! Parses infix and prefix formulas. Names stay unresolved here.

use super::lexer::{Lexer, Path, Token};
use super::{Flaw, Span};
use crate::base::limits;
use crate::values::number::{Comparison, Number};
use crate::values::parse::literal::{self, Literal};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Formula {
    pub shape: Shape,
    pub span: Span,
    depth: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    Number(Number),
    Literal(Literal),
    Name(Path),
    /// `pay(…)` or `shares.transfer(…)`.
    Call(Path, Vec<Formula>),
    Negative(Box<Formula>),
    Sum(Vec<Formula>),
    Product(Box<Formula>, Box<Formula>),
    Quotient(Box<Formula>, Box<Formula>),
    Compare(Comparison, Box<Formula>, Box<Formula>),
    Not(Box<Formula>),
    And(Vec<Formula>),
    Or(Vec<Formula>),
}

impl Formula {
    pub fn parse(lexer: &Lexer, text: &str, span: &Span) -> Result<Self, Flaw> {
        let mut parser = Parser { text, tokens: lexer.tokens(text, span)?, next: 0, depth: 0 };
        let formula = parser.infix(0)?;
        match parser.peek() {
            Token::End => Ok(formula),
            Token::Close => Err(Flaw::new(parser.span(), "This bracket closes nothing.")),
            _ if matches!(&text[parser.span().clone()], "to" | "bis") => {
                Err(Flaw::new(span, "This looks like a range. Give one value."))
            }
            _ => Err(parser.expected("an operator or the end of the line")),
        }
    }

    fn new(shape: Shape, span: Span) -> Result<Self, Flaw> {
        let deepest = |parts: &[Self]| parts.iter().map(|part| part.depth).max().unwrap_or(0);
        let depth = 1 + match &shape {
            Shape::Number(_) | Shape::Literal(_) | Shape::Name(_) => 0,
            Shape::Negative(inner) | Shape::Not(inner) => inner.depth,
            Shape::Product(a, b) | Shape::Quotient(a, b) | Shape::Compare(_, a, b) => {
                a.depth.max(b.depth)
            }
            Shape::Call(_, parts) | Shape::Sum(parts) | Shape::And(parts) | Shape::Or(parts) => {
                deepest(parts)
            }
        };
        if depth > limits::NESTING { Err(too_deep(&span)) } else { Ok(Self { shape, span, depth }) }
    }

    /// Applies a binary operator. Sums and conjunctions stay flat, so that long ones are not deep.
    fn join(self, operator: &Token, right: Self) -> Result<Self, Flaw> {
        let span = self.span.start..right.span.end;
        let right = match operator {
            Token::Minus => {
                let span = right.span.clone();
                Self::new(Shape::Negative(right.into()), span)?
            }
            _ => right,
        };
        let mut left = self;
        if let (Token::Plus | Token::Minus, Shape::Sum(parts))
        | (Token::And, Shape::And(parts))
        | (Token::Or, Shape::Or(parts)) = (operator, &mut left.shape)
        {
            let depth = left.depth.max(right.depth + 1);
            parts.push(right);
            return Ok(Self { shape: left.shape, span, depth });
        }
        let shape = match operator {
            Token::And => Shape::And(vec![left, right]),
            Token::Or => Shape::Or(vec![left, right]),
            Token::Times => Shape::Product(left.into(), right.into()),
            Token::Divide => Shape::Quotient(left.into(), right.into()),
            Token::Compare(comparison) => Shape::Compare(*comparison, left.into(), right.into()),
            _ => Shape::Sum(vec![left, right]),
        };
        Self::new(shape, span)
    }
}

fn too_deep(span: &Span) -> Flaw {
    Flaw::new(
        span,
        format!("The formula is nested deeper than the limit of {} levels.", limits::NESTING),
    )
}

const COMPARISON: u8 = 3;

fn precedence(token: &Token) -> Option<u8> {
    match token {
        Token::Or => Some(1),
        Token::And => Some(2),
        Token::Compare(_) => Some(COMPARISON),
        Token::Plus | Token::Minus => Some(4),
        Token::Times | Token::Divide => Some(5),
        _ => None,
    }
}

struct Parser<'a> {
    text: &'a str,
    tokens: Vec<(Token, Span)>,
    next: usize,
    depth: usize,
}

impl Parser<'_> {
    fn at(&self, index: usize) -> &(Token, Span) {
        &self.tokens[index.min(self.tokens.len() - 1)]
    }

    fn peek(&self) -> &Token {
        &self.at(self.next).0
    }

    fn span(&self) -> &Span {
        &self.at(self.next).1
    }

    /// The next token, with the words `and`, `or` and `not` read as operators.
    /// They are operators only before an operand, so an object may still be called `and`.
    fn operator(&self) -> Token {
        let before_operand = matches!(
            self.at(self.next + 1).0,
            Token::Number(_) | Token::Literal(_) | Token::Path(_) | Token::Open | Token::Not
        );
        match &self.text[self.span().clone()] {
            "and" if before_operand => Token::And,
            "or" if before_operand => Token::Or,
            "not" if before_operand => Token::Not,
            _ => self.peek().clone(),
        }
    }

    fn expected(&self, what: &str) -> Flaw {
        let message = match self.peek() {
            Token::End => format!("The formula ends where {what} should follow."),
            _ => format!("Expected {what}, but found `{}`.", &self.text[self.span().clone()]),
        };
        Flaw::new(self.span(), message)
    }

    fn infix(&mut self, above: u8) -> Result<Formula, Flaw> {
        let left = self.operand()?;
        self.infix_after(left, above)
    }

    fn infix_after(&mut self, mut left: Formula, above: u8) -> Result<Formula, Flaw> {
        let mut previous = 0;
        loop {
            let operator = self.operator();
            let Some(level) = precedence(&operator).filter(|level| *level > above) else {
                return Ok(left);
            };
            if level == COMPARISON
                && previous == COMPARISON
                && operator != Token::Compare(Comparison::Equal)
            {
                return Err(Flaw::new(
                    self.span(),
                    "Comparisons cannot be chained. Write `a<b && b<c`.",
                ));
            }
            previous = level;
            self.next += 1;
            let right = self.infix(level)?;
            left = self.joined(left, &operator, right)?;
        }
    }

    /// A factor or a divisor is often a rate or a price per share, which may have three decimals.
    fn joined(&self, left: Formula, operator: &Token, right: Formula) -> Result<Formula, Flaw> {
        if matches!(operator, Token::Times | Token::Divide) {
            for side in [&left, &right] {
                let side = if let Shape::Negative(inner) = &side.shape { inner } else { side };
                if matches!(side.shape, Shape::Literal(Literal::Money(..))) {
                    let written = self.text[side.span.clone()].trim_matches(['(', ')', '+', ' ']);
                    if let Some(doubt) = literal::all_of(written).and_then(|it| it.doubt) {
                        return Err(Flaw::new(&side.span, doubt));
                    }
                }
            }
        }
        left.join(operator, right)
    }

    fn operand(&mut self) -> Result<Formula, Flaw> {
        self.depth += 1;
        if self.depth > limits::NESTING {
            return Err(too_deep(self.span()));
        }
        let span = self.span().clone();
        let token = if self.operator() == Token::Not { Token::Not } else { self.peek().clone() };
        if precedence(&token).is_some_and(|level| level != 4)
            || matches!(token, Token::Close | Token::Comma | Token::End)
        {
            return Err(self.expected("a number or a name"));
        }
        self.next += 1;
        let formula = match token {
            Token::Number(number) => Formula::new(Shape::Number(number), span),
            Token::Literal(literal) => Formula::new(Shape::Literal(literal), span),
            Token::Path(path) if *self.peek() == Token::Open && self.span().start == span.end => {
                self.call(path)
            }
            Token::Path(path) if *self.peek() == Token::Open && is_action(&path) => self.call(path),
            Token::Path(path) => Formula::new(Shape::Name(path), span),
            Token::Open => self.bracket(span.start),
            sign => self.operand().and_then(|inner| signed(&sign, span.start, inner)),
        };
        self.depth -= 1;
        formula
    }

    fn call(&mut self, path: Path) -> Result<Formula, Flaw> {
        self.next += 1;
        let mut arguments = Vec::new();
        while *self.peek() != Token::Close {
            arguments.push(self.infix(0)?);
            if *self.peek() != Token::Comma {
                break;
            }
            self.next += 1;
        }
        let span = path.span.start..self.close()?;
        Formula::new(Shape::Call(path, arguments), span)
    }

    fn close(&mut self) -> Result<usize, Flaw> {
        if *self.peek() != Token::Close {
            return Err(self.expected("a closing bracket"));
        }
        self.next += 1;
        Ok(self.at(self.next - 1).1.end)
    }

    fn bracket(&mut self, start: usize) -> Result<Formula, Flaw> {
        let operator = self.operator();
        let is_sign = matches!(operator, Token::Plus | Token::Minus);
        let mut formula = if precedence(&operator).is_none() || is_sign && self.touches_next() {
            self.infix(0)?
        } else {
            let sign_start = self.span().start;
            self.next += 1;
            let first = self.operand()?;
            if is_sign && !self.starts_prefix_operand() {
                // `(- a + b)` and `(- 2)` are infix after all.
                self.infix_after(signed(&operator, sign_start, first)?, 0)?
            } else {
                self.prefix(&operator, first)?
            }
        };
        formula.span = start..self.close()?;
        Ok(formula)
    }

    fn prefix(&mut self, operator: &Token, first: Formula) -> Result<Formula, Flaw> {
        let mut formula = first;
        loop {
            let next = self.operand()?;
            formula = self.joined(formula, operator, next)?;
            if matches!(operator, Token::Compare(_)) || !self.starts_prefix_operand() {
                return Ok(formula);
            }
        }
    }

    fn touches_next(&self) -> bool {
        self.span().end == self.at(self.next + 1).1.start
    }

    fn starts_prefix_operand(&self) -> bool {
        match self.peek() {
            Token::Number(_) | Token::Literal(_) | Token::Path(_) | Token::Open | Token::Not => {
                true
            }
            Token::Minus => self.touches_next() && self.at(self.next - 1).1.end < self.span().start,
            _ => false,
        }
    }
}

fn is_action(path: &Path) -> bool {
    match path.attributes.last() {
        Some(last) => last.name == "transfer",
        None => path.head.name == "pay",
    }
}

fn signed(sign: &Token, start: usize, inner: Formula) -> Result<Formula, Flaw> {
    let span = start..inner.span.end;
    match sign {
        Token::Minus => Formula::new(Shape::Negative(inner.into()), span),
        Token::Not => Formula::new(Shape::Not(inner.into()), span),
        _ => Ok(inner),
    }
}
