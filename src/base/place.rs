//! Lines and columns in a file.

/// A place in the file, counted in characters from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Place {
    pub line: usize,
    pub column: usize,
}

impl Place {
    pub const START: Self = Self { line: 1, column: 1 };
}

/// Why a file cannot be read.
#[derive(Clone, Debug)]
pub(crate) struct Refusal {
    pub place: Place,
    pub cause: String,
}

/// Finds the line and column of byte offsets, quickly when they come in ascending order.
pub(crate) struct Cursor<'a> {
    text: &'a str,
    offset: usize,
    place: Place,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, offset: 0, place: Place::START }
    }

    pub fn place(&mut self, offset: usize) -> Place {
        if offset < self.offset {
            *self = Self::new(self.text);
        }
        let bytes = self.text.as_bytes();
        for index in self.offset..offset.min(bytes.len()) {
            let lone_return = bytes[index] == b'\r' && bytes.get(index + 1) != Some(&b'\n');
            if bytes[index] == b'\n' || lone_return {
                self.place = Place { line: self.place.line + 1, column: 1 };
            } else if self.text.is_char_boundary(index) {
                self.place.column += 1;
            }
        }
        self.offset = offset;
        self.place
    }
}
