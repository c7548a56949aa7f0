//! The draft and its report as files, made as `render` and `check` make them.

use crate::output::prose::Document;
use crate::output::render::{docx, markdown};
use crate::output::report::{self, html, sarif};
use crate::web::editor::App;
use crate::web::editor::checks::Checked;
use crate::web::message::{Answer, HTML, JSON, Refusal, Reply, Request, WORD};

pub(super) fn download(app: &App, request: &Request) -> Answer {
    let (kind, language): (String, _) = (request.parameter("kind")?, request.language()?);
    let (version, stem) = {
        let editor = app.editor();
        (editor.current.clone(), editor.disk.stem())
    };
    let checked = || app.check(Some(version.revision), request.optional("solver").as_deref());
    let (contract, document) = (&version.contract, || Document::new(&version.contract, language));
    let (ending, media_type, bytes): (_, _, Vec<u8>) = match kind.as_str() {
        "report-html" => ("-report.html", HTML, page(&*checked()?).into()),
        "report-json" => {
            ("-report.json", JSON, report::json::render(&checked()?.report, false).into())
        }
        "report-sarif" => ("-report.sarif", "application/sarif+json", log(&*checked()?).into()),
        "contract-docx" => (".docx", WORD, docx::render(contract, &document(), None)?),
        "contract-docx-findings" => {
            ("-findings.docx", WORD, docx::render(contract, &document(), Some(&checked()?.report))?)
        }
        "contract-markdown" => {
            (".md", "text/markdown; charset=utf-8", markdown::render(&document()).into())
        }
        "contract-json" => (".json", JSON, version.bytes.clone()),
        _ => return Err(Refusal::not_found("kind of download")),
    };
    Ok(Reply { file_name: Some(stem + ending), ..Reply::new(media_type, bytes) })
}

fn page(Checked { version, report }: &Checked) -> String {
    html::page(&[html::Part::new(&html::Context::new(&version.contract, report, 0), false)])
}

fn log(Checked { version, report }: &Checked) -> String {
    sarif::log(vec![sarif::Part::of_contract(&version.contract, report)], &report::failures(report))
}
