//! A set of assertions that is loaded once, between `push` and `pop`, and asked about repeatedly.

use std::fmt::Write;

use rustc_hash::FxHashSet;

use super::lazy_tables::{Guess, LazyTables};
use super::probe::{is_list, is_verdict};
use super::{Answered, Failure, Session};
use crate::base::words;
use crate::smt::sexpr::SExpr;
use crate::smt::{Model, Printer, Sort, Symbol, SymbolId, Term};
use crate::values::number::Value;

/// An assertion that each question may switch on or leave off.
pub(super) type Switch = usize;

/// The answer to a question about switches.
pub(super) enum Reply {
    Sat,
    /// Those of the switches that the contradiction may rest on.
    Unsat(Vec<Switch>),
}

pub(crate) struct Frame<'a> {
    pub(super) session: &'a mut Session,
    pub(super) symbols: &'a [Symbol],
    is_nonlinear: bool,
    unsent: String,
    /// The levels that the solver has been told to push.
    depth: usize,
    declared: FxHashSet<SymbolId>,
    unknowns: Vec<SymbolId>,
    pub(super) hard: Vec<Term>,
    pub(super) switches: Vec<Term>,
    /// What the last question asserted beside `hard`.
    extra: Vec<Term>,
    lazy_tables: LazyTables,
    /// What the solver was told of tables in the level of the last question, which is popped.
    lessons: String,
    /// The values of the last question, where they had to be read to answer it.
    read: Option<Values>,
}

/// What a solver gives for a model, before it is checked.
struct Values {
    model: Model,
    rounded: Vec<SymbolId>,
    guesses: Vec<Guess>,
}

impl<'a> Frame<'a> {
    /// `later` are terms that will be asked about; they take part in the choice of the logic.
    pub fn new(
        session: &'a mut Session,
        symbols: &'a [Symbol],
        hard: Vec<Term>,
        later: &[Term],
    ) -> Answered<Self> {
        let is_nonlinear = hard.iter().chain(later).any(Term::is_nonlinear);
        if is_nonlinear && !session.program()?.abilities.nonlinear {
            return Err(Failure::Nonlinear);
        }
        let mut frame = Self {
            session,
            symbols,
            is_nonlinear,
            unsent: "(push 1)\n".into(),
            depth: 0,
            declared: FxHashSet::default(),
            unknowns: Vec::new(),
            hard: Vec::new(),
            switches: Vec::new(),
            extra: Vec::new(),
            lazy_tables: LazyTables::default(),
            lessons: String::new(),
            read: None,
        };
        frame.declare(hard.iter().chain(later));
        hard.iter().for_each(|term| frame.command("assert", term, ""));
        frame.hard = hard;
        Ok(frame)
    }

    fn declare<'t>(&mut self, terms: impl IntoIterator<Item = &'t Term>) {
        let terms: Vec<&Term> = terms.into_iter().collect();
        for symbol in Term::symbols_of(terms.iter().copied()) {
            if self.declared.insert(symbol) {
                Printer(self.symbols).declaration(symbol, &mut self.unsent);
                self.unknowns.extend(self.symbols[symbol].fixed.is_none().then_some(symbol));
            }
        }
        for term in terms {
            self.lazy_tables.declare(Printer(self.symbols), term, &mut self.unsent);
        }
    }

    fn command(&mut self, name: &str, term: &Term, rest: &str) {
        self.unsent.extend(["(", name, " "]);
        self.lazy_tables.print(Printer(self.symbols), term, &mut self.unsent);
        self.unsent.extend([rest, ")\n"]);
    }

    /// Ends the level of the last question, which stays open for its model.
    fn close_question(&mut self) {
        self.extra.clear();
        if self.depth > 1 {
            self.unsent.push_str("(pop 1)\n");
            self.unsent.push_str(&std::mem::take(&mut self.lessons));
            self.depth = 1;
        }
    }

    fn ask(&mut self, command: &str, is_expected: fn(&SExpr) -> bool) -> Answered<SExpr> {
        let text = std::mem::take(&mut self.unsent) + command;
        self.depth = self.depth.max(1);
        let replies = self.session.ask(self.is_nonlinear, &text, &[is_expected]);
        Ok(replies?.swap_remove(0))
    }

    /// Asks until the answer is `unsat`, or the model holds with the real tables.
    fn is_sat(&mut self, command: &str) -> Answered<bool> {
        self.read = None;
        while self.verdict(command)? {
            if self.lazy_tables.is_empty() {
                return Ok(true);
            }
            let values = self.values()?;
            let holds = self.assertions(&values.model).all(|(_, holds)| holds == Some(true));
            let correction = if holds { None } else { self.lazy_tables.correct(&values.guesses) };
            let Some((lessons, nearby)) = correction else {
                self.read = Some(values);
                return Ok(true);
            };
            self.unsent.push_str(&lessons);
            self.lessons.extend((self.depth > 1).then_some(lessons));
            // Left to itself, the solver would flee to the rows that it does not know.
            self.read = self.values_with(&nearby, command)?;
            if self.read.is_some() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn values_with(&mut self, condition: &str, command: &str) -> Answered<Option<Values>> {
        let _ = writeln!(self.unsent, "(push 1)\n(assert {condition})");
        let values =
            self.verdict(command).and_then(|is_sat| is_sat.then(|| self.values()).transpose());
        self.session.tell(self.is_nonlinear, "(pop 1)\n");
        values
    }

    fn verdict(&mut self, command: &str) -> Answered<bool> {
        match self.ask(command, is_verdict)?.word() {
            Some("sat") => Ok(true),
            Some("unsat") => Ok(false),
            _ => {
                let reason = self.ask("(get-info :reason-unknown)\n", is_list).ok();
                let reason = reason
                    .as_ref()
                    .and_then(|reason| reason.items()?.get(1))
                    .map(SExpr::to_string)
                    .unwrap_or_default();
                let reason = words::shortened(reason.trim_matches(['"', '(', ')']), 100);
                Err(Failure::Unknown(if reason.is_empty() {
                    String::new()
                } else {
                    format!(" ({reason})")
                }))
            }
        }
    }

    /// Asks with further hard and soft assertions, which hold for this question only.
    fn is_sat_with(&mut self, extra: Vec<Term>, soft: &[Term]) -> Answered<bool> {
        self.close_question();
        self.declare(extra.iter().chain(soft));
        if !extra.is_empty() || !soft.is_empty() {
            self.unsent.push_str("(push 1)\n");
            self.depth = 2;
        }
        extra.iter().for_each(|term| self.command("assert", term, ""));
        soft.iter().for_each(|term| self.command("assert-soft", term, " :weight 1 :id cost"));
        self.extra = extra;
        self.is_sat("(check-sat)\n")
    }

    /// A model of the frame and `extra`, or `None` if there is none.
    pub fn solve(&mut self, extra: Vec<Term>) -> Answered<Option<Model>> {
        let is_sat = self.is_sat_with(extra, &[])?;
        self.model_if(is_sat)
    }

    pub(super) fn solve_with_soft(&mut self, soft: &[Term]) -> Answered<Option<Model>> {
        let is_sat = self.is_sat_with(Vec::new(), soft)?;
        self.model_if(is_sat)
    }

    fn model_if(&mut self, is_sat: bool) -> Answered<Option<Model>> {
        if !is_sat {
            self.confirm(|frame| frame.extra.clone())?;
        }
        is_sat.then(|| self.model()).transpose()
    }

    pub(super) fn has_soft(&self) -> bool {
        self.session.program().is_ok_and(|program| program.abilities.soft)
    }

    pub(super) fn has_cores(&self) -> bool {
        self.session.program().is_ok_and(|program| {
            program.has_cores(self.session.is_nonlinear_slot(self.is_nonlinear))
        })
    }

    pub(super) fn add_switch(&mut self, term: Term) -> Switch {
        self.close_question();
        self.declare([&term]);
        let switch = self.switches.len();
        if self.has_cores() {
            let _ =
                write!(self.unsent, "(declare-const use!{switch} Bool)\n(assert (=> use!{switch} ");
            self.lazy_tables.print(Printer(self.symbols), &term, &mut self.unsent);
            self.unsent.push_str("))\n");
        }
        self.switches.push(term);
        switch
    }

    /// Asks with these switches on. A solver without cores blames them all.
    pub(super) fn check(&mut self, on: &[Switch]) -> Answered<Reply> {
        let reply = self.reply(on)?;
        if let Reply::Unsat(core) = &reply {
            self.confirm(|frame| core.iter().map(|it| frame.switches[*it].clone()).collect())?;
        }
        Ok(reply)
    }

    fn reply(&mut self, on: &[Switch]) -> Answered<Reply> {
        let terms = on.iter().map(|switch| self.switches[*switch].clone()).collect();
        // cvc5 dies of an empty list of assumptions.
        if !self.has_cores() || on.is_empty() {
            return Ok(if self.is_sat_with(terms, &[])? {
                Reply::Sat
            } else {
                Reply::Unsat(on.to_vec())
            });
        }
        self.close_question();
        self.extra = terms;
        let names: Vec<String> = on.iter().map(|switch| format!("use!{switch}")).collect();
        if self.is_sat(&format!("(check-sat-assuming ({}))\n", names.join(" ")))? {
            return Ok(Reply::Sat);
        }
        let reply = self.ask("(get-unsat-assumptions)\n", is_list)?;
        let switch = |name: &SExpr| name.word()?.strip_prefix("use!")?.parse::<Switch>().ok();
        let blamed: Option<FxHashSet<Switch>> =
            reply.items().unwrap_or_default().iter().map(switch).collect();
        let core: Vec<Switch> = on
            .iter()
            .copied()
            .filter(|on| blamed.as_ref().is_some_and(|blamed| blamed.contains(on)))
            .collect();
        match blamed {
            Some(blamed) if blamed.len() == core.len() => Ok(Reply::Unsat(core)),
            _ => {
                Err(self
                    .distrust(Failure::Rubbish("a core that names what was not assumed".into())))
            }
        }
    }

    pub fn distrust(&mut self, failure: Failure) -> Failure {
        self.session.discard(self.is_nonlinear, failure)
    }

    fn values(&mut self) -> Answered<Values> {
        let symbols = self.symbols;
        let of_lookups = self.lazy_tables.unknowns();
        let declared = self.unknowns.iter().map(|symbol| symbols[*symbol].name.as_str());
        let names: Vec<&str> = declared.chain(of_lookups.iter().map(String::as_str)).collect();
        let (mut model, mut rounded, mut numbers) = (Model::default(), Vec::new(), Vec::new());
        if !names.is_empty() {
            let reply = self.ask(&format!("(get-value ({}))\n", names.join(" ")), is_list)?;
            for (index, (name, pair)) in
                names.iter().zip(reply.items().unwrap_or_default()).enumerate()
            {
                let Some([echoed, value]) = pair.items() else { continue };
                match self.unknowns.get(index) {
                    _ if echoed.word() != Some(name.trim_matches('|')) => {}
                    Some(symbol) => {
                        model.extend(
                            value.value(symbols[*symbol].sort).map(|value| (*symbol, value)),
                        );
                        rounded.extend(value.may_be_rounded().then_some(*symbol));
                    }
                    None => numbers
                        .extend(value.value(Sort::Int).and_then(|value| value.number().cloned())),
                }
            }
        }
        // Linear arithmetic has no irrational solutions.
        let is_impossible =
            !self.is_nonlinear && model.values().any(|value| *value == Value::Inexact);
        if model.len() + numbers.len() != names.len() || is_impossible {
            return Err(self.distrust(Failure::Rubbish(
                "a model without a fitting value for each symbol".into(),
            )));
        }
        let guesses = numbers.as_chunks().0.to_vec();
        Ok(Values { model, rounded, guesses })
    }

    /// The model of the last question, once it is seen to satisfy what was asserted.
    pub(super) fn model(&mut self) -> Answered<Model> {
        let Values { mut model, rounded, .. } =
            self.read.take().map_or_else(|| self.values(), Ok)?;
        if self.is_nonlinear && self.false_assertion(&model).is_some() {
            model.extend(rounded.into_iter().map(|symbol| (symbol, Value::Inexact)));
        }
        match self.false_assertion(&model) {
            None => Ok(model),
            Some(term) => {
                let mut text = String::new();
                Printer(self.symbols).term(term, &mut text);
                Err(self.distrust(Failure::FalseModel(format!(
                    "it breaks {}",
                    words::shortened(&text, 120)
                ))))
            }
        }
    }

    fn false_assertion(&self, model: &Model) -> Option<&Term> {
        self.assertions(model).find(|(_, holds)| *holds == Some(false)).map(|(term, _)| term)
    }

    /// What the last question asserted, and whether each holds in a model.
    fn assertions(&self, model: &Model) -> impl Iterator<Item = (&Term, Option<bool>)> {
        let value_of = move |symbol: SymbolId| match self.symbols[symbol].fixed {
            Some(number) => Value::Number(number.into()),
            None => model.get(&symbol).cloned().unwrap_or(Value::Inexact),
        };
        self.hard.iter().chain(&self.extra).map(move |term| (term, term.holds(&value_of)))
    }
}

impl Drop for Frame<'_> {
    fn drop(&mut self) {
        // A `pop` that waits to be sent is not counted in the depth any more.
        let waiting = usize::from(self.unsent.starts_with("(pop 1)"));
        self.session.tell(self.is_nonlinear, &"(pop 1)\n".repeat(self.depth + waiting));
    }
}
