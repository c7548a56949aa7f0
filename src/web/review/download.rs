//! What a review gives back as files.

use std::path::Path;

use super::work::Checked;
use super::{Review, detail};
use crate::analysis::Checker;
use crate::base::mutex::lock;
use crate::base::words;
use crate::document::{self, marks::Marked};
use crate::output::marks::{self, Reviewer};
use crate::output::report::{self, html};
use crate::questions::mending::Draft;
use crate::web::message::{Answer, HTML, JSON, Refusal, Reply, Request, WORD};

/// Those that this agreement can have.
pub(super) fn kinds(checked: &Checked<'_>) -> Vec<&'static str> {
    let markable = document::markable(&checked.source.bytes);
    let reviewed = markable.map(|_| "reviewed");
    let mended = markable.filter(|it| *it != "pdf").map(|_| "mended");
    let reading = checked.agreement.reading.is_some().then_some("reading");
    [reviewed, mended, reading, Some("report-html"), Some("report-json")]
        .into_iter()
        .flatten()
        .collect()
}

pub(super) fn download(review: &Review, request: &Request) -> Answer {
    let (kind, detail) = (request.parameter::<String>("kind")?, detail(request));
    review.with_shown(request, |checked| {
        let Checked { source, agreement, earlier, report, options } = checked;
        let reviewer = Reviewer { notes: detail.notes, ..Reviewer::default() };
        let extension = document::markable(&source.bytes).unwrap_or_default();
        let (ending, mut reply) = match (kind.as_str(), &agreement.reading) {
            ("reviewed", _) => {
                let marked = marks::reviewed(&source.bytes, agreement, report, reviewer)?;
                (format!("-reviewed.{extension}"), copy(marked, extension))
            }
            ("mended", _) => {
                let draft = Draft { source: &source.bytes, agreement, earlier };
                let mending = Checker::new(options.clone()).mend(draft, report);
                let mut marked =
                    marks::mended(&source.bytes, agreement, report, &mending, reviewer)?;
                let undecided = mending.undecided.iter();
                marked.warnings.extend(
                    undecided.map(|why| format!("the search for values stayed undecided: {why}")),
                );
                (format!("-mended.{extension}"), copy(marked, extension))
            }
            ("report-html", _) => {
                let part = html::Part::of_agreement(agreement, report, 0, detail);
                ("-report.html".into(), Reply::new(HTML, html::page(&[part])))
            }
            ("report-json", _) => {
                ("-report.json".into(), Reply::new(JSON, report::json::render(report, false)))
            }
            ("reading", Some(file)) => {
                lock(&review.inputs).is_unsaved = false;
                (".reading.json".into(), Reply::new(JSON, file.bytes()))
            }
            _ => return Err(Refusal::not_found("kind of download")),
        };
        reply.warnings.extend(report::failures(report).iter().map(|it| words::sentence(it)));
        let stem = Path::new(&source.name).file_stem().unwrap_or_default().to_string_lossy();
        Ok(Reply { file_name: Some(format!("{stem}{ending}")), ..reply })
    })
}

fn copy(marked: Marked, extension: &str) -> Reply {
    let media_type = match extension {
        "docx" => WORD,
        "pdf" => "application/pdf",
        _ => "application/octet-stream",
    };
    let warnings = marked.warnings.iter().map(|it| words::sentence(it));
    Reply { warnings: warnings.collect(), ..Reply::new(media_type, marked.bytes) }
}
