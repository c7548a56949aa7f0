//! Reads a solver's next reply, or the fault that came in its place.

use super::launch::Pipe;
use super::{Answered, Failure};
use crate::base::mutex::lock;
use crate::base::words;
use crate::smt::sexpr::{SExpr, SyntaxError};
use crate::values::number::COMPUTED_DIGITS;

fn quoted(text: &str) -> String {
    words::shortened(&on_one_line(text), 200).into_owned()
}

fn on_one_line(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// The solver's last words on standard error, and its exit status.
fn death(pipe: &Pipe) -> Failure {
    let (last_words, ending) = lock(&pipe.child).death();
    let mut parts = vec![on_one_line(&last_words), ending.unwrap_or_default()];
    parts.retain(|part| !part.is_empty());
    Failure::Died(if parts.is_empty() { String::new() } else { format!(" ({})", parts.join("; ")) })
}

fn has_too_many_digits(reply: &SExpr) -> bool {
    match reply {
        SExpr::Atom(atom) => atom.bytes().take_while(u8::is_ascii_digit).count() > COMPUTED_DIGITS,
        SExpr::List(items) => items.iter().any(has_too_many_digits),
    }
}

pub(super) fn reply(pipe: &mut Pipe, is_expected: impl Fn(&SExpr) -> bool) -> Answered<SExpr> {
    loop {
        return match pipe.reader.read() {
            Ok(Some(reply)) if reply.word() == Some("success") => continue,
            Ok(Some(reply)) if reply.head() == Some("error") => {
                let message = reply.items().and_then(<[SExpr]>::last).and_then(SExpr::word);
                Err(Failure::Error(quoted(message.unwrap_or_default())))
            }
            Ok(Some(reply)) if has_too_many_digits(&reply) => Err(Failure::TooManyDigits),
            Ok(Some(reply)) if is_expected(&reply) => Ok(reply),
            // What ends a word stays in the buffer, so the output ended in the middle of this one.
            Ok(Some(SExpr::Atom(_))) if pipe.reader.input.buffer().is_empty() => Err(death(pipe)),
            Ok(Some(reply)) if reply.word() == Some("unsupported") => {
                Err(Failure::Error("unsupported".into()))
            }
            Ok(Some(reply)) => Err(Failure::Rubbish(format!("`{}`", quoted(&reply.to_string())))),
            Err(SyntaxError::Malformed(how)) => Err(Failure::Rubbish(how.into())),
            Ok(None) | Err(SyntaxError::Truncated | SyntaxError::Io(_)) => Err(death(pipe)),
        };
    }
}
