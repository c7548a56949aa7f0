//! Reads S-expressions from a solver or a file, and the values in a model.

use std::fmt;
use std::io::{self, BufRead};
use std::thread;

use super::Sort;
use crate::values::number::{Number, Value};

const DEEPEST: usize = 1_000;
/// For a caller that runs on [`with_deep_stack`].
const DEEPEST_ON_DEEP_STACK: usize = 100_000;
const DEEP_STACK_BYTES: usize = 512 * 1024 * 1024;
const LONGEST_BYTES: usize = 32 * 1024 * 1024;
const LONGEST_NUMERAL: usize = 20_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum SExpr {
    /// As it was written, with any bars or quotes.
    Atom(String),
    List(Vec<SExpr>),
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum SyntaxError {
    #[error("it ends in the middle of an expression")]
    Truncated,
    #[error("{0}")]
    Malformed(&'static str),
    #[error(transparent)]
    Io(#[from] io::Error),
}

/// Reads one expression at a time, and never more input than that needs.
pub(crate) struct Reader<R> {
    pub input: R,
    /// The line that the reader has reached.
    pub line: usize,
    /// The line on which the last expression began.
    pub first_line: usize,
    length: usize,
    deepest: usize,
    longest: usize,
}

/// Runs work on expressions as deep as generators write them. The stack takes memory only as it is used.
pub(crate) fn with_deep_stack<T: Send>(work: impl FnOnce() -> T + Send) -> io::Result<T> {
    thread::scope(|scope| {
        let worker =
            thread::Builder::new().stack_size(DEEP_STACK_BYTES).spawn_scoped(scope, work)?;
        Ok(worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    })
}

impl<R: BufRead> Reader<R> {
    pub fn new(input: R) -> Self {
        Self { input, line: 1, first_line: 1, length: 0, deepest: DEEPEST, longest: LONGEST_BYTES }
    }

    /// A reader of a file, whose expressions can have any length, and need [`with_deep_stack`].
    pub fn of_file(input: R) -> Self {
        Self { deepest: DEEPEST_ON_DEEP_STACK, longest: usize::MAX, ..Self::new(input) }
    }

    /// Admits expressions that need [`with_deep_stack`].
    pub fn allow_depth(&mut self) {
        self.deepest = DEEPEST_ON_DEEP_STACK;
    }

    fn peek(&mut self) -> Result<Option<u8>, SyntaxError> {
        loop {
            match self.input.fill_buf() {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                filled => return Ok(filled?.first().copied()),
            }
        }
    }

    fn take(&mut self, byte: u8) -> Result<(), SyntaxError> {
        self.input.consume(1);
        self.line += usize::from(byte == b'\n');
        self.length += 1;
        if self.length > self.longest {
            Err(SyntaxError::Malformed("an expression goes on without end"))
        } else {
            Ok(())
        }
    }

    /// The next expression, or `None` at the end of the input.
    pub fn read(&mut self) -> Result<Option<SExpr>, SyntaxError> {
        self.length = 0;
        let mut open: Vec<Vec<SExpr>> = Vec::new();
        let mut in_comment = false;
        while let Some(byte) = self.peek()? {
            in_comment = (in_comment || byte == b';') && !matches!(byte, b'\n' | b'\r');
            let is_blank = in_comment || byte.is_ascii_whitespace();
            if open.is_empty() && !is_blank {
                self.first_line = self.line;
            }
            if is_blank || matches!(byte, b'(' | b')') {
                self.take(byte)?;
            }
            let complete = match byte {
                _ if is_blank => continue,
                b'(' if open.len() >= self.deepest => {
                    return Err(SyntaxError::Malformed("it is nested too deeply"));
                }
                b'(' => {
                    open.push(Vec::new());
                    continue;
                }
                b')' => SExpr::List(
                    open.pop().ok_or(SyntaxError::Malformed("a bracket closes nothing"))?,
                ),
                _ => self.atom()?,
            };
            match open.last_mut() {
                Some(list) => list.push(complete),
                None => return Ok(Some(complete)),
            }
        }
        if open.is_empty() { Ok(None) } else { Err(SyntaxError::Truncated) }
    }

    fn atom(&mut self) -> Result<SExpr, SyntaxError> {
        let mut bytes = Vec::new();
        let mut quote = None;
        while let Some(byte) = self.peek()? {
            match quote {
                None if byte.is_ascii_whitespace() || matches!(byte, b'(' | b')' | b';') => break,
                None if matches!(byte, b'"' | b'|') => quote = Some(byte),
                Some(closing) if closing == byte => quote = None,
                _ => {}
            }
            self.take(byte)?;
            bytes.push(byte);
        }
        match quote {
            Some(_) => Err(SyntaxError::Truncated),
            None => Ok(SExpr::Atom(String::from_utf8_lossy(&bytes).into_owned())),
        }
    }
}

impl SExpr {
    pub fn atom(text: impl ToString) -> Self {
        Self::Atom(text.to_string())
    }

    pub fn call(head: &str, arguments: impl IntoIterator<Item = Self>) -> Self {
        Self::List([Self::atom(head)].into_iter().chain(arguments).collect())
    }

    /// An atom without its bars. A string keeps its quotes, and so never passes for a name.
    pub fn symbol(&self) -> Option<&str> {
        match self {
            Self::Atom(atom) => Some(atom.trim_matches('|')),
            Self::List(_) => None,
        }
    }

    /// What follows the first item of a list.
    pub fn arguments(&self) -> &[Self] {
        self.items().and_then(|items| items.get(1..)).unwrap_or_default()
    }

    /// The expression and all that is in it, outer parts first.
    pub fn parts(&self) -> impl Iterator<Item = &Self> {
        let mut waiting = vec![self];
        std::iter::from_fn(move || {
            let next = waiting.pop()?;
            waiting.extend(next.items().unwrap_or_default().iter().rev());
            Some(next)
        })
    }

    /// An atom without its bars or quotes.
    pub fn word(&self) -> Option<&str> {
        match self {
            Self::Atom(atom) => Some(atom.trim_matches(['|', '"'])),
            Self::List(_) => None,
        }
    }

    pub fn items(&self) -> Option<&[Self]> {
        match self {
            Self::List(items) => Some(items),
            Self::Atom(_) => None,
        }
    }

    /// The first word of a list.
    pub fn head(&self) -> Option<&str> {
        self.items()?.first()?.word()
    }

    /// Whether it has a decimal with a fraction, which is how some solvers round an irrational.
    pub fn may_be_rounded(&self) -> bool {
        match self {
            Self::Atom(atom) => atom
                .split_once('.')
                .is_some_and(|(_, digits)| digits.bytes().any(|digit| digit != b'0')),
            Self::List(items) => items.iter().any(Self::may_be_rounded),
        }
    }

    /// A value of the given sort, in any of the forms that solvers print.
    pub fn value(&self, sort: Sort) -> Option<Value> {
        let is_algebraic =
            matches!(self.head(), Some("root-obj" | "root-of-with-interval" | "witness" | "_"));
        match sort {
            Sort::Bool => self.word()?.parse().ok().map(Value::Truth),
            Sort::Real if is_algebraic => Some(Value::Inexact),
            Sort::Real => self.number().map(Value::Number),
            Sort::Int => self.number().filter(Number::is_whole).map(Value::Number),
        }
    }

    pub fn number(&self) -> Option<Number> {
        match self {
            Self::Atom(atom) if atom.len() > LONGEST_NUMERAL => None,
            Self::Atom(atom) => match atom.strip_prefix('-') {
                Some(digits) => Some(-&Number::from_decimal(digits)?),
                None => Number::from_decimal(atom),
            },
            Self::List(items) => match (self.head()?, &items[1..]) {
                ("-", [inner]) => Some(-&inner.number()?),
                ("to_real", [inner]) => inner.number(),
                ("/", [dividend, divisor]) => dividend.number()?.checked_div(&divisor.number()?),
                _ => None,
            },
        }
    }
}

impl fmt::Display for SExpr {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Atom(atom) => out.write_str(atom),
            Self::List(items) => {
                out.write_str("(")?;
                for (index, item) in items.iter().enumerate() {
                    write!(out, "{}{item}", if index == 0 { "" } else { " " })?;
                }
                out.write_str(")")
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn value(text: &str, sort: Sort) -> Option<String> {
        let value = Reader::new(text.as_bytes()).read().unwrap()?.value(sort)?;
        Some(value.number().map_or_else(|| format!("{value:?}"), Number::to_string))
    }

    #[test]
    fn reads_every_form_of_a_value() {
        assert_eq!(value("2.05", Sort::Real).unwrap(), "2.05");
        assert_eq!(value("(- (/ 1.0 3.0))", Sort::Real).unwrap(), "-1/3");
        assert_eq!(value("(/ (- 1) 3)", Sort::Real).unwrap(), "-1/3");
        assert_eq!(value("(- 7)", Sort::Int).unwrap(), "-7");
        assert_eq!(value("(root-obj (+ (^ x 2) (- 2)) 1)", Sort::Real).unwrap(), "Inexact");
        assert_eq!(value("1.5", Sort::Int), None);
        assert_eq!(value("(/ 1 0)", Sort::Real), None);
        assert_eq!(value("1", Sort::Bool), None);
    }

    #[test]
    fn brackets_in_quotes_and_comments_are_text() {
        let mut reader = Reader::new("; (\n(|Schäden (| \"a)\"\"b\") next".as_bytes());
        assert_eq!(reader.read().unwrap().unwrap().to_string(), "(|Schäden (| \"a)\"\"b\")");
        assert_eq!(reader.read().unwrap().unwrap().word(), Some("next"));
        assert!(reader.read().unwrap().is_none());
        assert!(matches!(Reader::new(&b"((x 1"[..]).read(), Err(SyntaxError::Truncated)));
    }

    #[test]
    fn mutated_replies_are_read_or_refused() {
        let reply = br#"((|1x.v| (- (/ 1.0 3.0))) (n 2) (b true) (r (root-obj (+ (^ x 2) (- 2)) 1))) "done 1""#;
        let mut random = fastrand::Rng::with_seed(7);
        let (mut read, mut refused) = (0, 0);
        for _ in 0..20_000 {
            let mut bytes = reply.to_vec();
            for _ in 0..random.usize(1..5) {
                let at = random.usize(..bytes.len());
                bytes[at] =
                    if random.bool() { random.u8(..) } else { reply[random.usize(..reply.len())] };
            }
            match Reader::new(&bytes[..]).read() {
                Ok(Some(reply)) => {
                    let parts =
                        reply.items().unwrap_or_default().iter().filter_map(SExpr::items).flatten();
                    read += parts.filter(|part| part.value(Sort::Real).is_some()).count();
                    assert_eq!(
                        Reader::new(reply.to_string().as_bytes()).read().unwrap(),
                        Some(reply)
                    );
                }
                _ => refused += 1,
            }
        }
        assert!(read > 1_000 && refused > 1_000, "{read} values read, {refused} replies refused");
    }
}
