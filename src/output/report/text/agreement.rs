//! The report on an agreement, for a terminal.

use std::fmt::Write;

use anstyle::Style;
use textwrap::core::display_width;

use super::{BOLD, ERROR, MARGIN, WARNING, WIDTH, colour, heading};
use crate::analysis::{Finding, Report};
use crate::base::rule::Severity;
use crate::base::words::{capitalised, printable};
use crate::document::Passage;
use crate::output::report::excerpt::{self, Excerpt};
use crate::output::report::{Detail, coverage, tally};
use crate::reading::Agreement;

/// The columns of `  | `.
const INDENT: usize = 4;
const NARROWEST: usize = 30;
/// Further supporting passages are only named.
const MOST_QUOTED: usize = 3;

struct Page<'a> {
    agreement: &'a Agreement,
    /// Without the indent.
    width: usize,
    out: String,
}

/// `columns` is the width of the terminal, if it goes to one.
pub(crate) fn render(
    agreement: &Agreement,
    report: &Report,
    detail: Detail,
    columns: Option<usize>,
) -> String {
    let width = columns.unwrap_or(WIDTH).clamp(NARROWEST, WIDTH) - INDENT;
    let mut page = Page { agreement, width, out: String::new() };
    detail.shown(report).iter().for_each(|finding| page.finding(finding));
    page.time_line(report);
    page.unread(report);
    page.summary(report, detail);
    page.out
}

/// The errors and warnings alone, to stand above the answer to a question.
pub(crate) fn findings(agreement: &Agreement, report: &Report) -> String {
    let mut page = Page { agreement, width: WIDTH - INDENT, out: String::new() };
    Detail { notes: false, times: false }.shown(report).iter().for_each(|it| page.finding(it));
    page.out
}

impl Page<'_> {
    fn finding(&mut self, finding: &Finding) {
        self.out += &heading(finding, &finding.message);
        if let Some(first) = finding.passages.first() {
            self.passage(first, "-->", '^', colour(finding.severity));
        }
        if let Some(reason) = &finding.waiver {
            self.remark("waived", reason);
        }
        if let Some(suggestion) = &finding.suggestion {
            self.remark("probably meant", suggestion);
        }
        if let Some(clauses) = excerpt::clause_list(excerpt::repetitions(finding)) {
            self.remark("repeated in", &clauses);
        }
        for passage in excerpt::supporting(finding).take(MOST_QUOTED) {
            self.passage(passage, "see", '-', MARGIN);
        }
        if let Some(clauses) = excerpt::clause_list(excerpt::supporting(finding).skip(MOST_QUOTED))
        {
            self.remark("see also", &clauses);
        }
        self.out.push('\n');
    }

    /// The sentence, with a row of `sign` under the words, so that they stand out without colour too.
    fn passage(&mut self, passage: &Passage, lead: &str, sign: char, style: Style) {
        let line = passage.line.map(|line| format!(":{line}")).unwrap_or_default();
        let (file, place) =
            (printable(&self.agreement.name), excerpt::place(self.agreement, passage));
        let _ = writeln!(self.out, "  {MARGIN}{lead}{MARGIN:#} {file}{line}, {place}");
        let Excerpt { before, marked, after } = Excerpt::of(self.agreement, passage);
        let text = format!("{before}{marked}{after}");
        let marked = before.len()..before.len() + marked.len();
        let mut end = 0;
        for line in self.wrap(&text) {
            let start = end + text[end..].find(&line).unwrap_or(0);
            end = start + line.len();
            let [from, to] = [marked.start, marked.end].map(|at| at.clamp(start, end));
            let (before, words, after) = (&text[start..from], &text[from..to], &text[to..end]);
            let _ =
                writeln!(self.out, "  {MARGIN}|{MARGIN:#} {before}{style}{words}{style:#}{after}");
            if !words.is_empty() {
                let signs = sign.to_string().repeat(display_width(words).max(1));
                let gap = " ".repeat(display_width(before));
                let _ = writeln!(self.out, "  {MARGIN}|{MARGIN:#} {gap}{style}{signs}{style:#}");
            }
        }
    }

    fn time_line(&mut self, report: &Report) {
        let Some(execution) = report.execution.as_ref().filter(|it| !it.events.is_empty()) else {
            return;
        };
        let _ = writeln!(self.out, "{BOLD}Time line, as far as it was read:{BOLD:#}");
        let width = execution.events.iter().map(|event| event.when.len()).max().unwrap_or(0);
        for event in &execution.events {
            let clause = event.read_from.as_ref().map(|it| format!(" ({it})")).unwrap_or_default();
            let text = format!("{}{clause}", capitalised(&event.description));
            let room = self.width.saturating_sub(width).max(NARROWEST - INDENT);
            for (index, line) in textwrap::wrap(&printable(&text), room).iter().enumerate() {
                let when = if index == 0 { &event.when } else { "" };
                let _ = writeln!(self.out, "  {when:width$}  {line}");
            }
        }
        self.out.push('\n');
    }

    fn unread(&mut self, report: &Report) {
        let reading = report.document.as_ref().and_then(|document| document.reading.as_ref());
        let Some(reading) = reading.filter(|reading| !reading.unread.is_empty()) else { return };
        let _ = writeln!(self.out, "{BOLD}Compared with nothing:{BOLD:#}");
        for passage in &reading.unread {
            let place = excerpt::place(self.agreement, passage);
            let _ = writeln!(self.out, "  {place}: {}", printable(&passage.exact));
        }
        self.out.push('\n');
    }

    fn wrap(&self, text: &str) -> Vec<String> {
        let options =
            textwrap::Options::new(self.width).word_splitter(textwrap::WordSplitter::NoHyphenation);
        textwrap::wrap(text, options).into_iter().map(String::from).collect()
    }

    fn remark(&mut self, label: &str, text: &str) {
        self.item(Style::new(), &format!("{label}: {text}"));
    }

    fn item(&mut self, style: Style, text: &str) {
        for (index, line) in self.wrap(&printable(text)).iter().enumerate() {
            let sign = if index == 0 { '=' } else { ' ' };
            let _ = writeln!(self.out, "  {MARGIN}{sign}{MARGIN:#} {style}{line}{style:#}");
        }
    }

    fn summary(&mut self, report: &Report, detail: Detail) {
        let unread = coverage::unread_pages(report);
        let style = if report.has_errors() || unread.is_some() { ERROR } else { BOLD };
        let _ =
            writeln!(self.out, "{}: {style}{}{style:#}", printable(&report.file), tally(report));
        if let Some(unread) = unread {
            self.item(WARNING, &unread);
        }
        for sentence in report.document.iter().flat_map(coverage::sentences) {
            self.item(Style::new(), &sentence);
        }
        if !detail.notes && report.count(Severity::Note) > 0 {
            self.item(Style::new(), "`--notes` shows the notes.");
        }
        if detail.times {
            self.item(
                Style::new(),
                &format!("The checks took {:.1} ms.", report.time.as_secs_f64() * 1e3),
            );
        }
    }
}
