//! A standalone .smt2 file, laid out for people to read.

use std::fmt::Write;

use rustc_hash::FxHashSet;

use super::{Assertion, Printer, StandIns, Symbol, Term, table};
use crate::base::words;

/// The narrower `QF_LIRA` and `QF_UFLIRA` are not known to every solver.
pub(crate) const LINEAR_LOGIC: &str = "QF_AUFLIRA";
pub(crate) const NONLINEAR_LOGIC: &str = "QF_NIRA";

/// What a solver wants to see in a file.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Dialect {
    /// The options to set for `assert-soft`, if the solver has it.
    pub soft_options: Option<&'static str>,
    pub has_nonlinear_cores: bool,
    /// The options to set in a file that has a product of unknowns.
    pub nonlinear_options: &'static str,
}

pub(crate) struct Script<'a> {
    pub symbols: &'a [Symbol],
    /// Paragraphs of the opening comment.
    pub header: Vec<String>,
    /// Runs of assertions under a heading, each assertion with its comment.
    pub sections: Vec<(String, Vec<(String, &'a Assertion)>)>,
    pub soft: Vec<(String, &'a Term)>,
}

fn comment(text: &str, out: &mut String) {
    for line in textwrap::wrap(&words::printable(text), 98) {
        let _ = writeln!(out, "; {line}");
    }
}

fn heading(text: &str, out: &mut String) {
    let _ = writeln!(out, "\n;;; {}", words::printable(text));
}

impl Script<'_> {
    /// `section_title` names the [`Symbol::section`] that a run of declarations belongs to.
    pub fn print(&self, dialect: Dialect, section_title: impl Fn(usize) -> String) -> String {
        let printer = Printer(self.symbols);
        let hard = self
            .sections
            .iter()
            .flat_map(|(_, assertions)| assertions)
            .map(|(_, assertion)| &assertion.term);
        let terms: Vec<&Term> = hard.chain(self.soft.iter().map(|(_, term)| *term)).collect();
        let is_nonlinear = terms.iter().any(|term| term.is_nonlinear());
        let soft_options = dialect.soft_options.filter(|_| !self.soft.is_empty());
        let has_cores = soft_options.is_none() && (!is_nonlinear || dialect.has_nonlinear_cores);

        let mut out = String::new();
        self.header.iter().for_each(|paragraph| comment(paragraph, &mut out));
        out.push_str("\n(set-option :produce-models true)\n");
        out.push_str(if has_cores { "(set-option :produce-unsat-cores true)\n" } else { "" });
        out.push_str(soft_options.unwrap_or_default());
        out.push_str(if is_nonlinear { dialect.nonlinear_options } else { "" });
        let _ = writeln!(
            out,
            "(set-logic {})",
            if is_nonlinear { NONLINEAR_LOGIC } else { LINEAR_LOGIC }
        );

        heading("Declarations", &mut out);
        let mut symbols = Term::symbols_of(terms.iter().copied());
        symbols.sort_by_key(|symbol| self.symbols[*symbol].section);
        for section in symbols.chunk_by(|a, b| self.symbols[*a].section == self.symbols[*b].section)
        {
            out.push('\n');
            comment(&section_title(self.symbols[section[0]].section), &mut out);
            section.iter().for_each(|symbol| printer.declaration(*symbol, &mut out));
        }
        let stand_ins = self.print_tables(&terms, &mut out);
        for (title, assertions) in
            self.sections.iter().filter(|(_, assertions)| !assertions.is_empty())
        {
            heading(title, &mut out);
            for (note, assertion) in assertions {
                out.push('\n');
                comment(note, &mut out);
                named(printer, &stand_ins, assertion, &mut out);
            }
        }
        self.print_soft(soft_options.is_some(), &mut out);
        out.push_str("\n(check-sat)\n; After sat, (get-model) shows how.");
        out.push_str(if has_cores {
            " After unsat, (get-unsat-core) shows why not.\n"
        } else {
            "\n"
        });
        out
    }

    /// Defines the tables in use, and a constant for each lookup in them.
    fn print_tables(&self, terms: &[&Term], out: &mut String) -> StandIns {
        let (mut stand_ins, mut defined, mut uses) =
            (StandIns::default(), FxHashSet::default(), String::new());
        for (lookup, table, argument) in
            terms.iter().flat_map(|term| term.lookups().into_iter().rev())
        {
            if defined.is_empty() {
                heading("Tables", out);
                out.extend(["\n", table::ROW]);
            }
            if defined.insert(&table.name) {
                out.push('\n');
                comment(&table.note, out);
                table.definition(out);
            }
            if !stand_ins.contains_key(lookup) {
                let name = format!("{}!{}", table.name, stand_ins.len() + 1);
                let _ = write!(uses, "(declare-const {name} Int)\n(assert ({} ", table.name);
                Printer(self.symbols).term_with(argument, &stand_ins, &mut uses);
                let _ = writeln!(uses, " {name}))");
                stand_ins.insert(lookup.clone(), name);
            }
        }
        if !uses.is_empty() {
            heading("What is looked up in the tables", out);
            out.extend(["\n", &uses]);
        }
        stand_ins
    }

    fn print_soft(&self, is_supported: bool, out: &mut String) {
        if self.soft.is_empty() {
            return;
        }
        heading("Preferences: each one that fails costs 1", out);
        if !is_supported {
            out.push('\n');
            comment(
                "This solver has no soft assertions. They are listed here, and a MaxSMT loop meets them.",
                out,
            );
        }
        for (note, term) in &self.soft {
            out.push('\n');
            comment(note, out);
            out.push_str(if is_supported { "(assert-soft " } else { "; prefer " });
            Printer(self.symbols).term(term, out);
            out.push_str(if is_supported { " :weight 1 :id cost)\n" } else { "\n" });
        }
    }
}

fn named(printer: Printer<'_>, stand_ins: &StandIns, assertion: &Assertion, out: &mut String) {
    const OPENING: &str = "(assert (! ";
    let start = out.len();
    out.push_str(OPENING);
    printer.indented(&assertion.term, stand_ins, OPENING.len(), out);
    let is_short = out.len() - start + assertion.name.len() <= 90;
    let _ = writeln!(
        out,
        "{}:named {}))",
        if is_short { " " } else { "\n           " },
        assertion.name
    );
}
