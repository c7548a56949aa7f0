//! Puts each `unsat` to a second solver. A `sat` needs none, since its model is evaluated.

use std::time::Instant;

use super::{Answered, Failure, Frame, Session};
use crate::smt::{Assertion, BASE_GROUP, Dialect, Script, Symbol, Term};

/// Every known solver reads a file without options of its own.
const PLAIN: Dialect =
    Dialect { soft_options: None, has_nonlinear_cores: false, nonlinear_options: "" };

pub(crate) struct SecondOpinion {
    pub session: Session,
    /// The query that is being answered.
    pub(super) query: String,
    /// How many answers it has confirmed for this contract.
    pub confirmed: usize,
    /// They are kept, since a caller may take a failure as a reason to try another way.
    pub doubts: Vec<Doubt>,
}

/// An `unsat` that the second solver did not confirm.
pub(crate) struct Doubt {
    pub query: String,
    pub reason: String,
    /// Where the second solver has a model: a file with what both were asked.
    pub script: Option<String>,
}

impl SecondOpinion {
    pub fn new(session: Session) -> Self {
        Self { session, query: String::new(), confirmed: 0, doubts: Vec::new() }
    }

    pub(super) fn reset(&mut self) {
        self.session.reset();
        self.confirmed = 0;
        self.doubts.clear();
    }
}

impl Session {
    /// Has it confirmed that the terms cannot all hold, if there is a second solver. A model is a
    /// failure. Without an answer the check goes on, and the doubt is noted.
    pub fn confirm(&mut self, symbols: &[Symbol], terms: &[Term]) -> Answered<()> {
        if !self.is_disputed(symbols, terms)? {
            return Ok(());
        }
        let first = self.label().to_owned();
        let Some(second) = &mut self.second else { return Ok(()) };
        let failure = Failure::Disputed(second.session.label().to_owned());
        let reason = format!("{first} {failure}");
        let script = Some(script(symbols, terms, &second.query, &reason));
        second.doubts.push(Doubt { query: second.query.clone(), reason, script });
        Err(failure)
    }

    /// Whether the second solver has a model of terms that the first is said to have none of.
    pub fn is_disputed(&mut self, symbols: &[Symbol], terms: &[Term]) -> Answered<bool> {
        let (first, start) = (self.label().to_owned(), Instant::now());
        let Some(second) = &mut self.second else { return Ok(false) };
        // One doubt leaves the query undecided, and each further one might cost the whole time limit.
        if second.doubts.last().is_some_and(|it| it.query == second.query && it.script.is_none()) {
            return Ok(false);
        }
        second.session.cancellation = self.cancellation.clone();
        second.session.begin(&second.query);
        let answer = Frame::new(&mut second.session, symbols, terms.to_vec(), &[])
            .and_then(|mut frame| frame.solve(Vec::new()));
        match &answer {
            Ok(Some(_)) => {}
            Ok(None) => second.confirmed += 1,
            Err(Failure::Cancelled) => return Err(Failure::Cancelled),
            Err(failure) => second.doubts.push(Doubt {
                query: second.query.clone(),
                reason: format!(
                    "an unsat of {first} is not confirmed, since {} {failure}",
                    second.session.label()
                ),
                script: None,
            }),
        }
        self.postpone(start.elapsed());
        Ok(matches!(answer, Ok(Some(_))))
    }
}

impl Frame<'_> {
    /// Every `unsat` passes through here before it leaves the frame. `others` held beside the frame.
    pub(super) fn confirm(&mut self, others: impl FnOnce(&Self) -> Vec<Term>) -> Answered<()> {
        if self.session.second.is_none() {
            return Ok(());
        }
        let terms = [self.hard.clone(), others(self)].concat();
        self.session.confirm(self.symbols, &terms)
    }
}

fn script(symbols: &[Symbol], terms: &[Term], query: &str, reason: &str) -> String {
    let named = |(index, term): (usize, &Term)| Assertion {
        name: format!("assertion-{}", index + 1),
        term: term.clone(),
        group: BASE_GROUP,
    };
    let assertions: Vec<Assertion> = terms.iter().enumerate().map(named).collect();
    let noted = assertions.iter().map(|assertion| (String::new(), assertion)).collect();
    let script = Script {
        symbols,
        header: vec![format!("Two solvers differ on a step of query {query}: {reason}.")],
        sections: vec![("What both were asked".into(), noted)],
        ..Script::default()
    };
    script.print(PLAIN)
}
