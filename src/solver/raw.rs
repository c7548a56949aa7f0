//! Reads a .smt2 file that was written for any solver, and keeps what every solver can take.

use std::fmt::Write;

use crate::smt::sexpr::{Reader, SExpr};

/// In a file for a solver without soft assertions, `; prefer TERM` stands for one under this heading.
const PREFERENCES: &str = "\n;;; Preferences";

/// The questions of a file, in order.
#[derive(Clone, Debug)]
pub(crate) struct RawScript {
    pub(super) checks: Vec<Check>,
}

/// One `check-sat` or `check-sat-assuming`.
#[derive(Clone, Debug)]
pub(super) struct Check {
    /// The commands since the last check.
    pub before: Vec<SExpr>,
    assumptions: Vec<SExpr>,
    soft: Vec<Soft>,
}

#[derive(Clone, Debug)]
struct Soft {
    term: String,
    weight: u32,
    /// How many levels were pushed when it was made.
    level: usize,
}

fn argument(command: &SExpr, index: usize) -> Option<&SExpr> {
    command.items()?.get(index)
}

fn keyword<'a>(list: &'a SExpr, keyword: &str) -> Option<&'a SExpr> {
    list.items()?.iter().skip_while(|item| item.word() != Some(keyword)).nth(1)
}

fn assertion_name(command: &SExpr) -> Option<&str> {
    keyword(argument(command, 1).filter(|_| command.head() == Some("assert"))?, ":named")?.word()
}

fn levels(command: &SExpr) -> usize {
    argument(command, 1).and_then(|levels| levels.word()?.parse().ok()).unwrap_or(1)
}

/// Options are for one solver, and replies other than verdicts would get in the way.
fn is_left_out(command: &SExpr) -> bool {
    match command.head().unwrap_or_default() {
        "set-option" => keyword(command, ":global-declarations").is_none(),
        head => matches!(head, "echo" | "set-info") || head.starts_with("get-"),
    }
}

/// The text with each `; prefer` comment as the soft assertion that it stands for, on the same line.
fn with_preferences(text: &str) -> String {
    let (before, after) = text.split_at(text.find(PREFERENCES).unwrap_or(text.len()));
    let mut restored = before.to_owned();
    let mut lines = after.lines().peekable();
    while let Some(line) = lines.next() {
        // The note above a preference may start with the same word, but never ends the paragraph.
        let is_last = lines.peek().is_none_or(|next| next.trim().is_empty());
        let _ = match line.strip_prefix("; prefer ").filter(|_| is_last) {
            Some(term) => writeln!(restored, "(assert-soft {term})"),
            None => writeln!(restored, "{line}"),
        };
    }
    restored
}

fn soft_assertion(command: &SExpr, level: usize) -> Result<Soft, &'static str> {
    let term = argument(command, 1).ok_or("a soft assertion needs a term")?.to_string();
    let weight = keyword(command, ":weight").map_or(Some(1), |weight| weight.word()?.parse().ok());
    let weight = weight
        .ok_or("the weight of a soft assertion must be a whole number from 0 to 4294967295")?;
    Ok(Soft { term, weight, level })
}

/// Costs are sums, so a logic without sums gives way to one that has them.
fn allow_sums(command: &mut SExpr) {
    let logic = argument(command, 1).filter(|_| command.head() == Some("set-logic"));
    let wider = match logic.and_then(SExpr::word) {
        None => return,
        Some(logic) if logic.contains("IA") || logic.contains("RA") => return,
        Some(logic) if logic.ends_with("DL") => logic.replace("IDL", "LIA").replace("RDL", "LRA"),
        Some(_) => "ALL".to_owned(),
    };
    *command = SExpr::List(vec![SExpr::Atom("set-logic".into()), SExpr::Atom(wider)]);
}

impl RawScript {
    /// An error is the line and the cause.
    pub fn parse(text: &str) -> Result<Self, (usize, String)> {
        let text = with_preferences(text.trim_start_matches('\u{feff}'));
        let mut reader = Reader::new(text.as_bytes());
        let (mut checks, mut before, mut soft) = (Vec::new(), Vec::new(), Vec::<Soft>::new());
        let mut level = 0_usize;
        while let Some(command) = reader.read().map_err(|error| (reader.line, error.to_string()))? {
            let here = |cause: &str| (reader.line, cause.to_owned());
            match command.head().ok_or_else(|| here("expected a command in brackets"))? {
                "exit" => break,
                "assert-soft" => soft.push(soft_assertion(&command, level).map_err(here)?),
                head @ ("check-sat" | "check-sat-assuming") => {
                    let assumptions = match argument(&command, 1) {
                        None if head == "check-sat" => &[],
                        list => list.and_then(SExpr::items).ok_or_else(|| {
                            here("expected (check-sat) or (check-sat-assuming (...))")
                        })?,
                    };
                    let (before, soft) = (std::mem::take(&mut before), soft.clone());
                    checks.push(Check { before, assumptions: assumptions.to_vec(), soft });
                }
                _ if is_left_out(&command) => {}
                head => {
                    match head {
                        "push" => level = level.saturating_add(levels(&command)),
                        "pop" => level = level.saturating_sub(levels(&command)),
                        "reset" | "reset-assertions" => (level, soft) = (0, Vec::new()),
                        _ => {}
                    }
                    soft.retain(|soft| soft.level <= level);
                    before.push(command);
                }
            }
        }
        if checks.is_empty() {
            return Err((reader.line, "the file has no (check-sat)".into()));
        }
        if checks.iter().any(|check| !check.soft.is_empty()) {
            checks.iter_mut().flat_map(|check| &mut check.before).for_each(allow_sums);
        }
        Ok(Self { checks })
    }

    fn commands(&self) -> impl Iterator<Item = &SExpr> {
        self.checks.iter().flat_map(|check| &check.before)
    }

    pub(super) fn logic(&self) -> Option<&str> {
        argument(self.commands().find(|command| command.head() == Some("set-logic"))?, 1)?.word()
    }

    /// Whether a core of the file would name assertions.
    pub(super) fn can_have_core(&self) -> bool {
        matches!(&self.checks[..], [only] if only.assumptions.is_empty())
            && self.commands().any(|command| assertion_name(command).is_some())
    }

    /// The same file without the soft assertions, and without the named ones outside the core.
    pub fn restricted_to(&self, core: &[String]) -> Self {
        let is_kept = |command: &SExpr| {
            assertion_name(command).is_none_or(|name| core.iter().any(|kept| kept == name))
        };
        let mut restricted = self.clone();
        for check in &mut restricted.checks {
            check.before.retain(is_kept);
            check.soft.clear();
        }
        restricted
    }

    /// One check as a file that any solver runs alone. With `most`, it asks for that cost or less.
    pub fn standalone(&self, index: usize, most: Option<u64>) -> String {
        // Levels are resolved here, because some solvers take `push` only when told to.
        let mut live: Vec<(&SExpr, usize)> = Vec::new();
        let (mut level, mut is_global) = (0_usize, false);
        for command in self.checks[..=index].iter().flat_map(|check| &check.before) {
            match command.head().unwrap_or_default() {
                "push" => level = level.saturating_add(levels(command)),
                "pop" => {
                    level = level.saturating_sub(levels(command));
                    live.retain(|(_, made)| *made <= level);
                }
                "reset" => (level, live) = (0, Vec::new()),
                "set-option" => {
                    is_global = argument(command, 2).and_then(SExpr::word) == Some("true")
                }
                head => live.push((command, if is_global && head != "assert" { 0 } else { level })),
            }
        }
        let mut text: String = live.iter().map(|(command, _)| format!("{command}\n")).collect();
        text.extend([&self.checks[index].conditions(most), "(check-sat)\n"]);
        text
    }
}

impl Check {
    /// What failing every soft assertion costs; `None` where there is none.
    pub fn greatest_cost(&self) -> Option<u64> {
        self.soft.iter().map(|soft| u64::from(soft.weight)).reduce(u64::saturating_add)
    }

    /// The assumptions and a bound on the cost, as assertions.
    pub fn conditions(&self, most: Option<u64>) -> String {
        let failure = |soft: &Soft| format!("\n  (ite {} 0 {})", soft.term, soft.weight);
        let bound = most.filter(|_| !self.soft.is_empty()).map(|most| {
            let failures: String = self.soft.iter().map(failure).collect();
            format!("(assert (<= (+ 0{failures}) {most}))\n")
        });
        self.assumptions.iter().map(|term| format!("(assert {term})\n")).chain(bound).collect()
    }
}
