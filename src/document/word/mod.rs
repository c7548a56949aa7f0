//! Reads a Word file, with its tracked changes taken as accepted, and once more as it was before them.

mod body;
mod changes;
mod counters;
mod fields;
pub(super) mod marking;
mod numbering;
mod package;
mod rejection;
mod splice;
mod styles;
#[cfg(test)]
mod tests;
mod xml;

use roxmltree::Document;

use super::content::Content;
use body::Reader;
use numbering::Numbering;
use package::{Package, parse};
use rejection::rejected;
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
    let numbering = numbering.first().map(parse).transpose()?;
    let notes = notes.iter().map(parse).collect::<Result<Vec<_>, _>>()?;
    let margins = margins.iter().map(parse).collect::<Result<Vec<_>, _>>()?;
    let lists = || Numbering::read(numbering.as_ref(), &styles);
    let mut content = Reader::new(&styles, lists(), body, &notes).read(body, &margins)?;
    let parts: Vec<&Document<'_>> = [&document].into_iter().chain(&notes).collect();
    let rewritten: Vec<Option<String>> = parts.iter().map(|part| rejected(part)).collect();
    if rewritten.iter().any(Option::is_some) {
        let texts = rewritten
            .iter()
            .zip(parts)
            .map(|(new, old)| new.as_deref().unwrap_or(old.input_text()));
        content.before_changes = read_rewritten(texts, &styles, lists()).map(Box::new);
        if content.before_changes.is_none() {
            content.note("The text from before its tracked changes could not be read.");
        }
    }
    Ok(content)
}

/// From the text of the main part, and then those of the notes.
fn read_rewritten<'a>(
    parts: impl Iterator<Item = &'a str>,
    styles: &Styles<'_>,
    numbering: Numbering,
) -> Option<Content> {
    let parts = parts.map(Document::parse).collect::<Result<Vec<_>, _>>().ok()?;
    let (main, notes) = parts.split_first()?;
    let body = xml::child(main.root_element(), "body")?;
    Reader::new(styles, numbering, body, notes).read(body, &[]).ok()
}
