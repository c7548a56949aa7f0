//! An agreement as it is written, with all that is read from its words.

use std::io::Read;
use std::path::Path;
use std::sync::OnceLock;

use super::deal::model::Reading;
use super::file::ReadingFile;
use super::parties::{self, Party};
use super::references::{self, Reference, Resolver, Targets};
use super::terms::{TermId, Terms};
use super::tokens::Tokens;
use super::values;
use crate::base::{files, limits};
use crate::contract::ReadError;
use crate::document::content::{Content, Span};
use crate::document::outline::Instrument;
use crate::document::{self, Document};
use crate::values::parse::{Notation, Stated};

/// An agreement as it is written: a Word, PDF, HTML, text or Markdown file.
#[derive(Debug)]
pub struct Agreement {
    pub(crate) name: String,
    pub(crate) document: Document,
    /// The earlier draft that its tracked changes hold.
    pub(crate) before_changes: Option<Box<Agreement>>,
    pub(crate) tokens: Tokens,
    pub(crate) references: Vec<Reference>,
    pub(crate) targets: Targets,
    pub(crate) terms: Terms,
    pub(crate) parties: Vec<Party>,
    pub(crate) values: Vec<Stated>,
    pub(crate) notation: Notation,
    /// The reading file that goes with it.
    pub(crate) reading: Option<ReadingFile>,
    pub(crate) reading_name: Option<String>,
    /// Its places and ties, once they have been read.
    pub(super) deal: OnceLock<Reading>,
}

impl Agreement {
    /// Reads a file. Its content tells its format.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, ReadError> {
        let name = path.as_ref().to_string_lossy();
        let file = std::fs::File::open(path.as_ref()).map_err(|error| unreadable(&name, error))?;
        Self::read(&name, file)
    }

    /// Reads an agreement from anywhere. Reports call it `name`, and `.md` there says that it is Markdown.
    pub fn read(name: &str, source: impl Read) -> Result<Self, ReadError> {
        let bytes = files::read_within_limit(source).map_err(|error| unreadable(name, error))?;
        let content = document::read(name, &bytes)
            .map_err(|cause| unreadable(name, std::io::Error::other(cause)))?;
        if !content.text.contains(char::is_alphanumeric) {
            return Err(unreadable(name, std::io::Error::other("it holds no text to check")));
        }
        Self::of(name, content).map_err(|cause| unreadable(name, std::io::Error::other(cause)))
    }

    /// Adds a reading file, which may have been written for an earlier draft. Errors call it `name`.
    ///
    /// Its places, roles and ties join those that are read from the words, and its waivers apply.
    pub fn with_reading(mut self, name: &str, source: impl Read) -> Result<Self, ReadError> {
        let bytes = files::read_within_limit(source).map_err(|error| unreadable(name, error))?;
        let reading = ReadingFile::read(&bytes)
            .map_err(|cause| ReadError::NoReading { file: name.to_owned(), cause })?;
        self.set_reading(Some((name.to_owned(), reading)));
        Ok(self)
    }

    /// Takes another reading file, with its name, and forgets what was read with the last one.
    pub(crate) fn set_reading(&mut self, named: Option<(String, ReadingFile)>) {
        (self.reading_name, self.reading) = named.unzip();
        self.deal = OnceLock::new();
    }

    fn of(name: &str, mut content: Content) -> Result<Self, String> {
        within_limit(content.text.len(), limits::AGREEMENT_BYTES, "bytes of text")?;
        within_limit(content.paragraphs.len(), limits::AGREEMENT_PARAGRAPHS, "paragraphs")?;
        let tokens = Tokens::new(&content.text);
        within_limit(tokens.len(), limits::AGREEMENT_TOKENS, "words and signs")?;
        let earlier = content.before_changes.take().map(|it| Self::of(name, *it).map(Box::new));
        let before_changes = earlier.transpose().unwrap_or_else(|cause| {
            content
                .note(&format!("The text from before its tracked changes was not read: {cause}."));
            None
        });
        let document = Document::new(content);
        let text = &document.content.text;
        let (references, targets) = references::find(&document, &tokens);
        within_limit(references.len(), limits::REFERENCES, "cross-references")?;
        let resolver = Resolver { document: &document, tokens: &tokens, targets: &targets };
        let terms = Terms::find(&resolver, &references);
        within_limit(terms.definitions.len(), limits::DEFINITIONS, "definitions and quoted terms")?;
        let parties = parties::find(&document, &tokens, &terms);
        let notation = Notation::of(text, document.language);
        let values = values::find(&document, &tokens, notation);
        Ok(Self {
            name: name.to_owned(),
            document,
            before_changes,
            tokens,
            references,
            targets,
            terms,
            parties,
            values,
            notation,
            reading: None,
            reading_name: None,
            deal: OnceLock::new(),
        })
    }

    pub(crate) fn resolver(&self) -> Resolver<'_> {
        Resolver { document: &self.document, tokens: &self.tokens, targets: &self.targets }
    }

    pub(crate) fn text(&self, span: &Span) -> &str {
        self.document.text(span)
    }

    /// The reference whose list a token belongs to.
    pub(crate) fn reference_at(&self, at: usize) -> Option<&Reference> {
        let index = self.references.partition_point(|it| it.phrase.end <= at);
        self.references.get(index).filter(|it| it.phrase.contains(&at))
    }

    pub(crate) fn party(&self, term: TermId) -> Option<&Party> {
        self.parties
            .binary_search_by_key(&term, |party| party.term)
            .ok()
            .map(|at| &self.parties[at])
    }

    /// The first lines of an annex that are no running text, in small letters.
    pub(crate) fn title_of(&self, annex: &Instrument) -> String {
        let lines = self.text(&annex.span).lines().take(4).take_while(|line| line.len() < 200);
        lines.collect::<Vec<_>>().join(" ").to_lowercase()
    }

    /// The value that a position belongs to.
    pub(crate) fn value_at(&self, position: usize) -> Option<&Stated> {
        let index = self.values.partition_point(|it| it.span.end <= position);
        self.values.get(index).filter(|it| it.span.contains(&position))
    }
}

fn within_limit(count: usize, limit: usize, what: &str) -> Result<(), String> {
    match count <= limit {
        true => Ok(()),
        false => Err(format!("it has more than {limit} {what}; check its parts one by one")),
    }
}

fn unreadable(name: &str, source: std::io::Error) -> ReadError {
    ReadError::Unreadable { file: name.to_owned(), source }
}
