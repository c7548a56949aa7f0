//! `clausewise diff`.

use std::path::{Path, PathBuf};

use serde_json::json;

use super::question::{Format, QuestionArguments};
use super::{Outcome, Status, batch, check, input, output};
use crate::analysis::Checker;
use crate::output::{prose, report};
use crate::questions::diff::Difference;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The earlier draft; `-` is standard input
    old: PathBuf,
    /// The later draft
    new: PathBuf,
    #[command(flatten)]
    question: QuestionArguments,
}

pub(super) fn run(Arguments { old, new, question }: &Arguments) -> Outcome {
    if [old, new].iter().all(|path| *path == Path::new("-")) {
        return Err("standard input (`-`) can be read only once".into());
    }
    let (contracts, options) = ([input::contract(old)?, input::contract(new)?], question.options());
    let mut drafts = Vec::new();
    let study = |(): &mut (), (contract, folder): &(usize, &str)| {
        let mut checker = Checker::new(options.clone());
        let draft = checker.study(&contracts[*contract]);
        let emit = |emit: &PathBuf| {
            check::emit(&emit.join(folder), draft.contract, &draft.report, &options, &checker)
        };
        question.emit.as_ref().map_or(Ok(()), emit).map(|()| draft)
    };
    batch::run(
        &[(0, "old"), (1, "new")],
        None,
        || (),
        study,
        |draft| draft.map(|draft| drafts.push(draft)),
    )?;
    let [old, new] = &drafts[..] else { return Err("a draft was not checked".into()) };
    let difference = Difference::new(old, new, prose::filled_text);
    output::print(&match question.format {
        Format::Text => report::text::sheet(&difference.sheet(new.contract)),
        Format::Json => {
            let [before, after] = [old, new]
                .map(|draft| json!({"file": draft.report.file, "queries": draft.report.queries}));
            let object = json!({"format": 1, "solver": new.report.solver, "diff": difference, "old": before, "new": after});
            report::json::line(&object)
        }
    })?;
    for draft in &drafts {
        report::failures(&draft.report)
            .iter()
            .for_each(|failure| output::error(&format!("{}: {failure}", draft.report.file)));
    }
    Ok(match drafts.iter().all(|draft| draft.report.is_complete()) {
        false => Status::Undecided,
        true if difference.has_new_error() => Status::Faulty,
        true => Status::Sound,
    })
}
