//! Writes comments and tracked changes into a Word file, and leaves all else in it as it is.

mod anchor;
mod earlier;
mod parts;
mod pen;
mod remarks;
mod runs;

use roxmltree::Document;
use rustc_hash::FxHashMap;

use super::package::{Package, Part, folder_of, parse};
use super::splice::{self, DECLARATION, Splice};
use crate::base::words;
use crate::document::content::{Content, WordPart};
use crate::document::marks::{self, Comment, Marked, Marks, Seal};
use anchor::{Anchor, Anchors};
use earlier::{COMPANIONS, Earlier};
use parts::{Rewritten, TYPES};
use pen::Pen;
pub(in crate::document) use remarks::remarks;
use runs::Cuts;

const SIGNED: &str =
    "it is digitally signed, and the marks break the signature in the copy; keep the original";

/// Word refuses a file whose extension is not that of its kind.
pub(crate) fn extension(source: &[u8]) -> &'static str {
    let types = Package::open(source).and_then(|mut package| package.part(TYPES));
    let types = types.map(|part| part.xml).unwrap_or_default();
    let kinds = [
        ("document.macroEnabled.main", "docm"),
        ("template.macroEnabledTemplate.main", "dotm"),
        ("wordprocessingml.template.main", "dotx"),
    ];
    kinds.iter().find(|(kind, _)| types.contains(kind)).map_or("docx", |(_, extension)| extension)
}

/// `content` is what was read from `source`.
pub(crate) fn write(source: &[u8], content: &Content, marks: &Marks) -> Result<Marked, String> {
    let mut package = Package::open(source)?;
    let main = package.main_part()?;
    let mut texts = vec![(WordPart::Document, package.part(&main)?)];
    for (part, kind) in [(WordPart::Footnotes, "footnotes"), (WordPart::Endnotes, "endnotes")] {
        texts.extend(package.related(&main, kind)?.into_iter().take(1).map(|text| (part, text)));
    }
    let stories = texts.iter().map(|(part, text)| Ok((*part, parse(text)?)));
    let stories = stories.collect::<Result<Vec<_>, String>>()?;
    let comments_text = package.related(&main, "comments")?.into_iter().next();
    let comments_text = comments_text.unwrap_or_else(|| no_comments(&main, &stories[0].1));
    let comments = parse(&comments_text)?;
    let companion_texts = COMPANIONS.iter().map(|kind| package.related(&main, kind));
    let companion_texts = companion_texts.collect::<Result<Vec<_>, _>>()?.concat();
    let companions = companion_texts.iter().map(parse).collect::<Result<Vec<_>, _>>()?;

    let all: Vec<_> = stories.iter().map(|(_, story)| story).chain([&comments]).collect();
    let (mut pen, anchors) = (Pen::new(&marks.author, &all), Anchors::new(content, &stories));
    let earlier = Earlier::find(&comments, &companions, &stories);
    let (mut cuts, mut list) = (FxHashMap::<WordPart, Cuts<'_, '_>>::default(), Splice::default());
    earlier.gone.iter().for_each(|comment| list.remove(*comment));
    earlier.marks.iter().for_each(|(part, mark)| cuts.entry(*part).or_default().remove(*mark));
    for change in &marks.changes {
        let anchor = anchors.of(&change.span).ok_or("Word makes them up");
        let words = marks::plain(&change.words);
        anchor.and_then(|it| cuts.entry(it.part).or_default().change(&it, words)).map_err(
            |cause| {
                format!(
                    "the words “{}” cannot be changed: {cause}",
                    &content.text[change.span.clone()]
                )
            },
        )?;
    }
    let placed = marks.comments.iter().map(|comment| placed(comment, content, &anchors));
    let mut placed = placed.collect::<Result<Vec<_>, _>>()?;
    let outdated = earlier
        .kept
        .iter()
        .filter(|(seal, at)| !take_the_same(&mut placed, seal, *at) && !seal.is_of_a_change);
    let mut warnings = Vec::from_iter(marks::outdated(outdated.count()));
    let mut added = String::new();
    for (anchor, lines) in &placed {
        let id = pen.id();
        let (start, end) = (pen.comment_start(id), pen.comment_end(id));
        cuts.entry(anchor.part).or_default().comment(anchor, start, end);
        added += &pen.comment(id, lines);
    }
    list.append(comments.root_element(), &added);

    let mut rewritten = Rewritten::default();
    for ((part, story), (_, text)) in stories.iter().zip(&texts) {
        rewritten.add(&text.name, story, cuts.remove(part).unwrap_or_default().finish(&mut pen));
    }
    rewritten.add(&comments_text.name, &comments, list);
    for (index, splice) in earlier.forgotten(&companions).into_iter().enumerate() {
        rewritten.add(&companion_texts[index].name, &companions[index], splice);
    }
    if !placed.is_empty() {
        let is_strict = pen.namespace.contains("purl.oclc.org");
        rewritten.register(&mut package, &main, &comments_text.name, is_strict)?;
    }
    let bytes =
        rewritten.zipped(source).map_err(|error| format!("it cannot be zipped: {error}"))?;
    if bytes != source && !package.targets("", "origin")?.is_empty() {
        warnings.push(SIGNED.into());
    }
    Ok(Marked { bytes, comments: placed.len(), warnings })
}

fn no_comments(main: &str, story: &Document<'_>) -> Part {
    let namespace =
        splice::escaped(story.root_element().tag_name().namespace().unwrap_or_default());
    Part {
        name: format!("{}comments.xml", folder_of(main)),
        xml: format!("{DECLARATION}\n<w:comments xmlns:w=\"{namespace}\"></w:comments>"),
    }
}

/// A comment's place and its lines.
type Placed<'a, 'i> = (Anchor<'a, 'i>, Vec<String>);

fn placed<'a, 'i>(
    comment: &Comment,
    content: &Content,
    anchors: &Anchors<'a, 'i>,
) -> Result<Placed<'a, 'i>, String> {
    let anchor = content.places_near(comment.span.as_ref()).find_map(|span| anchors.of(&span));
    let anchor = anchor.ok_or("it has no word that a comment could stand at")?;
    let (anchor, aside) = match anchors.note_mark(&anchor) {
        Some(mark) => (mark, Some("this note")),
        None if anchor.start.is_in_a_text_box() => (anchor, Some("the text box")),
        None => (anchor, None),
    };
    let mut comment = comment.clone();
    if let Some((span, aside)) = comment.span.clone().zip(aside) {
        let words = words::shortened(&content.text[span], 120);
        comment.paragraphs.push(format!("It concerns “{words}” in {aside}."));
    }
    Ok((anchor, comment.lines()))
}

/// Takes out the nearest new comment that says what a kept one says, if there is one.
fn take_the_same(placed: &mut Vec<Placed<'_, '_>>, seal: &Seal, at: usize) -> bool {
    let same = (0..placed.len()).filter(|index| placed[*index].1.last() == Some(&seal.line));
    let nearest = same.min_by_key(|index| placed[*index].0.start.text.range().start.abs_diff(at));
    nearest.map(|index| placed.remove(index)).is_some()
}
