//! Checks one file, be it a contract in blocks or an agreement, and renders its report.

use std::path::{Path, PathBuf};

use super::{Format, disagreements};
use crate::analysis::{Checker, Options, Report};
use crate::base::rule::Analysis;
use crate::base::words;
use crate::cli::input::{self, Opened, ReadingArgument};
use crate::cli::marking::{self, AuthorArgument};
use crate::cli::{Status, emitting};
use crate::contract::Contract;
use crate::document::marks::Marked;
use crate::output::marks;
use crate::output::report::{self, Detail, coverage, html, sarif, text};
use crate::reading::Agreement;

/// What is the same for all files of a run.
pub(super) struct Run {
    pub options: Options,
    /// The draft behind `--since`.
    pub earlier: Option<Box<Agreement>>,
    pub format: Format,
    pub detail: Detail,
    pub lists_unread: bool,
    pub reading: ReadingArgument,
    /// The width of the terminal that the report goes to.
    pub columns: Option<usize>,
    /// Where the agreement is written with its comments.
    pub copy: Option<PathBuf>,
    pub author: AuthorArgument,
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
    /// The report, the agreement with its comments, and the line that says where that is.
    Marked {
        lines: String,
        bytes: Vec<u8>,
        written: String,
    },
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
    /// `kept` is this thread's checker. Its solver starts while the file is read.
    pub fn check(&self, job: &Job<'_>, kept: &mut Option<Checker>) -> Checked {
        // A transcript is that of a whole process, so each file then gets its own.
        let checker = kept.take().filter(|_| job.folder.is_none());
        let checker = kept.insert(checker.unwrap_or_else(|| Checker::new(self.options.clone())));
        let checked = self.open(job.file).and_then(|(opened, source)| match opened {
            Opened::Contract(it) if self.earlier.is_some() => {
                Err(input::since_needs_agreements(&it))
            }
            Opened::Contract(contract) => self.contract(job, &contract, checker),
            Opened::Agreement(agreement) => self.agreement(job, &source, &agreement, checker),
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

    fn open(&self, file: &Path) -> Result<(Opened, Vec<u8>), String> {
        let source = input::bytes(file)?;
        let opened = self.reading.read(file, &source)?;
        if let Some(copy) = &self.copy {
            marking::check_copy(&file.to_string_lossy(), &source, copy)?;
        }
        Ok((opened, source))
    }

    fn contract(
        &self,
        job: &Job<'_>,
        contract: &Contract,
        checker: &mut Checker,
    ) -> Result<Checked, String> {
        if !self.options.analyses.iter().any(|analysis| analysis.is_of_blocks()) {
            return Err(format!(
                "{}: the wording analysis is for agreements, and this is a contract in blocks",
                contract.name
            ));
        }
        let mut report = checker.check(contract);
        disagreements::save(&mut report, job.folder, job.place);
        let mut checked = Checked::of(
            &report,
            match self.format {
                Format::Text | Format::Marked => {
                    Rendered::Lines(text::contract::render(contract, &report, self.detail.times))
                }
                Format::Json => Rendered::Lines(report::json::render(&report, self.detail.times)),
                Format::Sarif => Rendered::Sarif(sarif::Part::of_contract(contract, &report)),
                Format::Html => {
                    let context = html::Context::new(contract, &report, job.place);
                    Rendered::Html(html::Part::new(&context, self.detail.times))
                }
            },
        );
        if let Some(folder) = job.folder {
            checked.add(emitting::all(folder, contract, &report, checker));
        }
        Ok(checked)
    }

    fn agreement(
        &self,
        job: &Job<'_>,
        source: &[u8],
        agreement: &Agreement,
        checker: &mut Checker,
    ) -> Result<Checked, String> {
        let name = &agreement.name;
        if ![Analysis::Wording, Analysis::Consistency, Analysis::Executability]
            .iter()
            .any(|it| self.options.analyses.contains(it))
        {
            return Err(format!(
                "{name}: an agreement has only the analyses wording, consistency and executability, which --analysis leaves out"
            ));
        }
        let (mut report, blocks) = checker.check_with_blocks(agreement);
        if let Some(earlier) = &self.earlier {
            checker.keep_what_is_new(&mut report, agreement, earlier);
        }
        disagreements::save(&mut report, job.folder, job.place);
        let reading = report.document.as_mut().and_then(|document| document.reading.as_mut());
        if let Some(reading) = reading.filter(|_| !self.lists_unread) {
            reading.unread.clear();
        }
        let mut checked = Checked::of(
            &report,
            match self.format {
                Format::Text | Format::Marked => Rendered::Lines(text::agreement::render(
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
        if let Some(copy) = &self.copy {
            let reviewer = self.author.reviewer(self.detail.notes);
            let marked = marks::reviewed(source, agreement, &report, reviewer);
            let added = marked.map(|marked| checked.add_copy(name, copy, marked));
            checked.add(added);
        }
        if !report.is_answered() && !report::lacks_a_solver(&report) {
            checked.errors.push(format!(
                "{name}: its amounts, dates, periods and names were not all compared, since that \
                takes a solver; `--analysis wording` checks the wording alone"
            ));
        }
        let unread = coverage::unread_pages(&report)
            .filter(|_| !matches!(self.format, Format::Text | Format::Marked));
        checked.warnings.extend(unread.map(|unread| format!("{name}: {unread}")));
        match (job.folder, blocks) {
            (Some(folder), Some(blocks)) => {
                checked.add(emitting::all(folder, &blocks, &report, checker));
            }
            (Some(_), None) => checked
                .warnings
                .push(format!("{name}: no tie was checked, so --emit has no query to write")),
            (None, _) => {}
        }
        Ok(checked)
    }
}

impl Checked {
    fn add_copy(&mut self, name: &str, copy: &Path, marked: Marked) {
        self.warnings.extend(marked.warnings.iter().map(|warning| format!("{name}: {warning}")));
        let comments = words::count(marked.comments, "new comment");
        let written =
            format!("Wrote {}, with {comments}.\n", words::printable(&copy.to_string_lossy()));
        if let Some(Rendered::Lines(lines)) = self.rendered.take() {
            self.rendered = Some(Rendered::Marked { lines, bytes: marked.bytes, written });
        }
    }

    fn add(&mut self, written: Result<(), String>) {
        if let Err(message) = written {
            self.errors.push(message);
            self.status = self.status.max(Status::Unusable);
        }
    }

    fn of(report: &Report, rendered: Rendered) -> Self {
        let failures = report::failures(report).into_iter();
        Self {
            rendered: Some(rendered),
            errors: failures.map(|failure| format!("{}: {failure}", report.file)).collect(),
            warnings: Vec::new(),
            status: Status::of(report),
        }
    }
}
