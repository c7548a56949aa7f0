//! The steps that many clauses' tests start with, by name.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use serde::{Deserialize, Deserializer, de};

use super::Step;
use crate::base::words;

static PREAMBLES: LazyLock<BTreeMap<String, Vec<Step>>> = LazyLock::new(|| {
    serde_json::from_str(include_str!("../../blocks/preambles.json")).expect("built-in preambles")
});

/// Reads a preamble's name as its steps.
pub(super) fn steps<'de, D: Deserializer<'de>>(source: D) -> Result<&'static [Step], D::Error> {
    let name = String::deserialize(source)?;
    PREAMBLES.get(&name).map(Vec::as_slice).ok_or_else(|| {
        let known = words::list(&PREAMBLES.keys().collect::<Vec<_>>(), "and");
        de::Error::custom(format!("there is no preamble `{name}`. The preambles are {known}."))
    })
}
