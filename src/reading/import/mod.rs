//! Turns an existing agreement into blocks: its text, with the library clauses that may fit, and its reading.

mod accept;
mod calendars;
mod ranker;
mod sections;
mod stems;
mod suggest;
mod values;
mod warrantors;
mod write;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

pub(crate) use accept::{
    Accepted, KEY as SUGGESTIONS_KEY, accept_clause, suggestions, suggestions_of,
};

use super::Agreement;
use super::deal::blocks::Blocks;
use super::deal::scope::Scope;
use super::deal::{self, Reading, claims};
use crate::base::limits;
use crate::library::Library;

/// A library clause that may fit a block, with the values that the block's text has for it.
#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(rename_all = "PascalCase")]
pub(crate) struct Suggestion {
    pub clause: String,
    #[serde(default)]
    pub set: BTreeMap<String, String>,
}

/// A contract file, and what went into it.
pub(crate) struct Imported {
    pub bytes: Vec<u8>,
    pub blocks: usize,
    /// How many further blocks hold the reading.
    pub read: usize,
    /// How many blocks have a suggestion.
    pub suggested: usize,
    /// How many page numbers, running headers and the like are kept beside the blocks.
    pub set_aside: usize,
    /// What the file holds that could not be taken as it is.
    pub notes: Vec<String>,
    pub unread_pages: Vec<u32>,
}

/// The contract for an agreement in any format. An error starts with `name`.
pub(crate) fn convert(name: &str, bytes: &[u8], library: &Library) -> Result<Imported, String> {
    let agreement = Agreement::read(name, bytes).map_err(|error| error.to_string())?;
    with_reading(&agreement, deal::read(&agreement), library)
}

pub(crate) fn with_reading(
    agreement: &Agreement,
    reading: &Reading,
    library: &Library,
) -> Result<Imported, String> {
    let refuse = |cause: String| format!("{}: cannot be imported: {cause}", agreement.name);
    let (document, scope) = (&agreement.document, Scope::new(reading));
    let (sections, mut read) = (sections::cut(document), Blocks::new(agreement, &scope));
    claims::add(&mut read, agreement, &scope);
    if sections.is_empty() {
        return Err(refuse("it holds no text; a scan needs text recognition first".into()));
    }
    if sections.len() + read.json.len() >= limits::BLOCKS {
        let (count, limit) = (sections.len() + read.json.len(), limits::BLOCKS);
        return Err(refuse(format!("it has {count} clauses and ties, and the limit is {limit}")));
    }
    let mut suggestions = suggest::for_sections(&sections, library)?;
    values::add_roles(&mut suggestions, &sections, reading, library);
    let bytes = write::contract(&sections, &suggestions, &read.json, &document.content.set_aside);
    let gaps = reading.gaps.iter().chain(&read.gaps).map(|gap| gap.message.clone());
    if bytes.len() > limits::FILE_BYTES {
        let limit = limits::FILE_BYTES >> 20;
        return Err(refuse(format!("the contract would be larger than the limit of {limit} MiB")));
    }
    Ok(Imported {
        bytes,
        blocks: sections.len(),
        read: read.json.len(),
        suggested: suggestions.iter().filter(|list| !list.is_empty()).count(),
        set_aside: document.content.set_aside.len(),
        notes: document.content.notes.iter().cloned().chain(gaps).collect(),
        unread_pages: document.content.unread_pages.clone(),
    })
}
