//! A standalone .smt2 file, laid out for people to read.

use std::fmt::Write;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::table_text::{self, TableWriter};
use super::{Assertion, Operator, Printer, StandIns, Symbol, SymbolId, Table, Term, logic};
use crate::base::words;
use crate::values::number::Comparison;

/// What a solver wants to see in a file.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Dialect {
    /// The options to set for `assert-soft`, if the solver has it.
    pub soft_options: Option<&'static str>,
    pub has_nonlinear_cores: bool,
    /// The options to set in a file that has a product of unknowns.
    pub nonlinear_options: &'static [(&'static str, &'static str)],
}

impl Dialect {
    /// What every solver runs.
    pub const PORTABLE: Self =
        Self { soft_options: None, has_nonlinear_cores: false, nonlinear_options: &[] };
}

#[derive(Default)]
pub(crate) struct Script<'a> {
    pub symbols: &'a [Symbol],
    /// Paragraphs of the opening comment.
    pub header: Vec<String>,
    /// The answer, where it is known.
    pub status: Option<&'static str>,
    /// Runs of assertions under a heading, each assertion with its comment.
    pub sections: Vec<(String, Vec<(String, &'a Assertion)>)>,
    pub soft: Vec<(String, &'a Term)>,
    /// The symbols whose numbers only tell persons and objects apart.
    pub identities: FxHashSet<SymbolId>,
}

/// A constant for each lookup, with its table and its argument. Inner lookups come first.
type Lookups<'a> = Vec<(String, &'a Arc<Table>, &'a Term)>;

struct Writer<'a> {
    printer: Printer<'a>,
    out: String,
    declared: FxHashSet<SymbolId>,
    /// The symbols of the sort `Entity`.
    entities: FxHashSet<SymbolId>,
    stand_ins: StandIns,
    lookups: Lookups<'a>,
}

impl Script<'_> {
    pub fn print(&self, dialect: Dialect) -> String {
        let assertions = self.sections.iter().flat_map(|(_, assertions)| assertions);
        let hard: Vec<&Assertion> = assertions.map(|(_, assertion)| *assertion).collect();
        let terms: Vec<&Term> =
            hard.iter().map(|it| &it.term).chain(self.soft.iter().map(|(_, term)| *term)).collect();
        let is_nonlinear = terms.iter().any(|term| term.is_nonlinear());
        let soft_options = dialect.soft_options.filter(|_| !self.soft.is_empty());
        let has_cores = soft_options.is_none() && (!is_nonlinear || dialect.has_nonlinear_cores);

        let mut writer = Writer {
            printer: Printer(self.symbols),
            out: String::new(),
            declared: FxHashSet::default(),
            entities: self.entities(&terms),
            stand_ins: StandIns::default(),
            lookups: Vec::new(),
        };
        self.header.iter().for_each(|paragraph| writer.comment(paragraph));
        let out = &mut writer.out;
        out.push_str("\n(set-option :produce-models true)\n");
        out.push_str(if has_cores { "(set-option :produce-unsat-cores true)\n" } else { "" });
        out.push_str(soft_options.unwrap_or_default());
        for (name, value) in dialect.nonlinear_options.iter().filter(|_| is_nonlinear) {
            let _ = writeln!(out, "(set-option :{name} {value})");
        }
        let _ = writeln!(out, "(set-logic {})", logic::narrowest(&terms));
        out.extend(self.status.map(|status| format!("(set-info :status {status})\n")));
        if !writer.entities.is_empty() {
            writer.out.push_str("(define-sort Entity () Int) ; a person or an object\n");
        }
        for (title, assertions) in self.sections.iter().filter(|(_, it)| !it.is_empty()) {
            writer.heading(title);
            writer.declare(assertions.iter().map(|(_, assertion)| &assertion.term));
            assertions.iter().for_each(|(note, assertion)| writer.named(note, assertion));
        }
        writer.soft(&self.soft, soft_options.is_some());
        writer.tell_entities_apart();
        writer.tables(&hard, is_nonlinear);
        let mut out = writer.out + "\n(check-sat)\n";
        let hints = [
            (self.status != Some("unsat")).then_some("After sat, (get-model) shows how."),
            (self.status != Some("sat") && has_cores)
                .then_some("After unsat, (get-unsat-core) shows why not."),
        ];
        let hints: Vec<&str> = hints.into_iter().flatten().collect();
        out.extend((!hints.is_empty()).then(|| format!("; {}\n", hints.join(" "))));
        out
    }

    /// The identities in use. There are none if a number of theirs could matter, since they then keep it.
    fn entities(&self, terms: &[&Term]) -> FxHashSet<SymbolId> {
        let is_identity =
            |term: &Term| matches!(term, Term::Symbol(it, _) if self.identities.contains(it));
        let (mut entities, mut uses, mut compared) = (FxHashSet::default(), 0, 0);
        for term in terms {
            term.walk(&mut |part| match part {
                Term::Symbol(symbol, _) if is_identity(part) => {
                    entities.insert(*symbol);
                    uses += 1;
                }
                Term::Apply(Operator::Compare(Comparison::Equal | Comparison::NotEqual), sides)
                    if sides.iter().all(is_identity) =>
                {
                    compared += sides.len();
                }
                _ => {}
            });
        }
        if uses == compared { entities } else { FxHashSet::default() }
    }
}

impl<'a> Writer<'a> {
    fn comment(&mut self, text: &str) {
        for line in textwrap::wrap(&words::printable(text), 98) {
            let _ = writeln!(self.out, "; {line}");
        }
    }

    fn heading(&mut self, text: &str) {
        let _ = writeln!(self.out, "\n;;; {}", words::printable(text));
    }

    /// Declares what is new in the terms, so that the question need not wait for the whole contract.
    fn declare(&mut self, terms: impl Iterator<Item = &'a Term> + Clone) {
        for symbol in Term::symbols_of(terms.clone()) {
            if !self.declared.insert(symbol) {
            } else if self.entities.contains(&symbol) {
                let _ =
                    writeln!(self.out, "(declare-const {} Entity)", self.printer.0[symbol].name);
            } else {
                self.printer.declaration(symbol, &mut self.out);
            }
        }
        for (lookup, table, argument) in terms.flat_map(|term| term.lookups().into_iter().rev()) {
            if !self.stand_ins.contains_key(lookup) {
                let name = format!("{}!{}", table.name, self.lookups.len() + 1);
                let _ = writeln!(self.out, "(declare-const {name} Int)");
                self.stand_ins.insert(lookup.clone(), name.clone());
                self.lookups.push((name, table, argument));
            }
        }
    }

    fn named(&mut self, note: &str, assertion: &Assertion) {
        if !note.is_empty() {
            if !self.out.lines().next_back().is_some_and(|line| line.starts_with(";;;")) {
                self.out.push('\n');
            }
            self.comment(note);
        }
        let start = self.out.len();
        self.out.push_str("(assert (! ");
        self.printer.indented(&assertion.term, &self.stand_ins, 2, &mut self.out);
        let is_short = self.out.len() - start + assertion.name.len() <= 90;
        let gap = if is_short { " " } else { "\n  " };
        let _ = writeln!(self.out, "{gap}:named {}))", assertion.name);
    }

    fn soft(&mut self, soft: &[(String, &'a Term)], is_supported: bool) {
        if soft.is_empty() {
            return;
        }
        self.heading("Preferences: each one that fails costs 1");
        self.declare(soft.iter().map(|(_, term)| *term));
        if !is_supported {
            self.comment(
                "This solver has no soft assertions. They are listed here, and a MaxSMT loop meets them.",
            );
        }
        for (note, term) in soft {
            self.out.push('\n');
            self.comment(note);
            self.out.push_str(if is_supported { "(assert-soft " } else { "; prefer " });
            self.printer.term(term, &mut self.out);
            self.out.push_str(if is_supported { " :weight 1 :id cost)\n" } else { "\n" });
        }
    }

    fn tell_entities_apart(&mut self) {
        let symbols = self.entities.iter().map(|symbol| &self.printer.0[*symbol]);
        let mut names: Vec<&str> =
            symbols.filter(|it| it.fixed.is_some()).map(|it| it.name.as_str()).collect();
        if names.len() > 1 {
            names.sort_unstable();
            self.heading("No two of these are the same");
            let _ = writeln!(self.out, "(assert (distinct {}))", names.join(" "));
        }
    }

    /// Defines each table for the arguments that the hard assertions allow, and looks them up.
    fn tables(&mut self, hard: &[&Assertion], is_nonlinear: bool) {
        let lookups = std::mem::take(&mut self.lookups);
        if lookups.is_empty() {
            return;
        }
        let ranges = table_text::reach(self.printer.0, hard);
        self.heading(match ranges {
            Some(_) => "Tables, for the days that can be reached",
            None => "Tables: their shortest and longest periods settle the question",
        });
        let (mut writer, mut defined) = (TableWriter::default(), FxHashSet::default());
        for (_, table, _) in lookups.iter().filter(|(_, table, _)| defined.insert(&table.name)) {
            let uses = || lookups.iter().filter(|(_, used, _)| used == table);
            let reaches =
                uses().filter_map(|(.., argument)| Some(ranges.as_ref()?.range(argument)));
            let reach = reaches.reduce(|a, b| a.hull(&b));
            let (helper, definition) = writer.definition(table, reach.as_ref(), !is_nonlinear);
            self.out.extend(["\n", helper, if helper.is_empty() { "" } else { "\n" }]);
            self.comment(&table.note);
            self.out.push_str(&definition);
            for (name, _, argument) in uses() {
                self.out.extend(["(assert (", &table.name, " "]);
                self.printer.term_with(argument, &self.stand_ins, &mut self.out);
                let _ = writeln!(self.out, " {name}))");
            }
        }
    }
}
