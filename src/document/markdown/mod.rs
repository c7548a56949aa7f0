//! Reads Markdown.

use std::mem::take;
use std::ops::Range;

use pulldown_cmark::{Event, HeadingLevel, Options, Parser, Tag, TagEnd};

use super::content::{Automatic, Content, Role};
use super::flow::{Flow, Look, Piece, Position, Row};
use crate::base::pattern;
use crate::base::place::Cursor;

/// The parser keeps a node for each line and each sign of markup. docs/formats.md states the figure.
const SIGNS: usize = 2_000_000;

struct Reader<'a> {
    source: &'a str,
    cursor: Cursor<'a>,
    flow: Flow,
    look: Look,
    role: Option<Role>,
    automatic: Option<Automatic>,
    /// The next number of each open list, or nothing for bullets.
    lists: Vec<Option<u64>>,
    /// The address and the title of each open link.
    links: Vec<(String, String)>,
    row: Row,
    /// Where the open cell or footnote begins.
    mark: usize,
    is_in_a_comment: bool,
}

pub(super) fn read(source: &str) -> Result<Content, String> {
    if source.bytes().filter(|sign| b"\n*_~[]<>|`&\\-+".contains(sign)).count() > SIGNS {
        return Err(format!(
            "it has more than the limit of {SIGNS} lines and signs of Markdown; split it into smaller files"
        ));
    }
    let options =
        Options::ENABLE_TABLES | Options::ENABLE_FOOTNOTES | Options::ENABLE_STRIKETHROUGH;
    let mut reader = Reader {
        source,
        cursor: Cursor::new(source),
        flow: Flow::default(),
        look: Look::default(),
        role: None,
        automatic: None,
        lists: Vec::new(),
        links: Vec::new(),
        row: Row::new(),
        mark: 0,
        is_in_a_comment: false,
    };
    for (event, range) in Parser::new_ext(source, options).into_offset_iter() {
        reader.take(event, range);
    }
    reader.flow.finish()
}

impl Reader<'_> {
    fn take(&mut self, event: Event<'_>, range: Range<usize>) {
        let signs = match event {
            Event::Start(Tag::Emphasis) | Event::End(TagEnd::Emphasis) => 1,
            Event::Start(Tag::Strong) | Event::End(TagEnd::Strong) => 2,
            Event::Start(Tag::Strikethrough) | Event::End(TagEnd::Strikethrough) => 1,
            _ => 0,
        };
        match event {
            Event::Start(_) if signs > 0 && self.is_wording(&range) => {
                self.copy(range.start..range.start + signs)
            }
            Event::End(_) if signs > 0 && self.is_wording(&range) => {
                self.copy(range.end - signs..range.end)
            }
            Event::Start(tag) => self.start(tag, range),
            Event::End(tag) => self.end(tag, range),
            Event::Text(text) | Event::Code(text) => self.text(&text, range),
            Event::Html(_) | Event::InlineHtml(_) => self.html(range),
            Event::SoftBreak | Event::HardBreak if !self.look.is_void => {
                self.flow.push(Piece::Wrap)
            }
            Event::SoftBreak | Event::HardBreak => self.text(" ", range),
            Event::Rule => self.flow.break_page(),
            _ => {}
        }
    }

    /// Whether what Markdown takes for markup is the middle of `2*3*4`, or a single `~` for "about".
    fn is_wording(&self, range: &Range<usize>) -> bool {
        let (before, written, after) =
            (&self.source[..range.start], &self.source[range.clone()], &self.source[range.end..]);
        if written.starts_with('~') {
            return !written.starts_with("~~");
        }
        before.ends_with(|last: char| last.is_alphanumeric() || ")%".contains(last))
            && after.starts_with(|first: char| first.is_alphanumeric() || "($€£".contains(first))
    }

    fn copy(&mut self, range: Range<usize>) {
        self.flow.copy(self.source, range, &mut self.cursor, self.look);
    }

    /// An entity is not written as it is shown, and code has ticks around it and may be wrapped.
    fn text(&mut self, text: &str, Range { mut start, end }: Range<usize>) {
        if self.source[start..end] == *text && !text.contains('\n') {
            return self.copy(start..end);
        }
        for word in text.split_inclusive([' ', '\n']) {
            let letters = word.trim_end_matches([' ', '\n']);
            let offset = self.source[start..end].find(letters);
            start += offset.unwrap_or(0);
            self.flow.text(word, Flow::origin(&mut self.cursor, start), self.look);
            start += offset.map_or(0, |_| letters.len());
            if word.ends_with('\n') {
                self.flow.push(Piece::Wrap);
            }
        }
    }

    fn start(&mut self, tag: Tag<'_>, range: Range<usize>) {
        match tag {
            Tag::Heading { level, .. } => {
                self.flush();
                let is_title = level == HeadingLevel::H1 && self.flow.mark() == 0;
                self.role = Some(if is_title { Role::Title } else { Role::Heading });
            }
            Tag::List(first) => {
                self.flush();
                self.lists.push(first);
            }
            Tag::Item => self.open_item(range),
            Tag::TableCell | Tag::FootnoteDefinition(_) => self.mark = self.flow.mark(),
            Tag::Strong => self.look.is_bold = true,
            Tag::Strikethrough => self.look.is_void = true,
            Tag::Link { dest_url, title, .. } | Tag::Image { dest_url, title, .. } => {
                self.links.push((dest_url.into_string(), title.into_string()));
            }
            _ => {}
        }
    }

    /// A number that was typed counts, unless it only repeats, as in a list of nothing but `1.`
    fn open_item(&mut self, range: Range<usize>) {
        self.flush();
        let level = self.lists.len().saturating_sub(1);
        let Some(Some(next)) = self.lists.last_mut() else {
            return self.flow.push(Piece::generated("• "));
        };
        let written = self.source[range].trim_start();
        let rest = written.trim_start_matches(|digit: char| digit.is_ascii_digit());
        let number = written[..written.len() - rest.len()].parse().unwrap_or(0).max(*next);
        *next = number.saturating_add(1);
        let number = format!("{number}{}", if rest.starts_with(')') { ')' } else { '.' });
        self.automatic = Some(Automatic { number, level });
    }

    fn end(&mut self, tag: TagEnd, range: Range<usize>) {
        match tag {
            TagEnd::Link | TagEnd::Image => {
                let (address, title) = self.links.pop().unwrap_or_default();
                let written = &self.source[range];
                let is_shown =
                    written.starts_with('<') || written.starts_with(&format!("[{address}]"));
                if !address.starts_with('#') && !is_shown {
                    self.flow.content.put_aside(&address);
                }
                self.flow.content.put_aside(&title);
            }
            TagEnd::TableCell => {
                self.flush();
                self.row.push(self.flow.cell(self.mark));
            }
            TagEnd::TableHead | TagEnd::TableRow => self.flow.row(take(&mut self.row)),
            TagEnd::FootnoteDefinition => self.flow.make_notes(self.mark),
            TagEnd::List(_) => drop(self.lists.pop()),
            TagEnd::Strong => self.look.is_bold = false,
            TagEnd::Strikethrough => self.look.is_void = false,
            TagEnd::Emphasis => {}
            _ => self.flush(),
        }
    }

    /// Only HTML's own tags go: `<Name of Seller>` is wording.
    fn html(&mut self, Range { mut start, end }: Range<usize>) {
        let markup = pattern!(
            r"<!--|&nbsp;|&amp;|\n|<(/?)(a|b|i|u|s|em|strong|span|sup|sub|font|ins|del|strike|p|br|hr|div|center|table|thead|tbody|tr|td|th|ul|ol|li|h[1-6])(?: [^<>]*=[^<>]*)? ?/?>"
        );
        while start < end {
            let rest = &self.source[start..end];
            if self.is_in_a_comment {
                let length = rest.find("-->").map(|at| at + "-->".len());
                self.flow.content.put_aside(&rest[..length.unwrap_or(rest.len())]);
                self.is_in_a_comment = length.is_none();
                start += length.unwrap_or(rest.len());
                continue;
            }
            let Some(found) = markup.captures(rest) else { return self.copy(start..end) };
            let whole = found.get(0).map_or(0..rest.len(), |whole| whole.range());
            self.copy(start..start + whole.start);
            let opens = found.get(1).is_some_and(|slash| slash.is_empty());
            match found.get(2).map_or(&found[0], |name| name.as_str()) {
                "<!--" => self.is_in_a_comment = true,
                "&amp;" => self.copy(start + whole.start..start + whole.start + 1),
                "\n" => self.flow.push(Piece::Wrap),
                "b" | "strong" => self.look.is_bold = opens,
                "s" | "del" | "strike" => self.look.is_void = opens,
                "sup" if opens => self.look.position = Position::Raised,
                "sub" if opens => self.look.position = Position::Apart,
                "sup" | "sub" => self.look.position = Position::OnTheLine,
                "a" | "i" | "u" | "em" | "span" | "font" | "ins" => {}
                _ => self.flow.push(Piece::Space),
            }
            start += if self.is_in_a_comment { whole.start } else { whole.end };
        }
    }

    fn flush(&mut self) {
        self.flow.end_paragraph(self.role.take().unwrap_or(Role::Body), self.automatic.take());
        (self.look, self.is_in_a_comment) = (Look::default(), false);
    }
}

#[cfg(test)]
mod tests;
