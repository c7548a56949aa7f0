//! Prints terms and names as SMT-LIB2 that z3, cvc5 and yices all read alike.

use std::fmt::Write;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Operator, Sort, Symbol, SymbolId, Term};
use crate::base::words;
use crate::values::number::{Comparison, Number};

const WIDTH: usize = 96;
const LONGEST_NAME: usize = 120;

/// Hands out names that are readable, distinct and safe.
#[derive(Clone, Debug, Default)]
pub(crate) struct Namer {
    taken: FxHashSet<String>,
}

impl Namer {
    /// `subject.aspect`. The dot keeps every name apart from the built-in ones, such as `and` or `to_real`.
    pub fn name(&mut self, subject: &str, aspect: &str) -> String {
        let plain = format!("{}.{}", ascii(subject), ascii(aspect));
        let mut name = plain.clone();
        let mut attempt = self.taken.len();
        while !self.taken.insert(name.clone()) {
            attempt += 1;
            name = format!("{plain}~{attempt}");
        }
        match name.as_bytes()[0] {
            // These start numbers, or are reserved for the solver.
            b'.' => format!("~{name}"),
            b'0'..=b'9' | b'-' => format!("|{name}|"),
            _ => name,
        }
    }
}

fn ascii(text: &str) -> String {
    let mut ascii = String::with_capacity(text.len());
    for character in words::without_umlauts(text).chars().take(LONGEST_NAME) {
        match character {
            'a'..='z' | 'A'..='Z' | '0'..='9' | '_' | '-' | '.' => ascii.push(character),
            _ if character.is_alphanumeric() => {
                ascii.push_str(&format!("%{:x}", u32::from(character)))
            }
            _ => ascii.push('_'),
        }
    }
    ascii
}

/// The name of the constant that holds the result of each lookup.
pub(crate) type StandIns = FxHashMap<Term, String>;

#[derive(Clone, Copy)]
pub(crate) struct Printer<'a>(pub &'a [Symbol]);

impl Printer<'_> {
    pub fn declaration(self, symbol: SymbolId, out: &mut String) {
        let Symbol { name, sort, fixed, .. } = &self.0[symbol];
        let _ = match fixed {
            Some(number) => writeln!(out, "(define-fun {name} () {sort:?} {number})"),
            None => writeln!(out, "(declare-const {name} {sort:?})"),
        };
    }

    /// The term on one line.
    pub fn term(self, term: &Term, out: &mut String) {
        self.term_with(term, &StandIns::default(), out);
    }

    /// The same, with the names that stand in for lookups.
    pub fn term_with(self, term: &Term, stand_ins: &StandIns, out: &mut String) {
        match term {
            _ if term.is_nonlinear_step() && stand_ins.contains_key(term) => {
                out.push_str(&stand_ins[term]);
            }
            Term::Lookup(table, argument) => match stand_ins.get(term) {
                Some(name) => out.push_str(name),
                None => {
                    out.extend(["(", &table.name, " "]);
                    self.term_with(argument, stand_ins, out);
                    out.push(')');
                }
            },
            Term::Truth(truth) => out.push_str(if *truth { "true" } else { "false" }),
            Term::Number(number, sort) => numeral(number, *sort, out),
            Term::Symbol(symbol, _) => out.push_str(&self.0[*symbol].name),
            Term::Apply(operator, parts) => {
                let (head, parts) = spelling(*operator, parts);
                out.extend(["(", head]);
                for part in parts.iter() {
                    out.push(' ');
                    self.term_with(part, stand_ins, out);
                }
                out.push(')');
            }
        }
    }

    /// The term broken over lines where it is too long. Those lines start at `indent` or later.
    pub fn indented(self, term: &Term, stand_ins: &StandIns, indent: usize, out: &mut String) {
        let Term::Apply(operator, parts) = term else {
            return self.term_with(term, stand_ins, out);
        };
        if self.fits(term, stand_ins, out) {
            return;
        }
        let (head, parts) = spelling(*operator, parts);
        out.extend(["(", head]);
        let mut may_share_line = true;
        for part in parts.iter() {
            if may_share_line {
                out.push(' ');
                if self.fits(part, stand_ins, out) {
                    continue;
                }
                out.pop();
            }
            let _ = write!(out, "\n{:indent$}", "");
            let start = out.len();
            self.indented(part, stand_ins, (indent + 2).min(WIDTH / 2), out);
            may_share_line = !out[start..].contains('\n');
        }
        out.push(')');
    }

    /// Writes the term only if the last line has room for it.
    fn fits(self, term: &Term, stand_ins: &StandIns, out: &mut String) -> bool {
        let start = out.len();
        let line = out.rfind('\n').map_or(0, |end| end + 1);
        self.term_with(term, stand_ins, out);
        let fits = out.len() - line <= WIDTH;
        if !fits {
            out.truncate(start);
        }
        fits
    }
}

fn spelling(operator: Operator, parts: &[Term]) -> (&'static str, std::borrow::Cow<'_, [Term]>) {
    let head = match (operator, parts) {
        (Operator::Add, [minuend, Term::Apply(Operator::Negate, subtrahend)]) => {
            return ("-", vec![minuend.clone(), subtrahend[0].clone()].into());
        }
        (Operator::Add, _) => "+",
        (Operator::Not, _) => "not",
        (Operator::And, _) => "and",
        (Operator::Or, _) => "or",
        (Operator::Implies, _) => "=>",
        (Operator::Ite, _) => "ite",
        (Operator::Iff | Operator::Compare(Comparison::Equal), _) => "=",
        (Operator::Compare(Comparison::NotEqual), _) => "distinct",
        (Operator::Compare(Comparison::Less), _) => "<",
        (Operator::Compare(Comparison::AtMost), _) => "<=",
        (Operator::Compare(Comparison::Greater), _) => ">",
        (Operator::Compare(Comparison::AtLeast), _) => ">=",
        (Operator::Negate, _) => "-",
        (Operator::Multiply, _) => "*",
        (Operator::Divide, _) => "/",
        (Operator::ToReal, _) => "to_real",
    };
    (head, parts.into())
}

fn numeral(number: &Number, sort: Sort, out: &mut String) {
    if number.is_negative() {
        out.push_str("(- ");
        numeral(&-number, sort, out);
        return out.push(')');
    }
    match number.to_decimal() {
        Some(digits) if sort == Sort::Real && number.is_whole() => out.extend([&digits, ".0"]),
        Some(digits) => out.push_str(&digits),
        None => {
            let fraction = number.to_rational();
            let _ = write!(out, "(/ {}.0 {}.0)", fraction.numer(), fraction.denom());
        }
    }
}
