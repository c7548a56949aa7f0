//! Reads a file's commands, and follows its levels and resets.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::commands::{Kind, kind};
use super::{
    Check, Command, Costs, InForce, LeftOut, Lines, Logic, Objectives, Part, RawScript, costs,
    logic, names,
};
use crate::smt::sexpr::SExpr;
use crate::values::number::Number;

#[derive(Default)]
pub(super) struct Reading {
    script: RawScript,
    part: Part,
    /// How many levels are pushed. The lists below hold what is in force, each with its level.
    level: usize,
    links: Vec<(usize, usize)>,
    soft: Vec<((SExpr, Number), usize)>,
    objectives: Vec<((SExpr, LeftOut), usize)>,
    is_box: bool,
    /// What the next check must answer, with the command that says so.
    status: Option<(Option<bool>, LeftOut)>,
    /// The declarations that were in force at the last `reset-assertions`.
    dormant: Vec<Command>,
    /// The declarations, assertions and objectives that no check has followed yet.
    unasked: Vec<LeftOut>,
}

impl Reading {
    pub fn finish(mut self) -> RawScript {
        self.end_part();
        self.script.left_out.extend(self.status.map(|(_, unused)| unused));
        self.script
    }

    /// Returns whether the file goes on.
    pub fn follow(&mut self, Command { expr, lines }: Command) -> Result<bool, String> {
        let name = expr.head().ok_or("expected a command in brackets")?.to_owned();
        let (kind, left_out) = (kind(&name), LeftOut { command: name.clone(), line: lines.0 });
        if matches!(
            kind,
            Kind::Declaration | Kind::Assertion | Kind::Denial | Kind::Soft | Kind::Objective
        ) {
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
                [Some(":status"), Some(word @ ("sat" | "unsat" | "unknown"))] => {
                    let is_sat = (word != "unknown").then_some(word == "sat");
                    let replaced = self.status.replace((is_sat, left_out));
                    self.script.left_out.extend(replaced.map(|(_, unused)| unused));
                }
                [Some(":status"), _] => {
                    return Err("a `:status` must be sat, unsat or unknown".into());
                }
                _ => self.script.left_out.push(left_out),
            },
            (Kind::Reset, []) => {
                self.end_part();
                let script = std::mem::take(&mut self.script);
                *self = Self { script, status: self.status.take(), ..Self::default() };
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
            self.link(InForce::Command(self.part.commands.len() - 1));
        }
    }

    fn last_link(&self) -> Option<usize> {
        self.links.last().map(|(link, _)| *link)
    }

    fn link(&mut self, command: InForce) {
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
            if let Some(remnant) = self.part.is_global.then(|| self.remnant(link)).flatten() {
                self.link(remnant);
            }
        }
        Ok(())
    }

    /// What global declarations keep of a command that is taken back.
    fn remnant(&self, link: usize) -> Option<InForce> {
        let (entry, Command { expr, lines }) = (&self.part.links[link].0, self.part.linked(link));
        if matches!(entry, InForce::Names(_)) || names::is_declaration(expr) {
            return Some(entry.clone());
        }
        let term = expr.arguments().first().filter(|_| !names::introduced(expr).is_empty())?;
        Some(InForce::Names(Arc::new(Command { expr: names::idle_assertion(term), lines: *lines })))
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
            last_link: self.last_link(),
            assumptions: assumptions.iter().map(names::without_names).collect(),
            costs: Costs(self.soft.iter().map(|(soft, _)| soft.clone()).collect()),
            objectives: Objectives { terms, sources, is_box: self.is_box },
            status: self.status.take().and_then(|(is_sat, _)| is_sat),
        });
    }

    /// The standard has it forget declarations, and z3 keeps them. Files of both kinds are read.
    fn reset_assertions(&mut self) {
        let _ = self.pop(self.level);
        let mut declared = Vec::new();
        for (link, _) in std::mem::take(&mut self.links) {
            match self.remnant(link) {
                Some(InForce::Command(index)) => declared.push(self.part.commands[index].clone()),
                Some(InForce::Names(idle)) if self.part.is_global => {
                    declared.push(Arc::unwrap_or_clone(idle));
                }
                _ => {}
            }
        }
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
        if !part.checks.is_empty() && !part.carried.is_empty() {
            // A declaration that no check followed before the reset is asked about after all.
            let declarations = part.carried.iter().filter(|old| names::is_declaration(&old.expr));
            let asked: FxHashSet<_> =
                declarations.map(|old| (old.lines.0, old.expr.head())).collect();
            self.script.left_out.retain(|it| !asked.contains(&(it.line, Some(&*it.command))));
        }
        self.script.left_out.append(&mut self.unasked);
        self.script.parts.extend((!part.checks.is_empty()).then_some(part));
    }
}
