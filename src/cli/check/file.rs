//! Checks one file, be it a contract in blocks or an agreement, and renders its report.

use std::path::Path;

use super::{Format, emit, status};
use crate::analysis::{Checker, Options, Report};
use crate::base::rule::Analysis;
use crate::cli::Status;
use crate::cli::input::{self, Opened};
use crate::contract::Contract;
use crate::output::report::{self, Detail, coverage, html, sarif, text};
use crate::reading::Agreement;

/// What is the same for all files of a run.
pub(super) struct Run {
    pub options: Options,
    pub format: Format,
    pub detail: Detail,
    /// The width of the terminal that the report goes to.
    pub columns: Option<usize>,
}

pub(super) struct Job<'a> {
    /// Among the files of the run, from 0.
    pub place: usize,
    pub file: &'a Path,
    /// Where its queries are written.
    pub folder: Option<&'a Path>,
}

pub(super) enum Rendered {
    /// Printed at once.
    Lines(String),
    /// Kept for the one log or page of all files.
    Sarif(sarif::Part),
    Html(html::Part),
}

/// What is left to print about one file.
pub(super) struct Checked {
    pub rendered: Option<Rendered>,
    pub errors: Vec<String>,
    /// What a reader of standard error must know of a report that is not shown to them.
    pub warnings: Vec<String>,
    pub status: Status,
}

impl Run {
    /// `kept` is this thread's checker. It is made for the first contract, so agreements start no solver.
    pub fn check(&self, job: &Job<'_>, kept: &mut Option<Checker>) -> Checked {
        let checked = input::contract_or_agreement(job.file).and_then(|opened| match opened {
            Opened::Contract(contract) => self.contract(job, &contract, kept),
            Opened::Agreement(agreement) => self.agreement(job, &agreement),
        });
        checked.unwrap_or_else(|message| Checked {
            rendered: (self.format == Format::Html).then(|| {
                Rendered::Html(html::Part::unreadable(job.file.display().to_string(), &message))
            }),
            errors: vec![message],
            warnings: Vec::new(),
            status: Status::Unusable,
        })
    }

    fn contract(
        &self,
        job: &Job<'_>,
        contract: &Contract,
        kept: &mut Option<Checker>,
    ) -> Result<Checked, String> {
        if !self.options.analyses.iter().any(|analysis| analysis.is_of_blocks()) {
            return Err(format!(
                "{}: the wording analysis is for agreements, and this is a contract in blocks",
                contract.name
            ));
        }
        // A transcript is that of a whole process, so each contract then gets its own.
        let checker = kept.take().filter(|_| job.folder.is_none());
        let checker = kept.insert(checker.unwrap_or_else(|| Checker::new(self.options.clone())));
        let report = checker.check(contract);
        let mut checked = Checked::of(
            &report,
            match self.format {
                Format::Text => Rendered::Lines(text::render(contract, &report, self.detail.times)),
                Format::Json => Rendered::Lines(report::json::render(&report, self.detail.times)),
                Format::Sarif => Rendered::Sarif(sarif::Part::of_contract(contract, &report)),
                Format::Html => {
                    let context = html::Context::new(contract, &report, job.place);
                    Rendered::Html(html::Part::new(&context, self.detail.times))
                }
            },
        );
        if let Some(Err(message)) =
            job.folder.map(|folder| emit(folder, contract, &report, &self.options, checker))
        {
            checked.errors.push(message);
            checked.status = checked.status.max(Status::Unusable);
        }
        Ok(checked)
    }

    fn agreement(&self, job: &Job<'_>, agreement: &Agreement) -> Result<Checked, String> {
        let name = &agreement.name;
        if !self.options.analyses.contains(&Analysis::Wording) {
            return Err(format!(
                "{name}: an agreement has only the wording analysis, which --analysis leaves out"
            ));
        }
        let report = Checker::new(self.options.clone().analyses([Analysis::Wording]))
            .check_agreement(agreement);
        let mut checked = Checked::of(
            &report,
            match self.format {
                Format::Text => Rendered::Lines(text::agreement::render(
                    agreement,
                    &report,
                    self.detail,
                    self.columns,
                )),
                Format::Json => Rendered::Lines(report::json::render(&report, self.detail.times)),
                Format::Sarif => Rendered::Sarif(sarif::Part::of_agreement(&report)),
                Format::Html => Rendered::Html(html::Part::of_agreement(
                    agreement,
                    &report,
                    job.place,
                    self.detail,
                )),
            },
        );
        let unread = coverage::unread_pages(&report).filter(|_| self.format != Format::Text);
        checked.warnings.extend(unread.map(|unread| format!("{name}: {unread}")));
        let no_queries = job.folder.map(|_| {
            format!("{name}: its wording takes no solver, so --emit has no query to write")
        });
        checked.warnings.extend(no_queries);
        Ok(checked)
    }
}

impl Checked {
    fn of(report: &Report, rendered: Rendered) -> Self {
        let failures = report::failures(report).into_iter();
        Self {
            rendered: Some(rendered),
            errors: failures.map(|failure| format!("{}: {failure}", report.file)).collect(),
            warnings: Vec::new(),
            status: status(report),
        }
    }
}
