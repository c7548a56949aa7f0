//! A table in a standalone file: only the rows that can be reached, in the shorter of two forms.

use std::fmt::Write;
use std::ops::Range;

use super::interval::Interval;
use super::ranges::Ranges;
use super::table::{Table, integer};
use super::{Assertion, BASE_GROUP, Definitions, Symbol, Term};

const ROW: &str = "; From day `from` until before day `to`, y is x + offset.
(define-fun row ((x Int) (y Int) (from Int) (to Int) (offset Int)) Bool
  (=> (and (>= x from) (< x to)) (= y (+ x offset))))
";

const RUN: &str = "; How many weekdays have passed by day d, counted from a Monday.
(define-fun weekdays ((d Int)) Int (+ (* 5 (div d 7)) (ite (< (mod d 7) 5) (mod d 7) 4)))
; From day `from` until before day `to`, it is `count` weekdays from day a to day b.
(define-fun run ((x Int) (a Int) (b Int) (from Int) (to Int) (count Int)) Bool
  (=> (and (>= x from) (< x to)) (= (weekdays b) (+ (weekdays a) count))))
";

/// Up to this many rows are easier to read, and to solve, than a count of weekdays.
const FEW_ROWS: usize = 64;

/// Arguments that have an offset, or a count of weekdays, in common.
type Stretch = (Range<i64>, i64);

/// A table whose results are all weekdays. Its count of weekdays changes only near a holiday.
struct Weekly {
    /// What is added to a result to make each Monday a multiple of 7.
    phase: i64,
    /// The same for an argument. It is 1 less where the count starts with the argument itself.
    argument_phase: i64,
    runs: Vec<Stretch>,
}

fn weekdays(day: i64) -> i64 {
    5 * day.div_euclid(7) + day.rem_euclid(7).min(4)
}

impl Weekly {
    fn of(rows: &[Stretch]) -> Option<Self> {
        let pairs =
            || rows.iter().flat_map(|(days, offset)| days.clone().map(move |x| (x, x + offset)));
        let phase = (0..7).find(|phase| pairs().all(|(_, y)| (y + phase).rem_euclid(7) < 5))?;
        let counted = |argument_phase: i64| {
            let mut runs: Vec<Stretch> = Vec::new();
            for (x, y) in pairs() {
                let count = weekdays(y + phase) - weekdays(x + argument_phase);
                match runs.last_mut() {
                    Some((days, last)) if *last == count => days.end = x + 1,
                    _ => runs.push((x..x + 1, count)),
                }
            }
            Self { phase, argument_phase, runs }
        };
        [phase, phase - 1].map(counted).into_iter().min_by_key(|weekly| weekly.runs.len())
    }
}

/// The bounds that a file's assertions put on its days. `None` if it is unsat without any row.
pub(super) fn reach(symbols: &[Symbol], assertions: &[&Assertion]) -> Option<Ranges> {
    let all: Vec<_> =
        assertions.iter().map(|it| Assertion { group: BASE_GROUP, ..(*it).clone() }).collect();
    let definitions = Definitions::find(symbols, &all);
    let terms: Vec<&Term> = all.iter().map(|assertion| &assertion.term).collect();
    let mut lookups = terms.iter().flat_map(|term| term.lookups());
    // Folding reads the row of a day that is known.
    let reads_a_row = lookups.any(|(.., argument)| definitions.fold(argument).is_constant());
    let folded: Vec<Term> = terms.iter().map(|term| definitions.fold(term)).collect();
    let is_settled = !reads_a_row && Ranges::of(&folded.iter().collect::<Vec<_>>()).is_refuted();
    (!is_settled).then(|| Ranges::of(&terms))
}

/// Writes tables, and before them the helpers that they use.
#[derive(Default)]
pub(super) struct TableWriter {
    helpers: Vec<&'static str>,
}

impl TableWriter {
    /// The helper that the table needs and that is not written yet, and the table as a relation
    /// between an argument `x` and its result `y`. Out of `reach` it says only how far apart they can be.
    pub fn definition(
        &mut self,
        table: &Table,
        reach: Option<&Interval>,
        may_divide: bool,
    ) -> (&'static str, String) {
        let last = table.last_row();
        let row = |day: &Option<_>, end| day.as_ref().map_or(end, |day| table.row_of(day));
        let reached = reach.map_or(0..0, |days| row(&days.low, 0)..row(&days.high, last) + 1);
        let mut out = format!("(define-fun {} ((x Int) (y Int)) Bool (and", table.name);
        let _ = write!(out, "\n  {}", table.bounds("x", "y"));
        for end in [0, last].into_iter().filter(|end| reached.contains(end)) {
            let _ = write!(out, "\n  {}", table.rule(end, "x", "y"));
        }
        let rows: Vec<Stretch> =
            (reached.start.max(1)..reached.end.min(last)).map(|it| table.row(it)).collect();
        let weekly = (may_divide && rows.len() > FEW_ROWS).then(|| Weekly::of(&rows)).flatten();
        let helper = match weekly.filter(|weekly| 2 * weekly.runs.len() < rows.len()) {
            Some(Weekly { phase, argument_phase, runs }) => {
                let [from, to, phase, argument_phase] =
                    [runs[0].0.start, runs[runs.len() - 1].0.end, phase, argument_phase]
                        .map(integer);
                let _ = write!(
                    out,
                    "\n  (let ((a (+ x {argument_phase})) (b (+ y {phase}))) (and\
                     \n  (=> (and (>= x {from}) (< x {to})) (< (mod b 7) 5))"
                );
                list("run x a b", &runs, &mut out);
                out.push_str("))");
                RUN
            }
            None if rows.is_empty() => "",
            None => {
                list("row x y", &rows, &mut out);
                ROW
            }
        };
        out.push_str("))\n");
        let is_new = !self.helpers.contains(&helper);
        self.helpers.push(helper);
        (if is_new { helper } else { "" }, out)
    }
}

fn list(head: &str, stretches: &[Stretch], out: &mut String) {
    for (index, (days, value)) in stretches.iter().enumerate() {
        let [from, to, value] = [days.start, days.end, *value].map(integer);
        let gap = if index % 4 == 0 { "\n  " } else { " " };
        let _ = write!(out, "{gap}({head} {from} {to} {value})");
    }
}
