//! A paragraph that can still be split, joined or dropped.

use crate::document::content::{Automatic, Origin, Role, tidy};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Look {
    pub is_bold: bool,
    /// Struck or hidden.
    pub is_void: bool,
    pub position: Position,
    /// Which of the flow's references it shows.
    pub reference: Option<u32>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Position {
    #[default]
    OnTheLine,
    Raised,
    /// Below the line, or in an equation.
    Apart,
}

#[derive(Debug)]
pub(crate) enum Piece {
    Text {
        text: String,
        origin: Origin,
        look: Look,
    },
    Space,
    Tab,
    /// A line's end that the author asked for.
    Break,
    /// A line's end in text that is wrapped by hand.
    Wrap,
    Bookmark(String),
}

impl Piece {
    pub fn generated(text: &str) -> Self {
        Self::Text { text: text.to_owned(), origin: Origin::Generated, look: Look::default() }
    }

    pub fn text(&self) -> &str {
        match self {
            Self::Text { text, .. } => text,
            Self::Bookmark(_) => "",
            _ => " ",
        }
    }

    fn is_a_gap(&self) -> bool {
        !self.shows() && !matches!(self, Self::Bookmark(_))
    }

    pub fn shows(&self) -> bool {
        self.text().contains(|sign: char| !sign.is_whitespace())
    }
}

pub(super) fn text_of(pieces: &[Piece]) -> String {
    tidy(&pieces.iter().map(Piece::text).collect::<String>())
}

#[derive(Debug)]
pub(crate) struct Block {
    pub(super) pieces: Vec<Piece>,
    /// What the pieces show, with single spaces.
    pub(super) text: String,
    pub(super) role: Role,
    pub(super) automatic: Option<Automatic>,
    pub(super) starts_a_page: bool,
}

impl Block {
    pub(super) fn new(pieces: Vec<Piece>, role: Role) -> Self {
        Self { text: text_of(&pieces), pieces, role, automatic: None, starts_a_page: false }
    }

    /// Goes on with another block, behind a space.
    pub(super) fn append(&mut self, other: Self) {
        self.text.extend((!self.text.is_empty()).then_some(' '));
        self.pieces.push(Piece::Space);
        self.extend(other);
    }

    /// Goes on with another block, with no space between.
    pub(super) fn attach(&mut self, mut other: Self) {
        while self.pieces.pop_if(|last| last.is_a_gap()).is_some() {}
        if let Some(Piece::Text { text, .. }) = self.pieces.last_mut() {
            text.truncate(text.trim_end().len());
        }
        other.pieces.drain(..other.pieces.iter().take_while(|first| first.is_a_gap()).count());
        if let Some(Piece::Text { text, origin, .. }) = other.pieces.first_mut() {
            let spaces = text.drain(..text.len() - text.trim_start().len()).count();
            *origin = origin.after(spaces);
        }
        self.extend(other);
    }

    /// The other's automatic number becomes text.
    fn extend(&mut self, other: Self) {
        if let Some(Automatic { number, .. }) = other.automatic {
            self.pieces.extend([Piece::generated(&number), Piece::Space]);
            self.text.push_str(&number);
            self.text.extend((!other.text.is_empty()).then_some(' '));
        }
        self.text.push_str(&other.text);
        self.pieces.extend(other.pieces);
    }
}
