//! `clausewise diff`.

use std::path::PathBuf;

use serde::Serialize;
use serde_json::json;

use super::input::Opened;
use super::question::{Format, QuestionArguments};
use super::{Outcome, Status, batch, emitting, input, output};
use crate::analysis::{Checker, Report};
use crate::contract::Contract;
use crate::output::{prose, report};
use crate::questions::Sheet;
use crate::questions::diff::Difference;
use crate::questions::redraft::Redraft;
use crate::reading::Agreement;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The earlier draft; `-` is standard input
    old: PathBuf,
    /// The later draft
    new: PathBuf,
    #[command(flatten)]
    reading: input::ReadingArgument,
    #[command(flatten)]
    question: QuestionArguments,
}

pub(super) fn run(Arguments { old, new, reading, question }: &Arguments) -> Outcome {
    input::refuse_reading_twice([&**old, new])?;
    let reading = reading.for_drafts([new, old]);
    match [reading.open(old)?, reading.open(new)?] {
        [Opened::Agreement(old), Opened::Agreement(new)] => agreements([&old, &new], question),
        [old, new] => contracts([old.analysed()?, new.analysed()?], question),
    }
}

fn agreements(drafts: [&Agreement; 2], question: &QuestionArguments) -> Outcome {
    let options = question.options();
    let check = |draft: &Agreement, folder: &str| -> Result<Report, String> {
        let mut checker = Checker::new(options.clone());
        let (report, blocks) = checker.check_with_blocks(draft);
        if let Some((emit, blocks)) = question.emit.as_ref().zip(blocks) {
            emitting::all(&emit.join(folder), &blocks, &report, &checker)?;
        }
        Ok(report)
    };
    let reports = [&check(drafts[0], "old")?, &check(drafts[1], "new")?];
    let redraft = Redraft::new(drafts.map(Agreement::terms), reports);
    deliver(question, reports, &redraft, &redraft.sheet(), redraft.has_new_error())
}

fn contracts(contracts: [Contract; 2], question: &QuestionArguments) -> Outcome {
    let options = question.options();
    let mut drafts = Vec::new();
    let study = |(): &mut (), (contract, folder): &(usize, &str)| {
        let mut checker = Checker::new(options.clone());
        let draft = checker.study(&contracts[*contract]);
        let emit = |emit: &PathBuf| {
            emitting::all(&emit.join(folder), draft.contract, &draft.report, &checker)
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
    let (reports, sheet) = ([&old.report, &new.report], difference.sheet(new.contract));
    deliver(question, reports, &difference, &sheet, difference.has_new_error())
}

fn deliver(
    question: &QuestionArguments,
    reports: [&Report; 2],
    difference: &impl Serialize,
    sheet: &Sheet,
    has_new_error: bool,
) -> Outcome {
    output::print(&match question.format {
        Format::Text => report::text::sheet(sheet),
        Format::Json => {
            let [before, after] =
                reports.map(|report| json!({"file": report.file, "queries": report.queries}));
            let object = json!({"format": 1, "solver": reports[1].solver, "diff": difference, "old": before, "new": after});
            report::json::line(&object)
        }
    })?;
    reports.into_iter().for_each(output::failures);
    Ok(match reports.iter().all(|report| report.is_complete()) {
        false => Status::Undecided,
        true if has_new_error => Status::Faulty,
        true => Status::Sound,
    })
}
