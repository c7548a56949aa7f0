//! The comments and tracked changes that a Word file has already.

use roxmltree::Node;

use super::anchor::words_of;
use crate::document::marks::{Remarks, Seal};
use crate::document::word::package::{Package, parse};
use crate::document::word::xml::{attribute, children, name};

pub(in crate::document) fn remarks(source: &[u8]) -> Result<Remarks, String> {
    let mut package = Package::open(source)?;
    let main = package.main_part()?;
    let (mut remarks, mut menders) = (Remarks::default(), Vec::new());
    for part in package.related(&main, "comments")? {
        for comment in children(parse(&part)?.root_element(), "comment") {
            let (author, text) = (attribute(comment, "author").unwrap_or_default(), text(comment));
            if Seal::of(&text).is_some_and(|seal| seal.is_of_a_change) {
                menders.push(author.to_owned());
            }
            remarks.add_comment(format!("comment {author}"), text);
        }
    }
    let mut stories = vec![package.part(&main)?];
    for kind in ["footnotes", "endnotes", "header", "footer"] {
        stories.extend(package.related(&main, kind)?);
    }
    for story in &stories {
        // Every kind of tracked change names its author, and nothing else in a story does.
        for change in parse(story)?.descendants() {
            if let Some(author) = attribute(change, "author")
                && !menders.iter().any(|it| it == author)
            {
                remarks.others.push((format!("{} {author}", name(change)), text(change)));
            }
        }
    }
    Ok(remarks)
}

fn text(node: Node<'_, '_>) -> String {
    node.descendants().filter(|it| matches!(name(*it), "t" | "delText")).map(words_of).collect()
}
