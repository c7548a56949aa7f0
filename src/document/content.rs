//! What every format is read into: paragraphs of live text, each character with its place in the source.

use std::ops::Range;

use unicode_normalization::UnicodeNormalization;

/// In characters. An origin is counted from the start of its stretch, so that must be near.
const LONGEST_STRETCH: usize = 1024;

/// Bytes of [`Content::text`].
pub(crate) type Span = Range<usize>;

#[derive(Debug, Default)]
pub(crate) struct Content {
    /// Each paragraph ends in a line feed. Words have one space between them, and cells a tab.
    /// It holds no automatic number, page number, running head, note mark, or struck or hidden text.
    pub text: String,
    pub paragraphs: Vec<Paragraph>,
    /// Where each stretch of the text starts, and where that is in the source.
    origins: Vec<(usize, Origin)>,
    pub bold: Vec<Span>,
    /// The cross-references that the file's format keeps up.
    pub fields: Vec<Field>,
    /// Page numbers, running heads and other words that belong to no clause.
    pub set_aside: Vec<String>,
    /// What the file holds that could not be read, in sentences.
    pub notes: Vec<String>,
    /// How many pages it has, where the format has pages.
    pub pages: Option<u32>,
    /// The pages that are pictures, or whose letters have no known meaning.
    pub unread_pages: Vec<u32>,
    /// What it holds with its tracked changes rejected, if it has any. Its origins are not the file's.
    pub before_changes: Option<Box<Content>>,
}

#[derive(Clone, Debug)]
pub(crate) struct Paragraph {
    /// Without its line feed. Empty only if it has an automatic number.
    pub span: Span,
    pub role: Role,
    pub automatic: Option<Automatic>,
}

/// A number that the file's format puts before a paragraph.
#[derive(Clone, Debug)]
pub(crate) struct Automatic {
    pub number: String,
    /// From 0.
    pub level: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Body,
    Title,
    Heading,
    /// A row of a table that does not merely lay out clauses.
    Row,
    /// A footnote or a text box, behind the paragraph that it belongs to.
    Note,
    /// The second language of an agreement in two columns, behind the paragraph that it translates.
    Translation,
    /// A line of a table of contents.
    Entry,
}

#[derive(Clone, Debug)]
pub(crate) struct Field {
    /// What it shows.
    pub span: Span,
    pub target: Target,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Target {
    /// Its bookmark is gone.
    Lost,
    /// It shows the number of the paragraph at this position of the text.
    NumberAt(usize),
}

/// Where a character stands in its file.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Origin {
    /// The file's format makes it up, as it does a tick in a box.
    Generated,
    /// In decoded text, HTML or Markdown; both from 1. The column counts characters.
    Line { line: u32, column: u32 },
    /// So many characters into the `w:t` element that starts at this byte of a part,
    /// counted in UTF-8 and behind any byte order mark.
    Word { part: WordPart, element: u32, character: u32 },
    /// In the word that fills a box (left, bottom, right, top, in the page's points).
    Page { page: u32, area: [f32; 4] },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum WordPart {
    Document,
    Footnotes,
    Endnotes,
}

impl Origin {
    pub(super) fn after(self, characters: usize) -> Self {
        let more = characters as u32;
        match self {
            Self::Line { line, column } => Self::Line { line, column: column + more },
            Self::Word { part, element, character } => {
                Self::Word { part, element, character: character + more }
            }
            other => other,
        }
    }
}

impl Content {
    /// Adds text to the open paragraph, and gives its span. Any white space is one space.
    pub fn push(&mut self, text: &str, origin: Origin) -> Span {
        let (start, mut is_in_step) = (self.text.len(), false);
        for (index, sign) in text.chars().enumerate() {
            is_in_step &= index % LONGEST_STRETCH != 0;
            if is_invisible(sign) {
                is_in_step = false;
            } else if sign.is_whitespace() || sign.is_control() {
                is_in_step &= !self.is_at_a_gap();
                self.text.extend((!self.is_at_a_gap()).then_some(' '));
            } else {
                if !std::mem::replace(&mut is_in_step, true) {
                    self.origins.push((self.text.len(), origin.after(index)));
                }
                is_in_step = self.push_letter(sign);
            }
        }
        let start = (0..=start.min(self.text.len())).rfind(|at| self.text.is_char_boundary(*at));
        start.unwrap_or(0)..self.text.len()
    }

    /// Composes umlauts and spells out ligatures. Returns whether it added just one character.
    fn push_letter(&mut self, sign: char) -> bool {
        let last = || self.text.chars().next_back();
        if sign.is_ascii() {
            self.text.push(sign);
        } else if let Some(composed) =
            last().and_then(|last| unicode_normalization::char::compose(last, sign))
        {
            self.text.pop();
            self.text.push(composed);
            self.origins.pop_if(|(start, _)| *start > self.text.len() - composed.len_utf8());
            return false;
        } else if matches!(sign, '\u{fb00}'..='\u{fb06}') {
            self.text.extend(sign.nfkc());
            return false;
        } else {
            self.text.push(sign);
        }
        true
    }

    fn is_at_a_gap(&self) -> bool {
        self.text.is_empty() || self.text.ends_with([' ', '\t', '\n'])
    }

    /// Ends a cell, or a column of a line.
    pub fn push_tab(&mut self) {
        self.text.truncate(self.text.trim_end_matches(' ').len());
        self.text.push('\t');
    }

    /// Ends the open paragraph. One that shows nothing is dropped.
    pub fn close(&mut self, role: Role, automatic: Option<Automatic>) {
        let start = self.paragraphs.last().map_or(0, |last| last.span.end + 1);
        self.text.truncate(start + self.text[start..].trim_end().len());
        if self.text.len() > start || automatic.is_some() {
            self.paragraphs.push(Paragraph { span: start..self.text.len(), role, automatic });
            self.text.push('\n');
        }
    }

    pub fn put_aside(&mut self, text: &str) {
        self.set_aside.extend(Some(tidy(text)).filter(|text| !text.is_empty()));
    }

    pub fn note(&mut self, note: &str) {
        if !self.notes.iter().any(|known| known == note) {
            self.notes.push(note.to_owned());
        }
    }

    /// Where the character at a position of the text came from.
    pub fn origin(&self, position: usize) -> Origin {
        let index = self.origins.partition_point(|(start, _)| *start <= position);
        index.checked_sub(1).map_or(Origin::Generated, |index| {
            let (start, origin) = self.origins[index];
            origin.after(self.text.get(start..position).map_or(0, |text| text.chars().count()))
        })
    }

    /// Where each character of a span came from, apart from its spaces.
    pub(super) fn letters(&self, span: &Span) -> impl DoubleEndedIterator<Item = Origin> {
        let letters = self.text[span.clone()].char_indices().filter(|(_, it)| !it.is_whitespace());
        letters.map(|(at, _)| self.origin(span.start + at))
    }

    /// Where a mark may stand, the best first: the span, the words behind it, and those before it.
    pub(super) fn places_near(&self, span: Option<&Span>) -> impl Iterator<Item = Span> {
        let (before, behind) = self.text.split_at(span.map_or(0, |span| span.start));
        let words = behind.split_whitespace().chain(before.split_whitespace().rev());
        let words = words.map(|word| {
            let start = word.as_ptr().addr() - self.text.as_ptr().addr();
            start..start + word.len()
        });
        span.cloned().into_iter().chain(words)
    }

    pub fn paragraph_at(&self, position: usize) -> usize {
        self.paragraphs.partition_point(|one| one.span.start <= position).saturating_sub(1)
    }
}

fn is_invisible(sign: char) -> bool {
    matches!(sign, '\u{ad}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' | '\u{feff}')
}

/// With single spaces, composed umlauts and nothing invisible.
pub(crate) fn tidy(text: &str) -> String {
    let mut content = Content::default();
    content.push(text, Origin::Generated);
    content.text.trim_end().to_owned()
}
