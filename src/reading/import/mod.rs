//! Turns an existing agreement into text blocks, each with the library clauses that may fit it.

mod accept;
mod filling;
mod names;
mod ranking;
mod sections;
mod stems;
mod write;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

pub(crate) use accept::{
    Accepted, KEY as SUGGESTIONS_KEY, accept_clause, suggestions, suggestions_of,
};

use crate::base::limits;
use crate::document::{self, Document};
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
    let refuse = |cause: String| format!("{name}: cannot be imported: {cause}");
    let document = Document::new(document::read(name, bytes).map_err(refuse)?);
    let sections = sections::cut(&document);
    if sections.is_empty() {
        return Err(refuse("it holds no text; a scan needs text recognition first".into()));
    }
    if sections.len() > limits::BLOCKS {
        let (count, limit) = (sections.len(), limits::BLOCKS);
        return Err(refuse(format!("it has {count} clauses, and the limit is {limit}")));
    }
    let suggestions = ranking::suggest(&sections, library)?;
    let bytes = write::contract(&sections, &suggestions, &document.content.set_aside);
    if bytes.len() > limits::FILE_BYTES {
        let limit = limits::FILE_BYTES >> 20;
        return Err(refuse(format!("the contract would be larger than the limit of {limit} MiB")));
    }
    Ok(Imported {
        bytes,
        blocks: sections.len(),
        suggested: suggestions.iter().filter(|list| !list.is_empty()).count(),
        set_aside: document.content.set_aside.len(),
        notes: document.content.notes,
        unread_pages: document.content.unread_pages,
    })
}
