//! A line of print. Distances across are in columns: the width of an average letter.

use std::ops::Range;

use crate::document::content::Origin;

/// Bytes of [`Line::text`].
pub(super) type Part = Range<usize>;

/// Words that stand together, and have one origin.
#[derive(Clone, Debug)]
pub(in crate::document) struct Piece {
    pub left: f32,
    pub right: f32,
    /// Downwards, in lines of single-spaced text.
    pub baseline: f32,
    pub origin: Origin,
    pub is_bold: bool,
}

#[derive(Clone, Debug, Default)]
pub(in crate::document) struct Line {
    /// Its pieces, with one space between them unless they touch.
    pub text: String,
    pub pieces: Vec<(Part, Piece)>,
    /// Lines with one number share a page, or a column of it.
    pub page: u32,
    /// The height of its letters, where that of the body is 1.
    pub size: f32,
    /// The raised footnote marks that were taken out of it.
    pub marks: Vec<String>,
    /// Whether the first of these stood before its words.
    pub starts_with_mark: bool,
}

impl Line {
    pub fn new(page: u32, size: f32) -> Self {
        Self { page, size, ..Self::default() }
    }

    pub fn push(&mut self, text: &str, piece: Piece, touches: bool) {
        if !touches && !self.text.is_empty() {
            self.text.push(' ');
        }
        self.pieces.push((self.text.len()..self.text.len() + text.len(), piece));
        self.text.push_str(text);
    }

    pub(super) fn left(&self) -> f32 {
        self.pieces.first().map_or(0.0, |(_, piece)| piece.left)
    }

    pub(super) fn right(&self) -> f32 {
        self.pieces.last().map_or(0.0, |(_, piece)| piece.right)
    }

    pub(super) fn width(&self) -> f32 {
        self.right() - self.left()
    }

    pub(super) fn baseline(&self) -> f32 {
        self.pieces.first().map_or(0.0, |(_, piece)| piece.baseline)
    }

    /// How far the next line stands below it, on the same page.
    pub(super) fn drop_to(&self, next: &Self) -> Option<f32> {
        (self.page == next.page).then(|| next.baseline() - self.baseline())
    }

    pub(super) fn is_bold(&self) -> bool {
        self.pieces.iter().all(|(_, piece)| piece.is_bold)
    }

    pub(super) fn first_word(&self) -> &str {
        self.text.split(' ').next().unwrap_or_default()
    }

    pub(super) fn last_word(&self) -> &str {
        self.text.rsplit(' ').next().unwrap_or_default()
    }

    pub(super) fn starts_small(&self) -> bool {
        self.text.starts_with(char::is_lowercase)
    }

    /// Where the character at a position of the text stands.
    pub(super) fn column_at(&self, position: usize) -> f32 {
        let index = self.pieces.partition_point(|(part, _)| part.end < position);
        self.pieces.get(index).map_or(self.right(), |(part, piece)| {
            let share = position.saturating_sub(part.start) as f32 / part.len().max(1) as f32;
            piece.left + share * (piece.right - piece.left)
        })
    }

    /// A line of some of its pieces.
    pub(super) fn with_pieces(&self, range: Range<usize>) -> Self {
        let (mut line, mut end) = (Self::new(self.page, self.size), 0);
        if range.start == 0 {
            (line.marks, line.starts_with_mark) = (self.marks.clone(), self.starts_with_mark);
        }
        for (part, piece) in &self.pieces[range] {
            line.push(&self.text[part.clone()], piece.clone(), part.start == end);
            end = part.end;
        }
        line
    }
}

/// The value that a share of the values do not pass.
pub(in crate::document) fn quantile(values: impl Iterator<Item = f32>, share: f32) -> Option<f32> {
    let mut values: Vec<f32> = values.collect();
    let index = (values.len().checked_sub(1)? as f32 * share).round() as usize;
    Some(*values.select_nth_unstable_by(index, f32::total_cmp).1)
}
