//! Reads a file's commands, and follows its levels and resets.

use std::fmt::Write;

use rustc_hash::FxHashSet;

use super::commands::{Kind, kind};
use super::{
    Check, Command, Costs, LeftOut, Lines, Logic, Objectives, Part, RawScript, costs, logic, names,
};
use crate::smt::sexpr::{Reader, SExpr};
use crate::values::number::Number;

/// In a file that we emit for a solver without soft assertions, `; prefer TERM` stands for one under this line.
const PREFERENCES: &str = "\n;;; Preferences: each one that fails costs 1";

#[derive(Default)]
struct Reading {
    script: RawScript,
    part: Part,
    /// How many levels are pushed. The lists below hold what is in force, each with its level.
    level: usize,
    links: Vec<(usize, usize)>,
    soft: Vec<((SExpr, Number), usize)>,
    objectives: Vec<((SExpr, LeftOut), usize)>,
    is_box: bool,
    status: Option<bool>,
    /// The declarations that were in force at the last `reset-assertions`.
    dormant: Vec<Command>,
    /// The assertions and objectives that no check has followed yet.
    unasked: Vec<LeftOut>,
}

impl RawScript {
    /// An error is the line and the cause.
    pub fn parse(text: &str) -> Result<Self, (usize, String)> {
        let text = with_preferences(text.trim_start_matches('\u{feff}'));
        let mut reader = Reader::of_file(text.as_bytes());
        let (mut reading, mut line_break) = (Reading::default(), "%0a".to_owned());
        while text.contains(&line_break) {
            line_break.push_str(&line_break.clone());
        }
        while let Some(mut expr) =
            reader.read().map_err(|error| (reader.first_line, error.to_string()))?
        {
            let lines = Lines(reader.first_line, reader.line);
            if lines.0 < lines.1 {
                put_on_one_line(&mut expr, &line_break);
            }
            if !reading.follow(Command { expr, lines }).map_err(|cause| (lines.0, cause))? {
                break;
            }
        }
        reading.end_part();
        if reading.script.parts.is_empty() {
            return Err((reader.line, "the file has no (check-sat)".into()));
        }
        reading.script.left_out.sort_by_key(|left_out| left_out.line);
        Ok(reading.script)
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

/// Over a pipe, cvc5 cannot read a name or a string that has a line break.
fn put_on_one_line(expr: &mut SExpr, line_break: &str) {
    match expr {
        SExpr::List(items) => items.iter_mut().for_each(|item| put_on_one_line(item, line_break)),
        SExpr::Atom(atom) if !atom.contains('\n') => {}
        SExpr::Atom(atom) if atom.starts_with('"') => {
            *atom = atom.replace('\n', "\\u{a}").replace('\r', "\\u{d}");
        }
        SExpr::Atom(atom) => *atom = atom.replace('\n', line_break),
    }
}

impl Reading {
    /// Returns whether the file goes on.
    fn follow(&mut self, Command { expr, lines }: Command) -> Result<bool, String> {
        let name = expr.head().ok_or("expected a command in brackets")?.to_owned();
        let (kind, left_out) = (kind(&name), LeftOut { command: name.clone(), line: lines.0 });
        if matches!(kind, Kind::Assertion | Kind::Denial | Kind::Soft | Kind::Objective) {
            self.unasked.push(left_out.clone());
        }
        let words = [0, 1].map(|index| expr.arguments().get(index).and_then(SExpr::word));
        match (kind, expr.arguments()) {
            (Kind::Declaration, [sort]) if name == "declare-sort" => {
                let expr = SExpr::call(&name, [sort.clone(), SExpr::atom(0)]);
                self.add(Command { expr, lines }, true);
            }
            (Kind::Declaration | Kind::Assertion, _) => self.add(Command { expr, lines }, true),
            (Kind::Denial, [term]) => {
                let expr = SExpr::call("assert", [SExpr::call("not", [term.clone()])]);
                self.add(Command { expr, lines }, true);
            }
            (Kind::Soft, arguments) => {
                self.soft.push((costs::read(&expr)?, self.level));
                // This gives its names a meaning, and has an error in it reported at its own line.
                let idle = Command { expr: names::idle_assertion(&arguments[0]), lines };
                self.add(idle, !names::introduced(&expr).is_empty());
            }
            (Kind::Objective, [term]) => {
                self.objectives.push(((names::without_names(term), left_out), self.level));
            }
            (Kind::Push | Kind::Pop, [] | [_]) => {
                let levels =
                    expr.arguments().first().map_or(Some(1), |levels| levels.word()?.parse().ok());
                let levels: usize = levels.ok_or("expected a number of levels")?;
                self.add(Command { expr: SExpr::call(&name, [SExpr::atom(levels)]), lines }, false);
                match kind {
                    Kind::Push => self.level = self.level.saturating_add(levels),
                    _ => self.pop(levels)?,
                }
            }
            (Kind::Check, arguments) => match (name.as_str(), arguments) {
                ("check-sat", assumptions) => self.check(assumptions, lines),
                ("check-sat-assuming", [SExpr::List(assumptions)]) => {
                    self.check(assumptions, lines)
                }
                ("check-sat-using", [_, ..]) => self.check(&[], lines),
                _ => return Err(format!("`{name}` has the wrong arguments")),
            },
            (Kind::Logic, [SExpr::Atom(logic)]) => {
                if !self.part.checks.is_empty() && *logic != self.part.logic.name {
                    return Err("the logic can change only after a (reset)".into());
                }
                self.part.logic =
                    Logic { name: logic.clone(), lines: Some(lines), must_stay_unset: false };
            }
            (Kind::Option | Kind::Info, _) => match words {
                [Some(":global-declarations" | ":global-decls"), value] => {
                    self.part.is_global = value == Some("true");
                }
                [Some(":opt.priority"), Some("pareto")] => {
                    return Err(
                        "solvers list a Pareto front in any order, so it cannot be compared".into(),
                    );
                }
                [Some(":opt.priority"), value] => self.is_box = value == Some("box"),
                [Some(":status"), Some("sat")] => self.status = Some(true),
                [Some(":status"), Some("unsat")] => self.status = Some(false),
                [Some(":status"), _] => self.status = None,
                _ => self.script.left_out.push(left_out),
            },
            (Kind::Reset, []) => {
                self.end_part();
                let script = std::mem::take(&mut self.script);
                *self = Self { script, status: self.status, ..Self::default() };
            }
            (Kind::ResetAssertions, []) => self.reset_assertions(),
            (Kind::Exit, _) => return Ok(false),
            (Kind::LeftOut, _) => self.script.left_out.push(left_out),
            (Kind::Refused(reason), _) => return Err(format!("`{name}` {reason}")),
            _ => return Err(format!("`{name}` has the wrong arguments")),
        }
        Ok(true)
    }

    fn add(&mut self, command: Command, stays_in_force: bool) {
        self.part.commands.push(command);
        if stays_in_force {
            self.link(self.part.commands.len() - 1);
        }
    }

    fn last_link(&self) -> Option<usize> {
        self.links.last().map(|(link, _)| *link)
    }

    fn link(&mut self, command: usize) {
        let before = self.last_link();
        self.links.push((self.part.links.len(), self.level));
        self.part.links.push((command, before));
    }

    fn pop(&mut self, levels: usize) -> Result<(), String> {
        self.level =
            self.level.checked_sub(levels).ok_or("it pops more levels than were pushed")?;
        self.soft.retain(|(_, level)| *level <= self.level);
        self.objectives.retain(|(_, level)| *level <= self.level);
        let kept = self.links.partition_point(|(_, level)| *level <= self.level);
        for (link, _) in self.links.split_off(kept) {
            let command = self.part.links[link].0;
            if self.part.is_global && names::is_declaration(&self.part.commands[command].expr) {
                self.link(command);
            }
        }
        Ok(())
    }

    fn check(&mut self, assumptions: &[SExpr], lines: Lines) {
        let (terms, sources) = (self.objectives.iter())
            .map(|((term, source), _)| {
                ((term.clone(), source.command == "maximize"), source.clone())
            })
            .unzip();
        self.unasked.clear();
        self.part.checks.push(Check {
            lines,
            after: self.part.commands.len(),
            last_link: self.links.last().map(|(link, _)| *link),
            assumptions: assumptions.iter().map(names::without_names).collect(),
            costs: Costs(self.soft.iter().map(|(soft, _)| soft.clone()).collect()),
            objectives: Objectives { terms, sources, is_box: self.is_box },
            status: self.status.take(),
        });
    }

    /// The standard has it forget declarations, and z3 keeps them. Files of both kinds are read.
    fn reset_assertions(&mut self) {
        let _ = self.pop(self.level);
        let live =
            self.links.drain(..).map(|(link, _)| &self.part.commands[self.part.links[link].0]);
        let declared: Vec<Command> =
            live.filter(|command| names::is_declaration(&command.expr)).cloned().collect();
        let (logic, is_global) = (self.part.logic.clone(), self.part.is_global);
        self.end_part();
        self.dormant.extend(declared);
        self.part = Part { logic, is_global, ..Part::default() };
        self.soft.clear();
        self.objectives.clear();
    }

    fn end_part(&mut self) {
        let mut part = std::mem::take(&mut self.part);
        if !self.dormant.is_empty() {
            let own = || part.commands.iter().map(|command| &command.expr);
            let anew: FxHashSet<&str> = own().flat_map(names::introduced).collect();
            self.dormant.retain(|old| {
                names::introduced(&old.expr).first().is_none_or(|name| !anew.contains(name))
            });
            let asked = part.checks.iter().flat_map(|check| {
                check.assumptions.iter().chain(check.objectives.terms.iter().map(|(term, _)| term))
            });
            let used = own().chain(asked).flat_map(names::mentioned).collect();
            let dormant: Vec<&SExpr> = self.dormant.iter().map(|command| &command.expr).collect();
            let needed = self.dormant.iter().zip(names::needed(&dormant, used));
            part.carried =
                needed.filter(|(_, is_needed)| *is_needed).map(|(old, _)| old.clone()).collect();
        }
        let commands = part.carried.iter().chain(&part.commands).map(|command| &command.expr);
        part.logic.must_stay_unset = part.logic.lines.is_none() && logic::needs_none(commands);
        self.script.left_out.append(&mut self.unasked);
        self.script.parts.extend((!part.checks.is_empty()).then_some(part));
    }
}
