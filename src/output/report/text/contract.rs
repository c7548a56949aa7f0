//! The report on a contract in blocks, for a terminal.

use std::fmt::Write;

use anstyle::Style;
use textwrap::core::display_width;

use super::{BOLD, ERROR, MARGIN, WIDTH, colour, heading};
use crate::analysis::{Execution, Finding, Position, Report};
use crate::base::rule::{Analysis, Severity};
use crate::base::words::{self, printable};
use crate::blocks::BlockId;
use crate::contract::Contract;
use crate::output::prose;
use crate::output::report::tally;

/// From this many on, the warnings of one rule are listed under one heading.
const FOLD_FROM: usize = 3;
const MOST_FOLDED: usize = 10;
const LONGEST_CLAUSE: usize = 700;
const NOT_REPLAYED: &str = "not replayed: it has an irrational value";

struct Page<'a> {
    contract: &'a Contract,
    out: String,
}

pub(crate) fn findings(contract: &Contract, report: &Report) -> String {
    let mut page = Page { contract, out: String::new() };
    for run in report.findings.chunk_by(|a, b| (a.rule, a.severity) == (b.rule, b.severity)) {
        if run.len() >= FOLD_FROM && run[0].severity == Severity::Warning {
            page.folded(run);
        } else {
            run.iter().for_each(|finding| page.finding(finding));
        }
    }
    page.out
}

pub(crate) fn render(contract: &Contract, report: &Report, with_times: bool) -> String {
    let mut page = Page { contract, out: findings(contract, report) };
    if let Some(execution) =
        report.execution.as_ref().filter(|_| report.analyses.contains(&Analysis::Executability))
    {
        page.execution(execution);
    }
    if with_times {
        page.times(report);
    }
    page.summary(report);
    page.out
}

impl Page<'_> {
    /// Prints users' text after a lead that is `indent` columns wide, continuing each line after `rest`.
    fn wrapped(&mut self, lead: &str, rest: &str, indent: usize, style: Style, text: &str) {
        let text = printable(text);
        let options = textwrap::Options::new(WIDTH.saturating_sub(indent).max(40))
            .break_words(false)
            .word_splitter(textwrap::WordSplitter::NoHyphenation);
        for (index, line) in textwrap::wrap(&text, options).iter().enumerate() {
            let _ = writeln!(
                self.out,
                "{}{style}{line}{style:#}",
                if index == 0 { lead } else { rest }
            );
        }
    }

    fn place(&self, position: &Position) -> String {
        format!("{}:{}:{}", printable(&self.contract.name), position.line, position.column)
    }

    fn finding(&mut self, finding: &Finding) {
        self.out += &heading(finding, &finding.message);
        if let Some(reason) = &finding.waiver {
            let _ = writeln!(
                self.out,
                "  {MARGIN}={MARGIN:#} {BOLD}accepted because{BOLD:#}: {}\n",
                printable(reason)
            );
            return;
        }
        for block in finding.shown_blocks() {
            self.clause(block);
            finding
                .positions
                .iter()
                .filter(|position| position.block_id == block)
                .for_each(|position| self.position(position, finding.severity));
        }
        if let Some(witness) = &finding.witness {
            let caveat =
                if witness.replayed { String::new() } else { format!(" ({NOT_REPLAYED})") };
            let _ = writeln!(
                self.out,
                "  {MARGIN}={MARGIN:#} {BOLD}how it happens{BOLD:#}: {}{caveat}",
                printable(&witness.story)
            );
        }
        self.out.push('\n');
    }

    fn clause(&mut self, block: BlockId) {
        let _ = writeln!(
            self.out,
            "  {MARGIN}{}{MARGIN:#}",
            printable(&words::capitalised(&self.contract.cite(block)))
        );
        let text = prose::filled_text(self.contract, block);
        if !text.is_empty() {
            let bar = format!("  {MARGIN}|{MARGIN:#} ");
            self.wrapped(&bar, &bar, 4, Style::new(), &words::shortened(&text, LONGEST_CLAUSE));
        }
    }

    fn position(&mut self, position: &Position, severity: Severity) {
        let (place, colour) = (self.place(position), colour(severity));
        let text = &position.text;
        let parts =
            position.span.as_ref().filter(|span| span.len() < text.len()).and_then(|span| {
                Some((text.get(..span.start)?, text.get(span.clone())?, text.get(span.end..)?))
            });
        let _ = write!(self.out, "  {MARGIN}-->{MARGIN:#} {place}");
        let Some((before, blamed, after)) = parts else {
            let _ = writeln!(self.out, ": {}", printable(&words::shortened(text, 200)));
            return position.reasons.iter().for_each(|reason| {
                self.wrapped(
                    "      ",
                    "        ",
                    8,
                    colour.effects(anstyle::Effects::new()),
                    reason,
                )
            });
        };
        let before = match before.char_indices().rev().nth(60) {
            Some((start, _)) => format!("…{}", &before[start..]),
            None => before.to_owned(),
        };
        let [before, blamed, after] =
            [&*before, &words::shortened(blamed, 100), &words::shortened(after, 60)]
                .map(|part| printable(part).into_owned());
        let marks = "^".repeat(display_width(&blamed).max(1));
        let _ = writeln!(
            self.out,
            "\n      {before}{blamed}{after}\n      {}{colour}{marks}{colour:#}",
            " ".repeat(display_width(&before))
        );
    }

    fn folded(&mut self, findings: &[Finding]) {
        self.out += &heading(&findings[0], &format!("{} places", findings.len()));
        for finding in findings.iter().take(MOST_FOLDED) {
            let place = finding
                .positions
                .first()
                .map(|position| format!("{}: ", self.place(position)))
                .unwrap_or_default();
            let _ = writeln!(
                self.out,
                "  {MARGIN}-->{MARGIN:#} {place}{}",
                printable(&finding.message)
            );
        }
        if findings.len() > MOST_FOLDED {
            let _ = writeln!(
                self.out,
                "  {MARGIN}={MARGIN:#} and {} more; `--format json` lists them all",
                findings.len() - MOST_FOLDED
            );
        }
        self.out.push('\n');
    }

    fn execution(&mut self, execution: &Execution) {
        let caveat = if execution.replayed { String::new() } else { format!("; {NOT_REPLAYED}") };
        let _ = writeln!(
            self.out,
            "{BOLD}Preferred execution{BOLD:#} (cost {}{caveat})",
            execution.cost
        );
        let width = execution.events.iter().map(|event| event.when.len()).max().unwrap_or(0);
        for event in &execution.events {
            let text = format!(
                "{} ({})",
                self.contract.capitalised(&event.description),
                self.contract.cite(self.contract.claims[event.subject].block)
            );
            self.wrapped(
                &format!("  {:width$}  ", event.when),
                &" ".repeat(width + 4),
                width + 4,
                Style::new(),
                &text,
            );
        }
        self.out.push_str(if execution.events.is_empty() {
            if self.contract.claims.is_empty() {
                "  The contract has no claims.\n\n"
            } else {
                "  No claim arises.\n\n"
            }
        } else {
            "\n"
        });
    }

    fn times(&mut self, report: &Report) {
        let _ = writeln!(
            self.out,
            "{BOLD}Queries{BOLD:#} ({:.1} ms in all)",
            report.time.as_secs_f64() * 1e3
        );
        for query in &report.queries {
            let _ = writeln!(
                self.out,
                "  {:>9.2} ms  {:7}  {}",
                query.time.as_secs_f64() * 1e3,
                query.result,
                query.id
            );
        }
        self.out.push('\n');
    }

    fn summary(&mut self, report: &Report) {
        let style = if report.has_errors() || !report.is_complete() { ERROR } else { BOLD };
        let mut scope = format!(
            "{} in {}",
            words::count(self.contract.claims.len(), "claim"),
            words::count(self.contract.document.blocks.len(), "block")
        );
        let text_only = prose::text_only_clauses(self.contract);
        if text_only > 0 {
            scope += &format!(", {} text only and not analysed", words::count(text_only, "clause"));
        }
        if report.words_only > 0 {
            scope += &format!(", {} words only", words::count(report.words_only, "passage"));
        }
        if let Some((name, version)) =
            report.solver.as_ref().and_then(|solver| Some((&solver.name, solver.version.as_ref()?)))
        {
            scope += &format!(", {name} {version}");
        }
        if report.left_out().next().is_some() {
            let names: Vec<&str> = report.analyses.iter().map(|analysis| analysis.name()).collect();
            scope += &format!("; only {}", words::list(&names, "and"));
        }
        let _ = writeln!(
            self.out,
            "{}: {style}{}{style:#} ({})",
            printable(&report.file),
            tally(report),
            printable(&scope)
        );
    }
}
