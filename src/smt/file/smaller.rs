//! Makes a file smaller for as long as a test holds of it. Every step keeps the sorts of its terms.

use rustc_hash::FxHashSet;

use super::{names, text};
use crate::smt::sexpr::{Reader, SExpr};

/// Operators whose arguments have the sort of their result.
const CLOSED: &str = "not and or xor => + - * div mod abs bvnot bvneg bvand bvor bvxor bvadd bvsub \
    bvmul bvudiv bvurem bvsdiv bvsrem bvsmod bvshl bvlshr bvashr str.++ re.++ re.union re.inter";
/// Operators that take any number of arguments from two on.
const CHAINS: &str = "and or xor + * = distinct < <= > >= bvand bvor bvadd bvmul str.++";
const FORMULAS: &str = "not and or xor => = distinct < <= > >= forall exists bvult bvule bvugt bvuge \
    bvslt bvsle bvsgt bvsge";

/// Tells whether a file still shows what is wanted.
pub(crate) type Test<'a> = &'a mut dyn FnMut(&str) -> bool;

struct Shrinking<'a> {
    /// The last one is the question, which stays.
    commands: Vec<SExpr>,
    test: Test<'a>,
    /// Each step gives `None` once this is false.
    has_time: &'a dyn Fn() -> bool,
    steps: usize,
}

/// The smallest file found, and whether the search came to its end. The file's last command must be a check.
pub(crate) fn shrink<'a>(
    file: &str,
    test: Test<'a>,
    has_time: &'a dyn Fn() -> bool,
) -> (String, bool) {
    let mut reader = Reader::of_file(file.as_bytes());
    let commands = std::iter::from_fn(|| reader.read().ok()?).collect();
    let mut shrinking = Shrinking { commands, test, has_time, steps: 0 };
    let is_finished = shrinking.run().is_some();
    (if shrinking.steps == 0 { file.to_owned() } else { text(&shrinking.commands) }, is_finished)
}

impl Shrinking<'_> {
    fn run(&mut self) -> Option<()> {
        self.attempt(self.commands.clone())?;
        loop {
            let steps = self.steps;
            self.drop_commands()?;
            self.simplify_terms()?;
            if steps == self.steps {
                return Some(());
            }
        }
    }

    /// Takes the commands, without the declarations that nothing uses, if the test holds of them.
    fn attempt(&mut self, mut commands: Vec<SExpr>) -> Option<bool> {
        (self.has_time)().then_some(())?;
        let needed = names::needed(&commands.iter().collect::<Vec<_>>(), FxHashSet::default());
        let mut needed = needed.into_iter();
        commands.retain(|_| needed.next() == Some(true));
        let holds = commands != self.commands && (self.test)(&text(&commands));
        if holds {
            (self.commands, self.steps) = (commands, self.steps + 1);
        }
        Some(holds)
    }

    fn droppable(&self) -> Vec<usize> {
        let is_droppable = |index: &usize| {
            let command = &self.commands[*index];
            !names::is_declaration(command)
                && !matches!(command.head(), Some("set-logic" | "set-option"))
        };
        (0..self.commands.len().saturating_sub(1)).filter(is_droppable).collect()
    }

    /// Drops runs of commands, halving their length down to one.
    fn drop_commands(&mut self) -> Option<()> {
        let mut length = self.droppable().len();
        while length > 0 {
            let mut start = 0;
            loop {
                let run: FxHashSet<usize> =
                    self.droppable().into_iter().skip(start).take(length).collect();
                if run.is_empty() {
                    break;
                }
                let others =
                    self.commands.iter().enumerate().filter(|(index, _)| !run.contains(index));
                if !self.attempt(others.map(|(_, command)| command.clone()).collect())? {
                    start += length;
                }
            }
            length = if length == 1 { 0 } else { length.div_ceil(2) };
        }
        Some(())
    }

    /// Goes through the commands from the last, since a step can only make earlier declarations go.
    fn simplify_terms(&mut self) -> Option<()> {
        let mut from_end = 1;
        while from_end <= self.commands.len() {
            let mut waiting = vec![Vec::new()];
            while let Some(path) = waiting.pop() {
                (self.has_time)().then_some(())?;
                while self.simplify(from_end, &path)? {}
                let items = at(&mut self.commands, from_end, &path)
                    .and_then(|term| term.items())
                    .unwrap_or_default();
                let lists =
                    items.iter().enumerate().rev().filter(|(_, item)| item.items().is_some());
                waiting.extend(lists.map(|(item, _)| [&path[..], &[item]].concat()));
            }
            from_end += 1;
        }
        Some(())
    }

    fn simplify(&mut self, from_end: usize, path: &[usize]) -> Option<bool> {
        let Some(term) = at(&mut self.commands, from_end, path).cloned() else {
            return Some(false);
        };
        for simpler in simpler(&term) {
            let mut commands = self.commands.clone();
            *at(&mut commands, from_end, path)? = simpler;
            if self.attempt(commands)? {
                return Some(true);
            }
        }
        Some(false)
    }
}

fn at<'a>(commands: &'a mut [SExpr], from_end: usize, path: &[usize]) -> Option<&'a mut SExpr> {
    let command = commands.iter_mut().nth_back(from_end - 1)?;
    path.iter().try_fold(command, |expr, index| match expr {
        SExpr::List(items) => items.get_mut(*index),
        SExpr::Atom(_) => None,
    })
}

/// Smaller terms of the same sort, the boldest first.
fn simpler(term: &SExpr) -> Box<dyn Iterator<Item = SExpr> + '_> {
    let (head, arguments) = (term.head().unwrap_or_default(), term.arguments());
    let is_among = |words: &str| words.split_whitespace().any(|word| word == head);
    let truths =
        [true, false].map(SExpr::atom).into_iter().take(if is_among(FORMULAS) { 2 } else { 0 });
    match (head, arguments) {
        ("let" | "forall" | "exists", [SExpr::List(binders), body]) => {
            let used: FxHashSet<&str> = names::mentioned(body).collect();
            let is_used = |binder: &&SExpr| binder.head().is_none_or(|name| used.contains(name));
            let lighter = match binders.iter().filter(is_used).cloned().collect::<Vec<_>>() {
                kept if kept.is_empty() => Some(body.clone()),
                kept if kept.len() == binders.len() => None,
                kept => Some(SExpr::call(head, [SExpr::List(kept), body.clone()])),
            };
            Box::new(truths.chain(lighter))
        }
        ("!" | "store", [inner, ..]) => Box::new([inner.clone()].into_iter()),
        ("ite", [_, branches @ ..]) => Box::new(branches.iter().cloned()),
        _ => {
            let count = if is_among(CHAINS) { arguments.len() } else { 0 };
            let lengths = std::iter::successors(Some(count / 2), |length| Some(length / 2));
            let lengths =
                lengths.take_while(|length| *length > 0).filter(move |length| count - length >= 2);
            let shorter = lengths.flat_map(move |length| {
                (0..count).step_by(length).map(move |start| {
                    let rest =
                        arguments[..start].iter().chain(arguments.iter().skip(start + length));
                    SExpr::call(head, rest.cloned())
                })
            });
            let inner = if is_among(CLOSED) && arguments.len() <= 2 { arguments } else { &[] };
            Box::new(truths.chain(inner.iter().cloned()).chain(shorter))
        }
    }
}
