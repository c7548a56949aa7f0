//! `clausewise waive`.

use std::path::PathBuf;

use super::input::{self, Opened};
use super::solver_args::SolverArguments;
use super::{Outcome, Status, output};
use crate::analysis::{Checker, Finding};
use crate::base::rule::{Rule, Severity};
use crate::base::words;
use crate::reading::file::{Author, ReadingFile};
use crate::wording::waivers;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The agreement
    file: PathBuf,
    /// The finding's rule, such as undefined-term
    #[arg(value_parser = rule)]
    rule: Rule,
    /// Some of the words at fault, or their clause; needed if the rule has several findings
    words: Option<String>,
    /// Why the finding is accepted
    #[arg(long, value_name = "TEXT")]
    why: String,
    /// The reading file that gets the waiver; it is created if there is none
    #[arg(long, value_name = "FILE")]
    reading: PathBuf,
    #[command(flatten)]
    solver: SolverArguments,
}

fn rule(name: &str) -> Result<Rule, String> {
    Rule::named(name).ok_or_else(|| "there is no such rule; `clausewise explain` lists them".into())
}

pub(super) fn run(arguments: &Arguments) -> Outcome {
    let (name, path) = (arguments.file.display(), arguments.reading.to_string_lossy());
    let Opened::Agreement(mut agreement) = input::contract_or_agreement(&arguments.file)? else {
        return Err(format!("{name}: it holds blocks, whose findings are waived under `Waive`"));
    };
    if arguments.reading.exists() {
        *agreement = input::with_reading(*agreement, &arguments.reading)?;
    }
    let report = Checker::new(arguments.solver.options()).check_agreement(&agreement);
    let finding = match chosen(&report.findings, arguments) {
        Err(_) if !report.is_complete() => {
            output::failures(&report);
            return Ok(Status::Undecided);
        }
        finding => finding.map_err(|cause| format!("{name}: nothing is waived: {cause}"))?,
    };
    let waiver = waivers::waiver(&agreement, finding, &arguments.why);
    let add = |file: &mut ReadingFile| {
        file.waive.push(waiver);
        Ok(())
    };
    ReadingFile::change(&arguments.reading, Author::Person, add)
        .map_err(|cause| format!("{path}: nothing is waived: {cause}"))?;
    output::note(&format!("Waived in {path}: {}", finding.message));
    Ok(Status::Sound)
}

fn chosen<'a>(findings: &'a [Finding], arguments: &Arguments) -> Result<&'a Finding, String> {
    let (rule, wanted) = (arguments.rule, arguments.words.as_deref().unwrap_or_default());
    let is_meant = |finding: &&Finding| {
        let mut passages = finding.passages.iter();
        (finding.rule == rule && finding.severity != Severity::Waived)
            && passages.any(|passage| passage.exact.contains(wanted) || passage.clause == wanted)
    };
    match &findings.iter().filter(is_meant).collect::<Vec<_>>()[..] {
        [only] => Ok(only),
        [] => Err(format!("it has no such `{rule}` finding that is still open")),
        several => {
            let first = several.iter().map(|finding| &finding.passages[0]);
            let cited =
                first.map(|it| format!("“{}” ({})", words::shortened(&it.exact, 40), it.clause));
            Err(format!(
                "name the words or the clause of one: {}",
                words::short_list(cited.collect(), 8)
            ))
        }
    }
}
