//! `clausewise fix`.

mod agreement;

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::json;

use super::input::{Opened, ReadingArgument};
use super::marking::AuthorArgument;
use super::question::{Format, QuestionArguments};
use super::{Outcome, Status, emitting, input, output};
use crate::analysis::{Checker, Report};
use crate::base::{files, words};
use crate::contract::Contract;
use crate::output::report;
use crate::questions::Section;
use crate::questions::repair::Repairs;

/// A repair makes no error, but can bring hidden ones to light; this bounds how many in a row.
const MOST_CHANGES: usize = 1000;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The agreement, or the contract in blocks; `-` is standard input
    file: PathBuf,
    /// Write a copy of the agreement with tracked changes and comments [default: only say what would be done]
    #[arg(long, short, visible_alias = "output", value_name = "FILE", conflicts_with = "write")]
    out: Option<PathBuf>,
    /// Mend only what this earlier draft of the agreement did not have, and carry changes through
    #[arg(long, value_name = "OLD")]
    since: Option<PathBuf>,
    #[command(flatten)]
    reading: ReadingArgument,
    #[command(flatten)]
    author: AuthorArgument,
    /// In a contract in blocks, make the best change of figures for each error, and save the file; never removes a clause
    #[arg(long)]
    write: bool,
    #[command(flatten)]
    question: QuestionArguments,
}

impl Arguments {
    fn reading(&self) -> ReadingArgument {
        self.reading.for_drafts([&self.file, self.since.as_ref().unwrap_or(&self.file)])
    }
}

pub(super) fn run(arguments: &Arguments) -> Outcome {
    let Arguments { file, write, question, .. } = arguments;
    arguments.author.refuse_unless(arguments.out.is_some())?;
    if *write && (file == Path::new("-") || file.exists() && !file.is_file()) {
        return Err(format!("{}: --write needs a file that it can save", file.display()));
    }
    let mut checker = Checker::new(question.options());
    let source = input::bytes(file)?;
    let mut contract = match arguments.reading().read(file, &source)? {
        Opened::Agreement(it) => return agreement::run(arguments, &source, &it, &mut checker),
        Opened::Contract(contract) => *contract,
    };
    if arguments.out.is_some() || arguments.since.is_some() {
        return Err(format!(
            "{}: --out and --since are for an agreement; --write saves a contract in blocks",
            contract.name
        ));
    }
    let (report, applied) = match write {
        true => rewrite(&mut checker, file, &mut contract)?,
        false => (checker.check(&contract), Vec::new()),
    };
    let repairs = checker.repairs(&contract, &report);
    output::print(&match question.format {
        Format::Text => text(&report, &applied, &repairs),
        Format::Json => {
            let object = json!({"format": 1, "file": report.file, "solver": report.solver, "applied": applied, "repairs": repairs, "findings": report.findings, "queries": report.queries});
            report::json::line(&object)
        }
    })?;
    let undecided = repairs.iter().filter_map(|repairs| repairs.undecided.as_ref());
    let undecided =
        undecided.map(|why| format!("the search for repairs stayed undecided: {why}")).take(1);
    let failures: Vec<String> = report::failures(&report).into_iter().chain(undecided).collect();
    failures.iter().for_each(|failure| output::error(&format!("{}: {failure}", report.file)));
    if let Some(folder) = &question.emit {
        let options = question.options();
        emitting::all(folder, &contract, &report, &checker)?;
        for (error, repairs) in repairs.iter().enumerate() {
            for (index, offer) in repairs.offers.iter().enumerate() {
                let folder = folder.join(format!("offer-{}-{}", error + 1, index + 1));
                emitting::queries(&folder, &offer.proof.contract, &offer.proof.report, &options)?;
            }
        }
    }
    Ok(if failures.is_empty() { Status::of(&report) } else { Status::Undecided })
}

/// Repairs one error after another, and saves once. Leaves `contract` as the file then is.
fn rewrite(
    checker: &mut Checker,
    file: &Path,
    contract: &mut Contract,
) -> Result<(Report, Vec<Repairs>), String> {
    let named = |cause: String| format!("{}: {cause}; nothing was written", file.display());
    let read = || fs::read(file).map_err(|error| named(format!("cannot be read: {error}")));
    let _lock = input::lock(file)?;
    let original = read()?;
    let (mut bytes, mut applied, mut hopeless) = (original.clone(), Vec::new(), Vec::new());
    let report = loop {
        *contract =
            Contract::read(&contract.name, &bytes[..]).map_err(|error| error.to_string())?;
        let report = checker.check(contract);
        let goes_on = applied.len() < MOST_CHANGES && report.is_complete();
        let Some(repair) =
            goes_on.then(|| checker.next_repair(contract, &report, &mut hopeless)).flatten()
        else {
            break report;
        };
        bytes = repair.offers[0].apply(&bytes).map_err(named)?;
        applied.push(repair);
    };
    if bytes != original {
        if read()? != original {
            return Err(named("the file changed while it was being repaired".into()));
        }
        files::write_atomically(file, &bytes)
            .map_err(|error| named(format!("cannot be written: {error}")))?;
    }
    Ok((report, applied))
}

fn text(report: &Report, applied: &[Repairs], repairs: &[Repairs]) -> String {
    let made = |repair: &Repairs| {
        let mut section = repair.section();
        section.items.truncate(1);
        section.items.iter_mut().for_each(|item| item.text.clone_from(&repair.offers[0].text));
        Section { heading: format!("Mended {}", section.heading), ..section }
    };
    let sheet: Vec<Section> =
        applied.iter().map(made).chain(repairs.iter().map(Repairs::section)).collect();
    let saved = match applied.len() {
        0 => String::new(),
        count => format!("{} saved; now ", words::count(count, "repair")),
    };
    let gap = if sheet.is_empty() { "" } else { "\n" };
    format!(
        "{}{gap}{}: {saved}{}\n",
        report::text::sheet(&sheet),
        words::printable(&report.file),
        report::tally(report)
    )
}
