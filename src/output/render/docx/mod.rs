//! A Word file (Office Open XML). `maud` writes the XML, and so escapes all text.

mod comments;
mod package;
mod styles;

use maud::{Markup, html};

use super::{Kind, Line};
use crate::analysis::Report;
use crate::contract::Contract;
use crate::output::prose::{Document, Run};
use crate::values::language::Language;
pub(crate) use package::is_somebodys_work;

const NAMESPACE: &str = "http://schemas.openxmlformats.org/wordprocessingml/2006/main";
/// One step of indentation, in twentieths of a point: 1.5 cm.
const STEP: usize = 850;

/// With a report, each of its findings is a comment.
pub(crate) fn render(
    contract: &Contract,
    document: &Document,
    report: Option<&Report>,
) -> Result<Vec<u8>, String> {
    let mut lines = super::lines(document);
    if lines.is_empty() {
        // A document has at least one paragraph, and a comment needs one to stand on.
        lines.push(Line {
            block: 0,
            language: document.language,
            kind: Kind::Body(0),
            label: None,
            runs: &[],
            stands_apart: false,
        });
    }
    let comments = report.map_or_else(Vec::new, |report| comments::of(contract, report, &lines));
    let parts = package::Parts {
        document: body(&lines, &comments, document.language),
        styles: styles::part(document.language),
        comments: comments::part(&comments),
        footer: footer(),
    };
    package::zipped(parts, &super::name(document), locale(document.language))
        .map_err(|error| format!("the Word file cannot be made: {error}"))
}

fn locale(language: Language) -> &'static str {
    language.pick("en-GB", "de-DE")
}

fn body(lines: &[Line], comments: &[comments::Comment], language: Language) -> Markup {
    let mut anchored = vec![Vec::new(); lines.len()];
    for (id, comment) in comments.iter().enumerate() {
        anchored[comment.line].push(id);
    }
    html! {
        w:document xmlns:w=(NAMESPACE) xmlns:r=(package::RELATIONS) { w:body {
            @for (line, comments) in lines.iter().zip(&anchored) { (paragraph(line, comments, language)) }
            w:sectPr {
                w:footerReference w:type="default" r:id="footer" {}
                // A4, with margins of 2.5 cm.
                w:pgSz w:w="11906" w:h="16838" {}
                w:pgMar w:top="1418" w:right="1418" w:bottom="1418" w:left="1418" w:header="709" w:footer="709" w:gutter="0" {}
            }
        } }
    }
}

fn paragraph(line: &Line, comments: &[usize], language: Language) -> Markup {
    let (style, steps) = match line.kind {
        Kind::Title => ("Title".into(), 0),
        Kind::Heading(level) => (format!("Heading{level}"), usize::from(line.label_hangs())),
        Kind::Body(steps) => ("BodyText".into(), steps),
    };
    let hanging = if line.label.is_some() && steps > 0 { STEP } else { 0 };
    let foreign = (line.language != language).then(|| locale(line.language));
    html! {
        w:p {
            w:pPr {
                w:pStyle w:val=(style) {}
                @if line.stands_apart { w:spacing w:before="320" {} }
                @if steps > 0 { w:ind w:left=(steps * STEP) w:hanging=(hanging) {} }
            }
            @for id in comments { w:commentRangeStart w:id=(id) {} }
            @if let Some(label) = line.label {
                (run(label, false, foreign))
                @if line.label_hangs() { w:r { w:tab {} } } @else { (run(" ", false, foreign)) }
            }
            @for part in line.runs { (run(part.text(), matches!(part, Run::Blank { .. }), foreign)) }
            @for id in comments {
                w:commentRangeEnd w:id=(id) {}
                w:r { w:commentReference w:id=(id) {} }
            }
        }
    }
}

fn run(text: &str, is_blank: bool, foreign: Option<&str>) -> Markup {
    html! {
        w:r {
            @if is_blank || foreign.is_some() {
                w:rPr {
                    @if is_blank { w:highlight w:val="yellow" {} }
                    @if let Some(locale) = foreign { w:lang w:val=(locale) {} }
                }
            }
            w:t xml:space="preserve" { (text) }
        }
    }
}

fn footer() -> Markup {
    html! {
        w:ftr xmlns:w=(NAMESPACE) { w:p {
            w:pPr { w:pStyle w:val="Footer" {} }
            w:fldSimple w:instr="PAGE" { (run("1", false, None)) }
        } }
    }
}
