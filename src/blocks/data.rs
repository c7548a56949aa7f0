//! Reads JSON files other than contracts, in the same encodings and with the same comments.

use std::ops::Range;

use jsonc_parser::tokens::Token;
use jsonc_parser::{Scanner, ScannerOptions};
use serde::de::DeserializeOwned;

use super::pasted;
use crate::base::decode;
use crate::base::place::{Cursor, Refusal};

/// Goes through serde_json, which also knows the place of a value that its type refuses.
pub(crate) fn read<T: DeserializeOwned>(bytes: &[u8]) -> Result<T, Refusal> {
    let text = decode::text(bytes)?;
    let json = strict(&pasted::plain_json(&text));
    serde_json::from_slice(&json).map_err(|error| {
        let lines = json.split_inclusive(|byte| *byte == b'\n');
        let start: usize = lines.take(error.line().saturating_sub(1)).map(<[u8]>::len).sum();
        let mut offset = (start + error.column().saturating_sub(1)).min(json.len());
        // The last value of an object is refused only at the brace behind it.
        if error.is_data() && json.get(offset) == Some(&b'}') {
            offset = json[..offset].trim_ascii_end().len();
        }
        let message = error.to_string();
        let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
        Refusal {
            place: Cursor::new(&text).place(offset),
            cause: if error.is_data() { cause.into() } else { format!("broken JSON: {cause}") },
        }
    })
}

/// The JSON with spaces in place of comments and trailing commas.
fn strict(json: &str) -> Vec<u8> {
    let mut bytes = json.as_bytes().to_vec();
    let mut scanner = Scanner::new(json, &ScannerOptions::default());
    let mut comma: Option<Range<usize>> = None;
    while let Ok(Some(token)) = scanner.scan() {
        let range = scanner.token_start()..scanner.token_end();
        match token {
            Token::CommentLine(_) | Token::CommentBlock(_) => bytes[range].fill(b' '),
            Token::CloseBrace | Token::CloseBracket => {
                bytes[comma.take().unwrap_or_default()].fill(b' ');
            }
            _ => comma = matches!(token, Token::Comma).then_some(range),
        }
    }
    bytes
}
