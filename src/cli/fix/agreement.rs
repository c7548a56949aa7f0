//! `clausewise fix` on an agreement as it is written.

use std::path::PathBuf;

use serde_json::json;

use super::Arguments;
use crate::analysis::Checker;
use crate::base::words;
use crate::cli::destination::Destination;
use crate::cli::question::Format;
use crate::cli::{Outcome, Status, marking, output};
use crate::document::copies;
use crate::output::{marks, mending, report};
use crate::questions::mending::Draft;
use crate::reading::Agreement;

pub(super) fn run(
    arguments: &Arguments,
    source: &[u8],
    agreement: &Agreement,
    checker: &mut Checker,
) -> Outcome {
    let Arguments { file, out, since, question, author, .. } = arguments;
    let name = &agreement.name;
    if arguments.write {
        return Err(format!(
            "{name}: --write is for a contract in blocks, and an agreement is never overwritten; `-o mended.docx` writes a copy"
        ));
    }
    if question.emit.is_some() {
        return Err(format!("{name}: `check --emit` writes the queries about an agreement"));
    }
    let inputs: Vec<PathBuf> = [file].into_iter().chain(since).cloned().collect();
    let destination = Destination::new(out.as_deref(), &inputs)?;
    out.iter().try_for_each(|out| marking::check_copy(name, source, out))?;
    let earlier = since.as_ref().map(|old| arguments.reading().earlier(old, &inputs[..1]));
    let earlier = earlier.transpose()?;
    let draft = Draft { source, agreement, earlier: earlier.as_deref() };
    let before = match draft.earlier {
        Some(earlier) => checker.check_since(agreement, earlier),
        None => checker.check_agreement(agreement),
    };
    let mended = checker.mend(draft, &before);
    let after = mended.after.as_ref().unwrap_or(&before);
    let made = mended.remedies.iter().filter(|remedy| !remedy.changes.is_empty()).count();
    let (repairs, left) = (words::count(made, "repair"), report::tally(after));
    let mut summary = format!("{name}: {}", report::tally(&before));
    if let Some(out) = out {
        let marked = marks::mended(source, agreement, &before, &mended, author.reviewer(false))?;
        destination.write(&copies::stamped(marked.bytes))?;
        marked.warnings.iter().for_each(|warning| output::warning(&format!("{name}: {warning}")));
        let comments = words::count(marked.comments, "new comment");
        summary = format!("Wrote {}, with {repairs} and {comments}; left: {left}", out.display());
    } else if made > 0 {
        summary += &format!("; `-o mended.docx` makes {repairs} in a copy, and leaves {left}");
    }
    output::print(&match question.format {
        Format::Text => {
            let sheet = report::text::sheet(&mending::sheet(agreement, &mended, out.is_some()));
            let gap = if sheet.is_empty() { "" } else { "\n" };
            format!("{sheet}{gap}{}\n", words::printable(&summary))
        }
        Format::Json => report::json::line(&json!({
            "format": 1, "file": name, "solver": before.solver,
            "written": out.as_ref().map(|out| out.to_string_lossy()),
            "remedies": mended.remedies, "findings": after.findings,
        })),
    })?;
    let undecided =
        mended.undecided.iter().map(|why| format!("the search for values stayed undecided: {why}"));
    let failures: Vec<String> = report::failures(&before)
        .into_iter()
        .chain(undecided.filter(|_| before.is_complete()))
        .collect();
    failures.iter().for_each(|failure| output::error(&format!("{name}: {failure}")));
    let status = Status::of(if out.is_some() { after } else { &before });
    Ok(if failures.is_empty() { status } else { Status::Undecided })
}
