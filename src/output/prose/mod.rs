//! The contract as a document in one language: what every format prints, and no markup.
//!
//! No string in it holds a line break or a control character. A format adds only its own escaping.

mod faulty_values;
mod filling;
mod formula;
mod layout;
mod logic;
mod measures;
mod nouns;
mod runs;
mod surrounding_words;
mod values;

pub(crate) use faulty_values::contradictions;
pub(crate) use layout::text_only_clauses;
pub(crate) use runs::safe;

use crate::base::place::Place;
use crate::blocks::BlockId;
use crate::contract::{Contract, Target};
use crate::values::language::Language;

#[derive(Clone, Debug)]
pub(crate) struct Document {
    pub language: Language,
    /// One for each block, so that a [`BlockId`] is an index into it.
    pub passages: Vec<Passage>,
}

/// One block. Its parts are printed in the order of these fields.
#[derive(Clone, Debug)]
pub(crate) struct Passage {
    pub block: BlockId,
    /// Differs from the document's where the block has no text in that language.
    pub language: Language,
    /// The title of the contract, or of an annex.
    pub title: Option<Vec<Run>>,
    /// The clause's number as printed: `1.2`, `(1.2)`, `§ 3`. It stands before the heading or,
    /// without one, before the first paragraph, and neither repeats it.
    pub number: Option<String>,
    pub heading: Option<Heading>,
    pub paragraphs: Vec<Paragraph>,
    /// How many clauses hold the block, its own included.
    pub depth: usize,
    /// Whether it gives the analyses anything to check. Otherwise it is text only.
    pub has_logic: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Heading {
    /// From 1, for the outermost below the title.
    pub level: usize,
    pub runs: Vec<Run>,
}

#[derive(Clone, Debug)]
pub(crate) struct Paragraph {
    /// The `a)` or `(iv)` of an item in a list.
    pub marker: Option<String>,
    pub runs: Vec<Run>,
}

#[derive(Clone, Debug)]
pub(crate) enum Run {
    Words(String),
    /// A placeholder, filled in. `written` includes the `$`.
    Value {
        text: String,
        target: Target,
        written: String,
        /// Where it stands, if the text goes on with a unit of time that is not the value's.
        wrong_unit: Option<Place>,
    },
    /// A placeholder without a value; without a target, its name does not resolve.
    /// `text` is its name in brackets.
    Blank {
        text: String,
        target: Option<Target>,
        written: String,
        place: Place,
        /// Why it is blank, as the end of a sentence about it.
        cause: &'static str,
    },
}

impl Document {
    pub fn new(contract: &Contract, language: Language) -> Self {
        Self { language, passages: layout::passages(contract, language) }
    }

    /// The first title, as plain text.
    pub fn title(&self) -> Option<String> {
        self.passages.iter().find_map(|passage| passage.title.as_deref()).map(plain)
    }
}

impl Passage {
    /// A clause that no analysis reads. A heading alone is no clause.
    pub fn is_text_only(&self) -> bool {
        !self.has_logic && !self.paragraphs.is_empty()
    }

    /// The runs of the title, the heading and the paragraphs.
    pub fn runs(&self) -> impl Iterator<Item = &Run> {
        let heading = self.heading.iter().flat_map(|heading| &heading.runs);
        let body = self.paragraphs.iter().flat_map(|paragraph| &paragraph.runs);
        self.title.iter().flatten().chain(heading).chain(body)
    }
}

impl Run {
    pub fn text(&self) -> &str {
        match self {
            Self::Words(text) | Self::Value { text, .. } | Self::Blank { text, .. } => text,
        }
    }
}

pub(crate) fn plain(runs: &[Run]) -> String {
    runs.iter().map(Run::text).collect()
}

/// The block's text on one line. A placeholder without a value stays visible, in brackets.
pub(crate) fn filled_text(contract: &Contract, block: BlockId) -> String {
    let (lines, _) = runs::lines(contract, block, Language::English);
    let lines: Vec<String> = lines.iter().map(|line| plain(line)).collect();
    lines.join(" ")
}

/// Whether the block is printed as a heading, with no text under it.
pub(crate) fn is_heading_only(contract: &Contract, block: BlockId) -> bool {
    let passage = &Document::new(contract, Language::English).passages[block];
    passage.heading.is_some() && passage.paragraphs.is_empty()
}
