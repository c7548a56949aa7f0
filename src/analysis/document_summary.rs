//! What a report says of the document that it is about.

use serde::Serialize;

use crate::document::Passage;

/// How much of an agreement was read, and what was not.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct DocumentSummary {
    /// How many words were read.
    pub words: usize,
    /// How many numbered clauses and limbs were recognised.
    pub clauses: usize,
    /// How many pages it has, where the format has pages.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pages: Option<u32>,
    /// How many sums of money and percentages were seen.
    pub amounts: usize,
    /// How many dates were seen.
    pub dates: usize,
    /// How many periods were seen.
    pub periods: usize,
    /// How many of those values were compared; `None` where none was.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reading: Option<ReadingSummary>,
    /// The reading file that was used.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reading_file: Option<String>,
    /// The annexes that it refers to, and that are not in the file.
    pub missing_annexes: Vec<String>,
    /// The earlier draft that it was compared with.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub earlier: Option<EarlierDraft>,
    /// The pages that are pictures, or whose letters have no known meaning. Nothing on them was checked.
    pub unread_pages: Vec<u32>,
    /// What else the file holds that was not read, in sentences.
    pub notes: Vec<String>,
}

/// How many of an agreement's values entered a tie that the solver checked.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct ReadingSummary {
    /// How many ties were checked.
    pub ties: usize,
    /// How many could not be, for a reason that a note gives.
    pub resting_ties: usize,
    /// How many sums of money and percentages entered a tie.
    pub amounts: usize,
    /// How many dates did.
    pub dates: usize,
    /// How many periods did.
    pub periods: usize,
    /// The amounts, dates and periods that entered none. In JSON only with `--unread`.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub unread: Vec<Passage>,
}

/// The draft that an agreement was compared with.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct EarlierDraft {
    /// Its name; `None` where it is the agreement itself, with its tracked changes rejected.
    pub file: Option<String>,
    /// How many values were changed since then.
    pub changed: usize,
    /// How many findings were left out because it had them too.
    pub left_out: usize,
}
