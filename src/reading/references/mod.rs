//! Cross-references: what each says, and where it leads.

mod foreign;
mod home;
mod number;
mod parse;
mod resolve;
mod targets;

use std::ops::Range;

pub(super) use parse::bare;
pub(crate) use resolve::Resolver;
pub(crate) use targets::Targets;

use super::tokens::Tokens;
use crate::document::Document;
use crate::document::content::Span;
use crate::document::outline::{AnnexName, ClauseId};

/// One target. `Sections 2.1 and 2.2` is two references.
#[derive(Clone, Debug)]
pub(crate) struct Reference {
    /// With its noun, if that stands right before it.
    pub span: Span,
    /// The number with its limbs.
    pub written: Span,
    /// The tokens of the whole list that it stands in, with what follows to say whose it is.
    pub phrase: Range<usize>,
    /// The noun of its list, as written.
    pub noun_span: Span,
    pub noun: Noun,
    /// `2.1`, `IV`, `A`; empty in `clause (b)`.
    pub number: String,
    pub limbs: Vec<String>,
    pub home: Home,
    /// Whether it says `this Section`.
    pub is_own: bool,
    /// The words in brackets behind it, if they look like a heading.
    pub heading: Option<Span>,
    pub target: Target,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Noun {
    Clause,
    Article,
    Paragraph,
    Part,
    Annex,
}

/// Whose clause a reference names.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Home {
    Unsaid,
    /// `hereof`, `of this Agreement`.
    Here,
    Annex(AnnexName),
    /// A statute's, or another document's.
    Outside,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Target {
    /// With `is_inline`, its last limbs stand inside that clause's text.
    Clause { id: ClauseId, is_inline: bool },
    /// An annex that is attached, or only listed.
    Annex(Option<usize>),
    /// It leads outside, or there is no telling.
    Unknown,
    /// The numbers pass over it. The number may have been lost, and the clause be there.
    Gap,
    /// With the clause that lacks the limb, if only a limb is missing.
    Missing(Option<ClauseId>),
}

impl Reference {
    pub fn clause(&self) -> Option<ClauseId> {
        match self.target {
            Target::Clause { id, .. } => Some(id),
            _ => None,
        }
    }

    pub fn annex_name(&self, document: &Document) -> AnnexName {
        number::annex_name(document.text(&self.noun_span), document.text(&self.written))
    }
}

/// The references in the order of the text, and what they can lead to.
pub(super) fn find(document: &Document, tokens: &Tokens) -> (Vec<Reference>, Targets) {
    let mut references = parse::find(document, tokens);
    let targets = Targets::new(document, tokens, &references);
    let resolver = Resolver { document, tokens, targets: &targets };
    for reference in &mut references {
        reference.target = resolver.target(reference);
    }
    foreign::excuse(document, &mut references);
    (references, targets)
}
