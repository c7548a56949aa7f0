//! Puts each `unsat` to a second solver. A `sat` needs none, since its model is evaluated.

use std::time::Instant;

use super::{Answered, Failure, Frame, Session};
use crate::smt::{Assertion, BASE_GROUP, Dialect, Script, Symbol, Term};

impl Session {
    /// Has it confirmed that the terms cannot all hold, if there is a second solver. A model is a
    /// failure. Without an answer the check goes on, and the doubt is noted.
    pub fn confirm(&mut self, symbols: &[Symbol], terms: &[Term]) -> Answered<()> {
        let Some(second) = self.objector(symbols, terms)? else { return Ok(()) };
        let failure = Failure::Disputed(second);
        let reason = format!("{} {failure}", self.label());
        let script = script(symbols, terms, &self.opinions.query, &reason);
        self.opinions.doubt(reason, Some(script));
        Err(failure)
    }

    /// The second solver's name, if it has a model of terms that are said to have none.
    pub fn objector(&mut self, symbols: &[Symbol], terms: &[Term]) -> Answered<Option<String>> {
        // One doubt leaves the query undecided, and each further one might cost the whole time limit.
        let Some(second) = self.second.as_mut().filter(|_| !self.opinions.is_undecided()) else {
            return Ok(None);
        };
        let (name, start) = (second.label().to_owned(), Instant::now());
        second.cancellation = self.cancellation.clone();
        second.begin(&self.opinions.query);
        let answer = Frame::new(second, symbols, terms.to_vec(), &[])
            .and_then(|mut frame| frame.solve(Vec::new()));
        self.postpone(start.elapsed());
        match answer {
            Ok(Some(_)) => return Ok(Some(name)),
            Ok(None) => self.opinions.confirmed += 1,
            Err(Failure::Cancelled) => return Err(Failure::Cancelled),
            Err(failure) => {
                let reason = format!("the findings are unconfirmed, since {name} {failure}");
                self.opinions.doubt(reason, None);
            }
        }
        Ok(None)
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
    script.print(Dialect::PORTABLE)
}
