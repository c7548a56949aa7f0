//! A document with its outline, and how its words are cited.

use serde::Serialize;

use super::content::{Content, Origin, Paragraph, Role, Span};
use super::outline::{ClauseId, Kind, Outline, Part};
use crate::base::{pattern, words};
use crate::values::language::Language;

/// How many characters stand on each side of a quotation, so that its place is unique.
const CONTEXT: usize = 60;
const LONGEST_QUOTATION: usize = 400;

#[derive(Debug)]
pub(crate) struct Document {
    pub content: Content,
    pub outline: Outline,
    pub language: Language,
}

/// Some words of an agreement, with those around them, as the W3C's TextQuoteSelector has them.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Passage {
    /// Where they stand: `2.2(a)`, `Preamble`, `Exhibit C, 6(c)`.
    pub clause: String,
    /// The page of a PDF file, from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub page: Option<u32>,
    /// The line of a text, HTML or Markdown file, from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub line: Option<u32>,
    /// The words before them.
    pub prefix: String,
    /// The words themselves.
    pub exact: String,
    /// The words behind them.
    pub suffix: String,
    /// Whether they are not at fault themselves, and only show that a finding's other words are.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub supporting: bool,
    /// What stood here in the earlier draft, if other places did not follow the change.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub was: Option<String>,
    /// What should stand here, if this place did not follow a change.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub needs: Option<String>,
    #[serde(skip)]
    pub(crate) span: Span,
}

impl Document {
    pub fn new(content: Content) -> Self {
        let is_original = |one: &&Paragraph| one.role != Role::Translation;
        let step = content.paragraphs.len() / 40 + 1;
        let sample = content.paragraphs.iter().filter(is_original).step_by(step);
        let sample: Vec<&str> = sample.map(|one| &content.text[one.span.clone()]).collect();
        let sample = sample.join(" ");
        let language = Language::of_text(&words::shortened(&sample, 20_000));
        Self { outline: Outline::of(&content), content, language }
    }

    pub fn text(&self, span: &Span) -> &str {
        &self.content.text[span.clone()]
    }

    /// Whether it is the copy that was filed with the SEC, as an exhibit to a report.
    pub fn is_filed(&self) -> bool {
        let start = words::shortened(&self.content.text, 400);
        pattern!(r"(?m)^(?:(?i-u:exhibit) [0-9]+\.[0-9]+|EX-[0-9])").is_match(&start)
    }

    pub fn part_at(&self, position: usize) -> Part {
        self.outline
            .parts
            .get(self.content.paragraph_at(position))
            .copied()
            .unwrap_or(Part::Clauses)
    }

    /// A clause's heading, without the stop behind it.
    pub fn heading(&self, id: ClauseId) -> Option<&str> {
        let heading = self.outline.clauses[id].heading.as_ref()?;
        Some(self.text(heading).trim_end_matches(['.', ':']))
    }

    /// Where a position is: `2.2(a)`, `Recitals`, `Exhibit C, 6(c)`.
    pub fn place(&self, position: usize) -> String {
        let part = self.part_at(position);
        let number = self.outline.clauses_at(position).next().map(|id| self.outline.number(id));
        let annex = &self.outline.instruments[self.outline.instrument_at(position)].written;
        let inner = match part {
            Part::Contents => "Contents".into(),
            Part::Signatures => "Signatures".into(),
            Part::Clauses => number.unwrap_or_default(),
            _ if !annex.is_empty() => String::new(),
            Part::Cover => "Cover".into(),
            Part::Preamble => "Preamble".into(),
            Part::Recitals => "Recitals".into(),
        };
        match (annex.as_str(), inner.as_str()) {
            ("", "") => format!("Paragraph {}", self.content.paragraph_at(position) + 1),
            ("", only) | (only, "") => only.to_owned(),
            _ => format!("{annex}, {inner}"),
        }
    }

    /// The same within a sentence: `clause 2.2(a)`, `the recitals`.
    pub fn place_in_words(&self, position: usize) -> String {
        in_words(self.place(position))
    }

    /// The same before a verb in the singular.
    pub fn place_as_subject(&self, position: usize) -> String {
        match self.place(position).as_str() {
            "Recitals" => "a recital".into(),
            "Signatures" => "the signature block".into(),
            place => in_words(place.to_owned()),
        }
    }

    /// A clause within a sentence, with its annex.
    pub fn clause_in_words(&self, id: ClauseId) -> String {
        let clause = &self.outline.clauses[id];
        let (annex, number) =
            (&self.outline.instruments[clause.instrument].written, self.outline.number(id));
        match clause.kind {
            _ if number.is_empty() || self.part_at(clause.span.start) != Part::Clauses => {
                self.place_in_words(clause.span.start)
            }
            Kind::Definition | Kind::Limb | Kind::Numbered if annex.is_empty() => in_words(number),
            _ => format!("{annex}, {number}"),
        }
    }

    pub fn passage(&self, span: &Span) -> Passage {
        let text = &self.content.text;
        let length = |text: &str, most: usize| {
            text.char_indices().nth(most).map_or(text.len(), |(at, _)| at)
        };
        let end = span.start + length(&text[span.clone()], LONGEST_QUOTATION);
        let before = text[..span.start].char_indices().nth_back(CONTEXT).map_or(0, |(at, _)| at);
        let (page, line) = match self.content.origin(span.start) {
            Origin::Page { page, .. } => (Some(page), None),
            Origin::Line { line, .. } => (None, Some(line)),
            _ => (None, None),
        };
        Passage {
            clause: self.place(span.start),
            page,
            line,
            prefix: text[before..span.start].to_owned(),
            exact: text[span.start..end].to_owned(),
            suffix: text[end..][..length(&text[end..], CONTEXT)].to_owned(),
            supporting: false,
            was: None,
            needs: None,
            span: span.start..end,
        }
    }
}

fn in_words(place: String) -> String {
    match place.as_str() {
        "Contents" => "the table of contents".into(),
        "Signatures" | "Cover" | "Preamble" | "Recitals" => format!("the {}", place.to_lowercase()),
        _ if place.starts_with("Paragraph") => place.to_lowercase(),
        _ if place.starts_with(|first: char| first.is_ascii_digit() || "(IVX".contains(first)) => {
            format!("clause {place}")
        }
        _ => place,
    }
}
