//! One self-contained page that prints as a contract.

use maud::{DOCTYPE, Markup, PreEscaped, html};

use super::{Kind, Line};
use crate::output::prose::{Document, Run};

pub(crate) fn render(document: &Document) -> String {
    let page = html! {
        (DOCTYPE)
        html lang=(document.language.code()) {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'";
                title { (super::name(document)) }
                style { (PreEscaped(include_str!("contract.css"))) }
            }
            body { main { @for line in super::lines(document) { "\n" (element(&line, document)) } } }
        }
    };
    page.into_string() + "\n"
}

fn element(line: &Line, document: &Document) -> Markup {
    let lang = (line.language != document.language).then(|| line.language.code());
    let content = html! {
        @if let Some(label) = line.label { span.label.hanging[line.label_hangs()] { (label) " " } }
        @for run in line.runs {
            @if let Run::Blank { text, .. } = run { mark { (text) } } @else { (run.text()) }
        }
    };
    html! {
        @match line.kind {
            Kind::Title => h1 lang=[lang] { (content) },
            Kind::Heading(1) => h2 lang=[lang] { (content) },
            Kind::Heading(2) => h3 lang=[lang] { (content) },
            Kind::Heading(3) => h4 lang=[lang] { (content) },
            Kind::Heading(4) => h5 lang=[lang] { (content) },
            Kind::Heading(_) => h6 lang=[lang] { (content) },
            Kind::Body(steps) => p.apart[line.stands_apart] lang=[lang] style={ "--steps:" (steps) } { (content) },
        }
    }
}
