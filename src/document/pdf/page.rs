//! What is drawn on a page, as the extraction hands it over.

use serde::{Deserialize, Serialize};

#[derive(Debug, Default, Serialize, Deserialize)]
pub(super) struct Page {
    /// In the order of drawing, which need not be that of reading.
    pub runs: Vec<Run>,
    /// Watermarks and stamps: words that run across the others.
    pub turned: String,
    /// It is a picture, could not be interpreted, or has letters of no known meaning.
    pub is_unread: bool,
    /// Text was typed onto it, in a form's field or a note.
    pub has_typed_notes: bool,
}

/// A word, or a part of one in a style of its own. The page is turned so that it reads upright.
#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Run {
    pub text: String,
    pub left: f32,
    pub right: f32,
    /// Downwards.
    pub baseline: f32,
    pub size: f32,
    /// Left, bottom, right and top, on the page as it is stored.
    pub area: [f32; 4],
    pub is_bold: bool,
    pub is_struck: bool,
    pub ends_word: bool,
}
