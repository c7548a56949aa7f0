//! Which assertions a question can depend on. No solver is asked, and the answer stays the same.
//!
//! An assertion is left out only with a proof. Either those that stay contradict each other already,
//! or its symbols can be given values that satisfy it, whatever the symbols of the question are.
//! So a contradiction that has nothing to do with the question stays in.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use super::ranges::Ranges;
use super::{AssertionId, Operator, Sort, SymbolId, Term, Theory};

/// How many choices one attempt may make, in each pass. Short attempts clear the way for long ones.
const PASSES: [usize; 6] = [1, 1, usize::MAX, usize::MAX, usize::MAX, 1];
/// How many nodes of terms may be rewritten: in an attempt of one choice, in a longer one, and in
/// all long ones together. Where that is used up, a file is only longer than it need be.
const SHORT_EFFORT: usize = 1_000;
const LONG_EFFORT: usize = 30_000;
const TOTAL_EFFORT: usize = 200_000;

pub(crate) struct Relevance<'a> {
    theory: &'a Theory,
    /// Each assertion with the definitions written out, and its symbols.
    folded: Vec<(Term, Vec<SymbolId>)>,
}

impl<'a> Relevance<'a> {
    pub fn new(theory: &'a Theory) -> Self {
        let folded = theory.assertions.iter().map(|assertion| {
            let term = theory.definitions.fold(&assertion.term);
            let symbols = term.symbols();
            (term, symbols)
        });
        Self { theory, folded: folded.collect() }
    }

    /// `own`, and those of `others` that bear on them and on `asked`. The result is in ascending order.
    /// Soft assertions belong in `watched`: their symbols keep every value that they can have.
    pub fn needed(
        &self,
        own: &[AssertionId],
        others: &[AssertionId],
        asked: &[Term],
        watched: &[Term],
    ) -> Vec<AssertionId> {
        let definitions = &self.theory.definitions;
        let goals: Vec<Term> = asked.iter().map(|goal| definitions.fold(goal)).collect();
        let term = |assertion: &AssertionId| &self.folded[*assertion].0;
        let others: Vec<_> = others.iter().copied().filter(|it| *term(it) != Term::TRUE).collect();
        let given: Vec<&Term> = goals.iter().chain(own.iter().map(term)).collect();
        let all: Vec<&Term> = given.iter().copied().chain(others.iter().map(term)).collect();

        let mut kept: BTreeSet<AssertionId> = match Ranges::of(&all).contradiction(&all) {
            Some(places) => {
                places.range(given.len()..).map(|place| others[place - given.len()]).collect()
            }
            None => {
                let watched: Vec<Term> = watched.iter().map(|it| definitions.fold(it)).collect();
                let fixed = Term::symbols_of(given.iter().copied().chain(&watched));
                Sparing::new(&self.folded, &others, fixed, Ranges::of(&given)).rest()
            }
        };
        kept.extend(own);
        let written = kept.iter().map(|assertion| &self.theory.assertions[*assertion].term);
        let sources = definitions.sources(Term::symbols_of(written.chain(asked).chain(watched)));
        kept.extend(sources);
        kept.into_iter().collect()
    }
}

/// Looks for values of some symbols that make each assertion with one of them true.
struct Sparing<'a> {
    folded: &'a [(Term, Vec<SymbolId>)],
    rest: BTreeSet<AssertionId>,
    uses: FxHashMap<SymbolId, Vec<AssertionId>>,
    /// The symbols of what stays in any case, and what that says of them.
    fixed: FxHashSet<SymbolId>,
    known: Ranges,
    effort: usize,
}

/// A term that the choices so far do not make true.
#[derive(Clone)]
struct Open {
    term: Term,
    /// The symbols that are still to choose.
    free: Vec<SymbolId>,
}

impl<'a> Sparing<'a> {
    fn new(
        folded: &'a [(Term, Vec<SymbolId>)],
        assertions: &[AssertionId],
        fixed: Vec<SymbolId>,
        known: Ranges,
    ) -> Self {
        let mut uses: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for assertion in assertions {
            for symbol in &folded[*assertion].1 {
                uses.entry(*symbol).or_default().push(*assertion);
            }
        }
        let (rest, fixed) = (assertions.iter().copied().collect(), fixed.into_iter().collect());
        Self { folded, rest, uses, fixed, known, effort: 0 }
    }

    fn rest(mut self) -> BTreeSet<AssertionId> {
        let mut total = TOTAL_EFFORT;
        for most_choices in PASSES {
            let (before, is_long) = (self.rest.len(), most_choices > 1);
            // Later assertions build on earlier ones, and so are easier to spare.
            for start in self.rest.clone().into_iter().rev() {
                let granted = if is_long { LONG_EFFORT.min(total) } else { SHORT_EFFORT };
                if granted == 0 {
                    break;
                }
                self.effort = granted;
                for spared in self.attempt(start, most_choices).into_iter().flatten() {
                    self.rest.remove(&spared);
                }
                total -= if is_long { granted - self.effort } else { 0 };
            }
            if is_long && self.rest.len() == before {
                break;
            }
        }
        self.rest
    }

    /// The assertions that can go together with this one. No choice is taken back.
    fn attempt(&mut self, start: AssertionId, most_choices: usize) -> Option<Vec<AssertionId>> {
        let (mut touched, mut open) = (FxHashSet::from_iter([*self.rest.get(&start)?]), Vec::new());
        self.note(self.folded[start].0.clone(), &mut open)?;
        for _ in 0..most_choices {
            let Some(next) = open.iter().min_by_key(|open| open.free.len()) else { break };
            let tried = choices(next).into_iter().filter_map(|(symbol, value)| {
                (self.effort > 0).then_some(())?;
                Some((symbol, self.after(symbol, &value, &open, &touched)?))
            });
            let (symbol, left) = tried.min_by_key(|(_, left)| left.len())?;
            touched.extend(&self.uses[&symbol]);
            open.retain(|open| !open.free.contains(&symbol));
            open.extend(left);
        }
        open.is_empty().then(|| touched.into_iter().collect())
    }

    /// What a choice leaves open of the terms with its symbol; `None` if it breaks one.
    fn after(
        &mut self,
        symbol: SymbolId,
        value: &Term,
        open: &[Open],
        touched: &FxHashSet<AssertionId>,
    ) -> Option<Vec<Open>> {
        let new = self.uses[&symbol].iter().filter(|it| self.rest.contains(it));
        let new = new.filter(|it| !touched.contains(it)).map(|it| &self.folded[*it].0);
        let old = open.iter().filter(|open| open.free.contains(&symbol)).map(|open| &open.term);
        let mut left = Vec::new();
        for term in old.chain(new) {
            self.effort = self.effort.saturating_sub(size(term));
            if self.effort == 0 {
                return None;
            }
            self.note(term.substitute(&|it| (it == symbol).then(|| value.clone())), &mut left)?;
        }
        Some(left)
    }

    /// `None` if no choice can make the term true.
    fn note(&self, term: Term, open: &mut Vec<Open>) -> Option<()> {
        if let Term::Apply(Operator::And, parts) = &term {
            return parts.iter().try_for_each(|part| self.note(part.clone(), open));
        }
        if let Some(truth) = self.known.truth(&term) {
            return truth.then_some(());
        }
        let mut free = term.symbols();
        free.retain(|symbol| !self.fixed.contains(symbol));
        (!free.is_empty()).then(|| open.push(Open { term, free }))
    }
}

/// Values worth trying: both truths, 0, what a symbol is compared with, and the truth that implies it or follows from it.
fn choices(open: &Open) -> Vec<(SymbolId, Term)> {
    const LARGEST_VALUE: usize = 40;
    const MOST_CHOICES: usize = 24;
    let mut choices = Vec::new();
    let mut offer = |symbol: SymbolId, value: Term| {
        let is_fit = choices.len() < MOST_CHOICES
            && open.free.contains(&symbol)
            && size(&value) <= LARGEST_VALUE
            && !value.symbols().contains(&symbol);
        let choice = (symbol, value);
        if is_fit && !choices.contains(&choice) {
            choices.push(choice);
        }
    };
    let mut truths = Vec::new();
    open.term.walk(&mut |part| match part {
        Term::Symbol(symbol, Sort::Bool) => {
            if !truths.contains(symbol) {
                truths.push(*symbol);
            }
            [Term::TRUE, Term::FALSE].into_iter().for_each(|truth| offer(*symbol, truth));
        }
        Term::Symbol(symbol, Sort::Real) => offer(*symbol, Term::number(0).into_real()),
        Term::Apply(operator @ (Operator::Compare(_) | Operator::Iff), sides) => {
            for (side, other) in [(&sides[0], &sides[1]), (&sides[1], &sides[0])] {
                let Term::Symbol(symbol, _) = side else { continue };
                offer(*symbol, other.clone());
                if matches!(operator, Operator::Compare(by) if !by.holds(&0.into(), &0.into())) {
                    for step in [1, -1] {
                        offer(*symbol, Term::sum([other.clone(), Term::number(step)]));
                    }
                }
            }
        }
        _ => {}
    });
    if let (Term::Apply(Operator::Implies, _), [first, second]) = (&open.term, &truths[..]) {
        offer(*first, Term::Symbol(*second, Sort::Bool));
        offer(*second, Term::Symbol(*first, Sort::Bool));
    }
    choices
}

fn size(term: &Term) -> usize {
    let mut size = 0;
    term.walk(&mut |_| size += 1);
    size
}
