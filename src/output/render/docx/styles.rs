//! Word's built-in styles, by the names that its navigation pane and tables of contents look for.

use maud::{Markup, html};

use super::{NAMESPACE, locale};
use crate::output::render::DEEPEST_HEADING;
use crate::values::language::Language;

const FONT: &str = "Times New Roman";

/// Sizes are in half points, and spaces in twentieths of a point.
pub(super) fn part(language: Language) -> Markup {
    let bold = |size: usize| html! { w:b {} w:sz w:val=(size) {} };
    html! {
        w:styles xmlns:w=(NAMESPACE) {
            w:docDefaults { w:rPrDefault { w:rPr {
                w:rFonts w:ascii=(FONT) w:hAnsi=(FONT) w:cs=(FONT) {}
                w:sz w:val="23" {}
                w:lang w:val=(locale(language)) {}
            } } }
            w:style w:type="paragraph" w:default="1" w:styleId="Normal" {
                w:name w:val="Normal" {}
                w:qFormat {}
            }
            (style("BodyText", "Body Text", html! {
                w:widowControl {}
                w:spacing w:after="140" w:line="271" w:lineRule="auto" {}
                w:jc w:val="both" {}
            }, html! {}))
            (style("Title", "Title", html! {
                w:keepNext {}
                w:spacing w:before="360" w:after="420" {}
                w:jc w:val="center" {}
            }, bold(34)))
            @for level in 1..=DEEPEST_HEADING {
                (style(&format!("Heading{level}"), &format!("heading {level}"), html! {
                    w:keepNext {}
                    w:spacing w:before=(if level == 1 { 320 } else { 200 }) w:after="140" {}
                    w:outlineLvl w:val=(level - 1) {}
                }, bold(if level == 1 { 26 } else { 23 })))
            }
            (style("Footer", "footer", html! { w:jc w:val="center" {} }, html! { w:sz w:val="18" {} }))
            (style("CommentText", "annotation text", html! {}, html! { w:sz w:val="20" {} }))
        }
    }
}

fn style(id: &str, name: &str, paragraph: Markup, characters: Markup) -> Markup {
    html! {
        w:style w:type="paragraph" w:styleId=(id) {
            w:name w:val=(name) {}
            w:basedOn w:val="Normal" {}
            w:qFormat {}
            w:pPr { (paragraph) }
            w:rPr { (characters) }
        }
    }
}
