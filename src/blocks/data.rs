//! Reads JSON files other than contracts, in the same encodings and with the same comments.

use jsonc_parser::ParseOptions;
use serde::de::DeserializeOwned;

use super::decode::{self, Cursor};
use super::{Refusal, pasted};

pub(crate) fn read<T: DeserializeOwned>(bytes: &[u8]) -> Result<T, Refusal> {
    let text = decode::text(bytes)?;
    let options = ParseOptions { allow_missing_commas: false, ..ParseOptions::default() };
    jsonc_parser::parse_to_serde_value(&pasted::plain_json(&text), &options).map_err(|error| {
        Refusal {
            place: Cursor::new(&text).place(error.range().start),
            cause: error.kind().to_string(),
        }
    })
}
