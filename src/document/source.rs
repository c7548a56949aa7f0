//! What every format is read into.

use unicode_normalization::UnicodeNormalization;

#[derive(Default)]
pub(crate) struct Source {
    pub paragraphs: Vec<Paragraph>,
    /// Page numbers, running headers and other marks that belong to no clause.
    pub furniture: Vec<String>,
    pub notes: Vec<String>,
}

pub(crate) struct Paragraph {
    /// One line, with single spaces.
    pub text: String,
    pub role: Role,
    /// The level of its list, from 0, if the file's format numbers it.
    pub list_level: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Body,
    Title,
    Heading,
    /// A table's row or a footnote: it opens no clause, whatever it starts with.
    Attached,
    /// A line of a table of contents.
    Entry,
}

impl Source {
    pub fn push(&mut self, text: &str, role: Role, list_level: Option<usize>) {
        let text = tidy(text);
        if !text.is_empty() {
            self.paragraphs.push(Paragraph { text, role, list_level });
        }
    }

    pub fn set_aside(&mut self, text: &str) {
        self.furniture.extend(Some(tidy(text)).filter(|text| !text.is_empty()));
    }

    pub fn note(&mut self, note: &str) {
        if !self.notes.iter().any(|known| known == note) {
            self.notes.push(note.to_owned());
        }
    }
}

/// With single spaces, composed umlauts and nothing invisible.
pub(super) fn tidy(text: &str) -> String {
    let parts = text.split(|sign: char| sign.is_whitespace() || sign.is_control());
    let text = parts.filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" ");
    if text.is_ascii() {
        return text;
    }
    let invisible = ['\u{ad}', '\u{200b}', '\u{200e}', '\u{200f}', '\u{2060}', '\u{feff}'];
    let visible: String = text.nfc().filter(|sign| !invisible.contains(sign)).collect();
    visible.split_whitespace().collect::<Vec<_>>().join(" ")
}

impl From<Source> for super::content::Content {
    fn from(source: Source) -> Self {
        use super::content::{Automatic, Origin, Role as To};
        let mut content = Self::default();
        (content.set_aside, content.notes) = (source.furniture, source.notes);
        for Paragraph { text, role, list_level } in source.paragraphs {
            let split = list_level.zip(super::label::read(&text));
            let automatic = split.map(|(level, it)| Automatic { number: it.written.into(), level });
            for (index, cell) in split.map_or(&*text, |(_, it)| it.rest).split('|').enumerate() {
                if index > 0 {
                    content.push_tab();
                }
                content.push(cell, Origin::Generated);
            }
            let role = match role {
                Role::Body => To::Body,
                Role::Title => To::Title,
                Role::Heading => To::Heading,
                Role::Attached => To::Row,
                Role::Entry => To::Entry,
            };
            content.close(role, automatic);
        }
        content
    }
}
