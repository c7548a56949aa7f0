//! Reads a solver's next reply, or the fault that came in its place.

use std::io::{Read, Seek, SeekFrom};

use super::launch::{Pipe, length};
use super::{Answered, Failure};
use crate::base::words;
use crate::smt::sexpr::{SExpr, SyntaxError};
use crate::values::number::COMPUTED_DIGITS;

fn quoted(text: &str) -> String {
    on_one_line(text, 200)
}

fn on_one_line(text: &str, most: usize) -> String {
    words::shortened(&text.split_whitespace().collect::<Vec<_>>().join(" "), most).into_owned()
}

/// The solver's last words on standard error, and its exit status.
fn death(pipe: &Pipe) -> Failure {
    const LAST_BYTES: u64 = 400;
    pipe.stop();
    let (mut file, mut said) = (&*pipe.stderr, Vec::new());
    let start = length(file).saturating_sub(LAST_BYTES);
    let _ = file.seek(SeekFrom::Start(start));
    let _ = file.take(LAST_BYTES).read_to_end(&mut said);
    let said = format!("{}{}", if start > 0 { "…" } else { "" }, String::from_utf8_lossy(&said));
    let (last_words, status) = said.split_at(said.rfind("\nexit status ").unwrap_or(0));
    let mut parts = vec![on_one_line(last_words, LAST_BYTES as usize), quoted(status)];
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
