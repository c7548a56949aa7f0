//! Reads a Word file, with its tracked changes taken as accepted.

mod body;
mod numbering;
mod package;
mod styles;

use roxmltree::Node;

use super::source::Source;
use body::Reader;
use numbering::Numbering;
use package::{Package, parse};
use styles::Styles;

pub(super) fn read(bytes: &[u8]) -> Result<Source, String> {
    let mut package = Package::open(bytes)?;
    let main = package.main_part()?;
    let mut related = |kind: &str| package.related(&main, kind);
    let (styles, numbering) = (related("styles")?, related("numbering")?);
    let notes = [related("footnotes")?, related("endnotes")?].concat();
    let margins = [related("header")?, related("footer")?, related("comments")?].concat();
    let has_foreign_parts = !related("aFChunk")?.is_empty();
    let main = package.part(&main)?;
    let document = parse(&main)?;
    let body = child(document.root_element(), "body")
        .ok_or("it is an Office file, but no Word document")?;
    if has_foreign_parts {
        return Err("it embeds text in another format; open it in Word and save it again".into());
    }
    let styles = Styles::read(styles.first().map(parse).transpose()?.as_ref());
    let numbering = Numbering::read(numbering.first().map(parse).transpose()?.as_ref(), &styles);
    let notes = notes.iter().map(parse).collect::<Result<Vec<_>, _>>()?;
    let mut reader = Reader::new(&styles, numbering, &notes);
    reader.read(body);
    for part in &margins {
        let lines = Reader::new(&styles, Numbering::default(), &[]).lines(parse(part)?.root());
        lines.iter().for_each(|line| reader.source.set_aside(line));
    }
    Ok(reader.source)
}

/// Elements and attributes go by their local names, which strict and transitional files share.
fn name<'a>(node: Node<'a, '_>) -> &'a str {
    node.tag_name().name()
}

fn children<'a, 'i>(node: Node<'a, 'i>, wanted: &str) -> impl Iterator<Item = Node<'a, 'i>> {
    node.children().filter(move |child| name(*child) == wanted)
}

fn child<'a, 'i>(node: Node<'a, 'i>, wanted: &str) -> Option<Node<'a, 'i>> {
    children(node, wanted).next()
}

fn attribute<'a>(node: Node<'a, '_>, wanted: &str) -> Option<&'a str> {
    node.attributes().find(|found| found.name() == wanted).map(|found| found.value())
}

/// The `val` of a child.
fn value<'a>(node: Node<'a, '_>, wanted: &str) -> Option<&'a str> {
    attribute(child(node, wanted)?, "val")
}

fn is_on(node: Node<'_, '_>, switch: &str) -> bool {
    child(node, switch).is_some() && !matches!(value(node, switch), Some("0" | "false" | "off"))
}
