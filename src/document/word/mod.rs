//! Reads a Word file, with its tracked changes taken as accepted.

mod body;
mod changes;
mod counters;
mod fields;
mod numbering;
mod package;
mod styles;
#[cfg(test)]
mod tests;
mod xml;

use super::content::Content;
use body::Reader;
use numbering::Numbering;
use package::{Package, parse};
use styles::Styles;

pub(super) fn read(bytes: &[u8]) -> Result<Content, String> {
    let mut package = Package::open(bytes)?;
    let main = package.main_part()?;
    let mut related = |kind: &str| package.related(&main, kind);
    let (styles, numbering) = (related("styles")?, related("numbering")?);
    let notes = [related("footnotes")?, related("endnotes")?].concat();
    let margins = [related("header")?, related("footer")?, related("comments")?].concat();
    let has_foreign_parts = !related("aFChunk")?.is_empty();
    let main = package.part(&main)?;
    let document = parse(&main)?;
    let body = xml::child(document.root_element(), "body")
        .ok_or("it is an Office file, but no Word document; save the agreement as .docx or .pdf")?;
    if has_foreign_parts {
        return Err("it embeds text in another format; open it in Word and save it again".into());
    }
    let styles = styles.first().map(parse).transpose()?;
    let styles = Styles::read(styles.as_ref());
    let numbering = Numbering::read(numbering.first().map(parse).transpose()?.as_ref(), &styles);
    let notes = notes.iter().map(parse).collect::<Result<Vec<_>, _>>()?;
    let margins = margins.iter().map(parse).collect::<Result<Vec<_>, _>>()?;
    Reader::new(&styles, numbering, body, &notes).read(body, &margins)
}
