//! Writes paragraphs into the content, each piece with its origin.

use super::hyphens::{Join, Spellings};
use super::line::{Line, Part};
use super::paragraphs::{Column, Draft};
use crate::document::content::{Content, Origin, Role};

pub(super) struct Writer<'a> {
    spellings: Spellings,
    content: &'a mut Content,
}

impl<'a> Writer<'a> {
    pub fn new(lines: &[Line], content: &'a mut Content) -> Self {
        Self { spellings: Spellings::new(lines), content }
    }

    pub fn write(&mut self, lines: &[Line], draft: &Draft, role: Role) {
        for (index, column) in draft.columns.iter().enumerate() {
            if index > 0 {
                self.content.push_tab();
            }
            self.column(lines, column);
        }
        self.content.close(role, None);
    }

    fn column(&mut self, lines: &[Line], column: &Column) {
        let text = |(line, part): &(usize, Part)| &lines[*line].text[part.clone()];
        for (index, own @ (line, part)) in column.parts.iter().enumerate() {
            let join =
                column.parts.get(index + 1).map(|next| self.spellings.join(text(own), text(next)));
            let end = part.end - usize::from(join == Some(Join::Syllables));
            self.part(&lines[*line], part.start..end);
            if join == Some(Join::Space) {
                self.content.push(" ", Origin::Generated);
            }
        }
    }

    fn part(&mut self, line: &Line, wanted: Part) {
        let first = line.pieces.partition_point(|(part, _)| part.end <= wanted.start);
        let mut written = wanted.start;
        for (part, piece) in
            line.pieces[first..].iter().take_while(|(part, _)| part.start < wanted.end)
        {
            let (start, end) = (part.start.max(wanted.start), part.end.min(wanted.end));
            if start > written {
                self.content.push(" ", Origin::Generated);
            }
            let origin = piece.origin.after(line.text[part.start..start].chars().count());
            let span = self.content.push(&line.text[start..end], origin);
            if piece.is_bold {
                let Content { bold, text, .. } = &mut *self.content;
                match bold.last_mut() {
                    Some(last) if matches!(text.get(last.end..span.start), Some("" | " ")) => {
                        last.end = span.end
                    }
                    _ => bold.push(span),
                }
            }
            written = end;
        }
    }
}
