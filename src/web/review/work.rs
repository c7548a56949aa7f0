//! Reads and checks a review's files. A draft is read again only when it has changed.

use super::inputs::Files;
use super::slot::{Held, Source};
use crate::analysis::{Checker, Options, Report};
use crate::document;
use crate::reading::Agreement;
use crate::reading::file::ReadingFile;

pub(super) struct Work {
    options: Options,
    checker: Option<Checker>,
    agreement: Option<Draft>,
    earlier: Option<Draft>,
    /// With the revision that it is about.
    report: Option<(u64, Report)>,
}

struct Draft {
    source: Source,
    agreement: Agreement,
}

pub(super) struct Checked<'a> {
    pub source: &'a Source,
    pub agreement: &'a Agreement,
    pub earlier: Option<&'a Agreement>,
    pub report: &'a Report,
    pub options: &'a Options,
}

impl Work {
    pub fn new(options: Options) -> Self {
        let checker = Some(Checker::new(options.clone()));
        Self { options, checker, agreement: None, earlier: None, report: None }
    }

    pub fn read(&mut self, files: &Files) -> Result<(), String> {
        self.report = None;
        update(&mut self.agreement, &files.agreement)?;
        update(&mut self.earlier, &files.earlier)?;
        let source = files.reading.clone()?;
        let reading = source.as_ref().map(reading).transpose()?;
        // The earlier draft gets it too, so that a clash that it shows in both is no news.
        for draft in self.agreement.iter_mut().chain(&mut self.earlier) {
            draft
                .agreement
                .set_reading(source.as_ref().map(|it| it.name.clone()).zip(reading.clone()));
        }
        Ok(())
    }

    /// `None` until there is an agreement.
    pub fn check(&mut self, files: &Files) -> Result<Option<Checked<'_>>, String> {
        let kept = self.report.take().filter(|(revision, _)| *revision == files.revision);
        if kept.is_none() {
            self.read(files)?;
        }
        let Some(Draft { source, agreement }) = &self.agreement else { return Ok(None) };
        let earlier = self.earlier.as_ref().map(|it| &it.agreement);
        let checked = kept.unwrap_or_else(|| {
            // Taken out, so that neither a panic nor a solver's fault affects the next check.
            let checker = self.checker.take();
            let mut checker = checker.unwrap_or_else(|| Checker::new(self.options.clone()));
            let report = match earlier {
                Some(earlier) => checker.check_since(agreement, earlier),
                None => checker.check_agreement(agreement),
            };
            self.checker = report.is_complete().then_some(checker);
            (files.revision, report)
        });
        let report = &self.report.insert(checked).1;
        Ok(Some(Checked { source, agreement, earlier, report, options: &self.options }))
    }
}

fn update(draft: &mut Option<Draft>, held: &Held) -> Result<(), String> {
    let source = held.clone()?;
    if draft.as_ref().map(|it| &it.source) != source.as_ref() {
        let read = |source| agreement(&source).map(|agreement| Draft { source, agreement });
        *draft = source.map(read).transpose()?;
    }
    Ok(())
}

fn agreement(Source { name, bytes }: &Source) -> Result<Agreement, String> {
    if !bytes.is_empty() && !document::is_document(name, bytes) {
        return Err(format!(
            "{name}: this is no agreement in Word, PDF, HTML or text; \
            `clausewise serve FILE` edits a contract in blocks"
        ));
    }
    Agreement::read(name, &bytes[..]).map_err(|error| error.to_string())
}

fn reading(Source { name, bytes }: &Source) -> Result<ReadingFile, String> {
    ReadingFile::read(bytes).map_err(|cause| format!("{name}: this is no reading file: {cause}"))
}
