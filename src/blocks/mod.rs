//! From the bytes of a file to blocks and parsed lines, with their positions.

pub(crate) mod annotations;
pub(crate) mod data;
pub(crate) mod edit;
pub(crate) mod examples;
pub(crate) mod formula;
mod json;
pub(crate) mod lexer;
pub(crate) mod line;
pub(crate) mod parameter;
mod pasted;
pub(crate) mod range;
mod revise;
mod spelling;

use std::ops::Range;

use spelling::Spelling;

use crate::base::decode;
use crate::base::place::{Place, Refusal};

/// Bytes within one line of logic.
pub(crate) type Span = Range<usize>;
/// An index into [`Document::blocks`].
pub(crate) type BlockId = usize;
/// An index into [`Document::lines`].
pub(crate) type LineId = usize;

/// A string of the file, and where its first character stands.
#[derive(Clone, Debug)]
pub(crate) struct Located {
    pub text: String,
    pub place: Place,
    pub spelling: Spelling,
}

/// One declaration or assignment, with what a word processor did to it undone.
#[derive(Clone, Debug)]
pub(crate) struct Line {
    pub text: String,
    pub place: Place,
    pub block: BlockId,
    spelling: Spelling,
}

impl Line {
    /// Where a byte of the text stands in the file.
    pub fn place_of(&self, offset: usize) -> Place {
        self.spelling.place(self.place, &self.text, offset)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Block {
    pub id: String,
    /// Where the `ID` stands.
    pub place: Place,
    pub text: Option<Located>,
    pub german_text: Option<Located>,
    pub declarations: Vec<LineId>,
    pub assignments: Vec<LineId>,
    pub checks: Vec<CheckSource>,
    pub waivers: Vec<Waiver>,
    pub annotations: annotations::Annotations,
    /// What it is of a reading, if it was read from an agreement's words.
    pub read: Option<Read>,
    /// Where in the agreement those words stand: `clause 2.2(a)`.
    pub source: Option<String>,
    /// Those words, or the reason for a tie. They are no wording of the contract.
    pub words: Option<String>,
}

/// The kinds of block that a reading consists of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Read {
    Place,
    Tie,
    /// A clash that needs it is a warning.
    LikelyTie,
    Claims,
}

impl Read {
    pub const KEY: &str = "Read";
    pub const SOURCE_KEY: &str = "ReadFrom";
    pub const WORDS_KEY: &str = "ReadWords";
    pub const ALL: [Self; 4] = [Self::Place, Self::Tie, Self::LikelyTie, Self::Claims];

    pub fn name(self) -> &'static str {
        match self {
            Self::Place => "place",
            Self::Tie => "tie",
            Self::LikelyTie => "likely tie",
            Self::Claims => "claims",
        }
    }
}

/// One entry of a block's `Check`.
#[derive(Clone, Debug)]
pub(crate) struct CheckSource {
    pub holds: LineId,
    pub message: Option<Located>,
    pub is_warning: bool,
}

/// The parties' acceptance of a finding.
#[derive(Clone, Debug)]
pub(crate) struct Waiver {
    /// The name of the rule, as a line so that it can be pointed at.
    pub rule: LineId,
    pub claim: Option<String>,
    pub reason: String,
}

/// Logic that is in the file, but in a form that cannot be read as lines.
#[derive(Clone, Debug)]
pub(crate) struct Stray {
    pub line: LineId,
    pub message: String,
}

/// The blocks of a file, in the order of the contract.
#[derive(Clone, Debug, Default)]
pub(crate) struct Document {
    pub blocks: Vec<Block>,
    pub lines: Vec<Line>,
    pub strays: Vec<Stray>,
}

impl Document {
    /// Adds a last block that is in no file, and has nothing but these checks.
    pub fn add_checks(&mut self, conditions: impl Iterator<Item = String>) -> BlockId {
        let (block, first, place) = (self.blocks.len(), self.lines.len(), Place::START);
        self.lines.extend(conditions.map(|text| Line {
            text: pasted::plain_line(&text),
            place,
            block,
            spelling: Spelling::default(),
        }));
        let checks = (first..self.lines.len())
            .map(|holds| CheckSource { holds, message: None, is_warning: false })
            .collect();
        let (declarations, assignments, waivers) = Default::default();
        self.blocks.push(Block {
            id: String::new(),
            place,
            text: None,
            german_text: None,
            declarations,
            assignments,
            checks,
            waivers,
            annotations: Default::default(),
            read: None,
            source: None,
            words: None,
        });
        block
    }

    /// Whether it holds a reading. That is incomplete, where a model is meant to be whole.
    pub fn is_partial(&self) -> bool {
        self.blocks.iter().any(|block| block.read.is_some())
    }

    pub fn read(bytes: &[u8]) -> Result<Self, Refusal> {
        json::read(&decode::text(bytes)?)
    }
}

/// Why a line cannot be used, and which part of it is to blame.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Flaw {
    pub span: Span,
    pub message: String,
}

impl Flaw {
    pub fn new(span: &Span, message: impl Into<String>) -> Self {
        Self { span: span.clone(), message: message.into() }
    }
}
