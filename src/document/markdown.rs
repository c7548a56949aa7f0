//! Reads Markdown.

use std::ops::Range;

use pulldown_cmark::{Event, HeadingLevel, Options, Parser, Tag, TagEnd};

use super::label;
use super::source::{Role, Source};
use crate::base::pattern;

#[derive(Default)]
struct Reader {
    source: Source,
    text: String,
    role: Option<Role>,
    /// Whether the text starts with its list item's number.
    is_numbered: bool,
    /// The next number of each open list, or nothing for bullets.
    lists: Vec<Option<u64>>,
    /// The address and the title of each open link.
    links: Vec<(String, String)>,
    html: String,
    /// Whether the open row has a cell, even an empty one.
    has_a_cell: bool,
}

pub(super) fn read(text: &str) -> Source {
    let options = Options::ENABLE_TABLES | Options::ENABLE_FOOTNOTES;
    let mut reader = Reader::default();
    for (event, range) in Parser::new_ext(text, options).into_offset_iter() {
        let stars = match event {
            Event::Start(Tag::Emphasis) | Event::End(TagEnd::Emphasis) => "*",
            Event::Start(Tag::Strong) | Event::End(TagEnd::Strong) => "**",
            _ => "",
        };
        if !stars.is_empty() && is_arithmetic(text, &range) {
            reader.text.push_str(stars);
        }
        reader.take(event, &text[range]);
    }
    reader.flush();
    reader.source
}

/// Whether what Markdown takes for emphasis is the middle of `2*3*4` or `a*b + c*d`.
fn is_arithmetic(text: &str, range: &Range<usize>) -> bool {
    let (before, after) = (&text[..range.start], &text[range.end..]);
    before.ends_with(|last: char| last.is_alphanumeric() || ")%".contains(last))
        && after.starts_with(|first: char| first.is_alphanumeric() || "($€£".contains(first))
}

impl Reader {
    fn take(&mut self, event: Event<'_>, written: &str) {
        match event {
            Event::Start(tag) => self.start(tag, written),
            Event::End(tag) => self.end(tag),
            Event::Text(text) | Event::Code(text) => self.text.push_str(&text),
            Event::Html(html) => self.html.push_str(&html),
            Event::InlineHtml(html) => {
                let text = self.without_tags(&html);
                self.text.push_str(&text);
            }
            Event::FootnoteReference(name) => self.text.push_str(&format!("[{name}]")),
            Event::SoftBreak | Event::HardBreak => self.text.push('\n'),
            _ => {}
        }
    }

    fn start(&mut self, tag: Tag<'_>, written: &str) {
        match tag {
            Tag::Heading { level, .. } => {
                self.flush();
                let is_title = level == HeadingLevel::H1 && self.source.paragraphs.is_empty();
                self.role = Some(if is_title { Role::Title } else { Role::Heading });
            }
            Tag::List(first) => {
                self.flush();
                self.lists.push(first);
            }
            Tag::Item => self.open_item(written),
            Tag::TableHead | Tag::TableRow => {
                (self.role, self.has_a_cell) = (Some(Role::Attached), false)
            }
            Tag::TableCell if self.has_a_cell => self.text.push_str(" | "),
            Tag::TableCell => self.has_a_cell = true,
            Tag::FootnoteDefinition(name) => {
                (self.text, self.role) = (format!("[{name}] "), Some(Role::Attached));
            }
            Tag::Link { dest_url, title, .. } | Tag::Image { dest_url, title, .. } => {
                self.links.push((dest_url.into_string(), title.into_string()));
            }
            _ => {}
        }
    }

    /// A number that was typed counts, unless it only repeats, as in a list of nothing but `1.`
    fn open_item(&mut self, written: &str) {
        self.flush();
        let Some(Some(next)) = self.lists.last_mut() else { return self.text.push_str("• ") };
        let written = written.trim_start();
        let rest = written.trim_start_matches(|digit: char| digit.is_ascii_digit());
        let number = written[..written.len() - rest.len()].parse().unwrap_or(0).max(*next);
        *next = number + 1;
        self.text = format!("{number}{} ", if rest.starts_with(')') { ')' } else { '.' });
        self.is_numbered = true;
    }

    fn end(&mut self, tag: TagEnd) {
        match tag {
            TagEnd::Link | TagEnd::Image => {
                let (address, title) = self.links.pop().unwrap_or_default();
                if !address.starts_with('#') && !self.text.ends_with(&address) {
                    self.source.set_aside(&address);
                }
                self.source.set_aside(&title);
            }
            TagEnd::TableHead | TagEnd::TableRow
                if self.text.trim_matches([' ', '|']).is_empty() =>
            {
                (self.text, self.role) = (String::new(), None);
            }
            TagEnd::List(_) => drop(self.lists.pop()),
            TagEnd::HtmlBlock => {
                let html = std::mem::take(&mut self.html);
                let text = self.without_tags(&html);
                self.text.push_str(&text);
                self.flush();
            }
            TagEnd::Emphasis | TagEnd::Strong | TagEnd::TableCell => {}
            _ => self.flush(),
        }
    }

    /// Only HTML's own tags go: `<Name of Seller>` is wording.
    fn without_tags(&mut self, html: &str) -> String {
        let comment = pattern!(r"(?s)<!--.*?-->");
        comment.find_iter(html).for_each(|found| self.source.set_aside(found.as_str()));
        let inline =
            pattern!(r"</?(?:a|b|i|u|em|strong|span|sup|sub|font|ins)(?: [^<>]*=[^<>]*)?>");
        let breaking = pattern!(
            r"</?(?:p|br|hr|div|center|table|thead|tbody|tr|td|th|ul|ol|li|h[1-6])(?: [^<>]*=[^<>]*)? ?/?>|&nbsp;"
        );
        let text = comment.replace_all(html, "");
        breaking.replace_all(&inline.replace_all(&text, ""), " ").replace("&amp;", "&")
    }

    /// Markdown knows no `(a)` or `2.1`, so such a line after a finished one starts a paragraph.
    fn flush(&mut self) {
        let text = std::mem::take(&mut self.text);
        let role = self.role.take().unwrap_or(Role::Body);
        let mut level = std::mem::take(&mut self.is_numbered).then(|| self.lists.len().max(1) - 1);
        let lines: Vec<&str> = text.lines().map(str::trim).collect();
        let goes_on = |line: &&str, next: &&str| {
            let is_number = |number: label::Label| !number.rest.starts_with(char::is_lowercase);
            let has_label = label::read(next).filter(|it| !it.is_number()).is_some()
                || label::read(next).filter(label::Label::is_number).is_some_and(is_number);
            !(has_label && crate::document::heading::is_finished(line))
        };
        for run in lines.chunk_by(goes_on) {
            self.source.push(&run.join(" "), role, level.take());
        }
    }
}
