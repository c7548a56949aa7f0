//! The second stage: turns equations and constraints into facts, and formulas into requirements.

use super::{Attempt, Builder, Job, Progress, fail};
use crate::blocks::formula::{Formula, Shape};
use crate::blocks::line::{Left, Statement};
use crate::blocks::{LineId, Span};
use crate::contract::{
    Attribute, Demand, Domain, Expr, Fact, FactKind, Holds, ObjectId, Requirement, Slot, Target,
    VarId,
};
use crate::values::number::Comparison;

impl Builder {
    pub(super) fn state_all(&mut self, jobs: Vec<Job>) {
        for job in &jobs {
            if let Statement::Equation { left, .. } = &job.statement {
                let targets =
                    self.left_targets(job, left).map(|(targets, _)| targets).unwrap_or_default();
                self.assigned.extend(targets);
            }
            for key in self.formula_targets(job) {
                *self.unfinished_formulas.entry(key).or_default() += 1;
            }
        }
        let waiting = self.run_stage(jobs, &mut Vec::new(), Self::state_once);
        self.reject_waiting(waiting);
    }

    fn formula_targets(&mut self, job: &Job) -> Vec<(ObjectId, Attribute)> {
        let Statement::Equation { left, .. } = &job.statement else { return Vec::new() };
        let targets = self.left_targets(job, left).map(|(targets, _)| targets).unwrap_or_default();
        let formula = |target| match target {
            Target::Attribute(claim, attribute) if self.holds(target) == Some(Holds::Formula) => {
                Some((claim, attribute))
            }
            _ => None,
        };
        targets.into_iter().filter_map(formula).collect()
    }

    fn state_once(&mut self, job: &Job) -> Attempt<Progress> {
        let outcome = self.state(job);
        if !outcome.as_ref().is_err_and(|obstacle| obstacle.may_pass) {
            for key in self.formula_targets(job) {
                *self.unfinished_formulas.entry(key).or_default() -= 1;
            }
        }
        outcome.map(|()| Progress::Used)
    }

    fn state(&mut self, job: &Job) -> Attempt<()> {
        let (left, right) = match &job.statement {
            Statement::Constraint(span) => return self.constrain(job, span),
            Statement::Equation { left, right } => (left, right),
        };
        if right.is_empty() {
            return fail(
                right,
                "Nothing follows the `=`. Remove the line to leave the value open.",
            );
        }
        if job.text[right.clone()].starts_with("${") {
            return fail(right, "A query gives objects, where a value is needed.");
        }
        let (targets, span) = self.left_targets(job, left)?;
        let formula = self.parse(job, right)?;
        match (targets.first().and_then(|target| self.holds(*target)), left) {
            (Some(Holds::Formula), _)
                if matches!(targets[0], Target::Attribute(_, Attribute::Part)) =>
            {
                self.add_part(job, &targets, &formula)
            }
            (Some(Holds::Formula), _) => self.require(job, &targets, &formula),
            // `x=1 || x=2` only starts like an equation.
            (Some(Holds::Variable(domain)), Left::Path(_))
                if domain != Domain::Truth
                    && matches!(formula.shape, Shape::And(_) | Shape::Or(_)) =>
            {
                self.constrain(job, &(span.start..right.end))
            }
            _ => {
                let facts = targets
                    .iter()
                    .map(|target| self.equation(job, *target, &span, right, &formula));
                for (expr, kind) in facts.collect::<Attempt<Vec<_>>>()? {
                    self.add_stated_fact(job.line, expr, kind);
                }
                Ok(())
            }
        }
    }

    fn equation(
        &mut self,
        job: &Job,
        target: Target,
        span: &Span,
        right: &Span,
        formula: &Formula,
    ) -> Attempt<(Expr, FactKind)> {
        let Target::Attribute(object, attribute) = target else {
            return fail(span, "This cannot be given a value.");
        };
        if attribute == Attribute::Arise
            && !self.contract.linked(object, Attribute::Trigger).is_empty()
        {
            return fail(
                span,
                "A claim with a `Trigger` arises when that is breached, so it has no `Arise`. Did you mean `DueDate`?",
            );
        }
        let left = self.attribute_variable(object, attribute);
        let domain = self.contract.variables[left].domain;
        let start = job.text[right.clone()]
            .starts_with('+')
            .then(|| self.period_start(object, attribute))
            .flatten();
        let (value, end) = match start {
            Some(start) => {
                self.counted_from(job, start, formula).map(|(length, end)| (length, Some(end)))?
            }
            None if domain == Domain::Truth => (self.condition(job, formula)?, None),
            None => (self.number(job, formula)?, None),
        };
        if let Some(constant) =
            value.constant().filter(|constant| domain != Domain::Real && !constant.is_whole())
        {
            let what = if domain == Domain::Day { "A day" } else { "An Integer" };
            return fail(
                right,
                format!("{what} must be a whole number, but this is {}.", constant.for_reader()),
            );
        }
        let total = self.rolled(attribute, end.unwrap_or_else(|| value.clone()), right)?;
        let right = if start.is_some() { value } else { total.clone() };
        Ok((
            Expr::equation(left, total),
            FactKind::Equation { left, right, is_period: start.is_some() },
        ))
    }

    /// The day from which `+N` counts.
    fn period_start(&mut self, object: ObjectId, attribute: Attribute) -> Option<VarId> {
        match attribute {
            Attribute::DueDate | Attribute::Deadline => {
                Some(self.attribute_variable(object, Attribute::Arise))
            }
            Attribute::Limitation
                if self.assigned.contains(&Target::Attribute(object, Attribute::Deadline)) =>
            {
                Some(self.attribute_variable(object, Attribute::Deadline))
            }
            Attribute::Limitation => Some(self.attribute_variable(object, Attribute::DueDate)),
            Attribute::Arise | Attribute::Closing => Some(self.contract.signing),
            _ => None,
        }
    }

    fn constrain(&mut self, job: &Job, span: &Span) -> Attempt<()> {
        let formula = self.parse(job, span)?;
        let expr = self.condition(job, &formula)?;
        let expr = self.with_attribute_first(expr);
        let is_bound = |variable: &VarId| match self.contract.variables[*variable].slot {
            Slot::Attribute(attribute) => attribute.is_optional(),
            _ => false,
        };
        let names_a_bound = |side: &Expr| side.variables().iter().any(is_bound);
        let (expr, kind) = if let Expr::Compare(Comparison::Equal, left, right) = &expr
            && !names_a_bound(right)
            && let Expr::Var(left) = **left
            && let Slot::Attribute(attribute) = self.contract.variables[left].slot
        {
            let right = self.rolled(attribute, (**right).clone(), span)?;
            let expr = Expr::equation(left, right.clone());
            (expr, FactKind::Equation { left, right, is_period: false })
        } else {
            (expr, FactKind::Constraint)
        };
        self.add_stated_fact(job.line, expr, kind);
        Ok(())
    }

    /// `70>=claim.Limitation` states the limitation just as `claim.Limitation<=70` does.
    fn with_attribute_first(&self, expr: Expr) -> Expr {
        let is_attribute = |side: &Expr| {
            let Expr::Var(variable) = side else { return false };
            let slot = self.contract.variables[*variable].slot;
            matches!(slot, Slot::Attribute(attribute) if attribute != Attribute::Value)
        };
        match expr {
            Expr::Compare(comparison, left, right)
                if left.constant().is_some() && is_attribute(&right) =>
            {
                let mirrored = match comparison {
                    Comparison::Less => Comparison::Greater,
                    Comparison::AtMost => Comparison::AtLeast,
                    Comparison::Greater => Comparison::Less,
                    Comparison::AtLeast => Comparison::AtMost,
                    symmetric => symmetric,
                };
                Expr::Compare(mirrored, right, left)
            }
            other => other,
        }
    }

    fn require(&mut self, job: &Job, targets: &[Target], formula: &Formula) -> Attempt<()> {
        let mut stated = Vec::new();
        for target in targets {
            let Target::Attribute(claim, attribute) = *target else { continue };
            let demands = match attribute {
                Attribute::Performance => self.demands(job, claim, formula)?,
                _ => vec![Demand::Holds(self.condition(job, formula)?)],
            };
            stated.push(((claim, attribute), demands));
        }
        for (key, demands) in stated {
            for demand in demands {
                if let Some(expr) = demand.stated() {
                    self.exclude_zero_divisors(job.line, expr);
                }
                self.contract
                    .formulas
                    .entry(key)
                    .or_default()
                    .push(Requirement { demand, line: job.line });
            }
        }
        Ok(())
    }

    /// States an equation that follows from a line, and is not written in it.
    pub(super) fn define(&mut self, line: LineId, left: VarId, right: Expr) {
        let equation = Expr::equation(left, right.clone());
        self.add_stated_fact(line, equation, FactKind::Equation { left, right, is_period: false });
    }

    pub(super) fn add_stated_fact(&mut self, line: LineId, expr: Expr, kind: FactKind) {
        self.exclude_zero_divisors(line, &expr);
        let mut stated = match kind {
            FactKind::Equation { left, .. } => vec![left],
            _ => self.constrained(&expr),
        };
        stated.sort_unstable();
        stated.dedup();
        for variable in stated {
            self.contract.statements.entry(variable).or_default().push(self.contract.facts.len());
        }
        self.add_line_fact(line, expr, kind);
    }

    /// What a constraint states, so that no default applies: each limitation and bound in it, and
    /// the first attribute of each comparison, a claim's before any other.
    fn constrained(&self, constraint: &Expr) -> Vec<VarId> {
        let attribute = |variable: &VarId| match self.contract.variables[*variable].slot {
            Slot::Attribute(attribute) => Some(attribute),
            _ => None,
        };
        let mut stated = constraint.variables();
        stated.retain(|variable| attribute(variable).is_some_and(Attribute::is_optional));
        let parts = match constraint {
            Expr::And(parts) | Expr::Or(parts) => parts.as_slice(),
            whole => std::slice::from_ref(whole),
        };
        for part in parts.iter().filter(|part| matches!(part, Expr::Compare(..))) {
            let variables = part.variables();
            let is_of_a_claim = |variable: &&VarId| {
                attribute(variable).is_some_and(|attribute| {
                    attribute.is_optional()
                        || matches!(attribute, Attribute::DueDate | Attribute::Arise)
                })
            };
            stated.extend(variables.iter().find(is_of_a_claim).or(variables.first()));
        }
        stated
    }

    pub(super) fn add_line_fact(&mut self, line: LineId, expr: Expr, kind: FactKind) {
        let block = Some(self.contract.document.lines[line].block);
        self.contract.facts.push(Fact { expr, kind, block, lines: vec![line] });
    }

    pub(super) fn exclude_zero_divisors(&mut self, line: LineId, expr: &Expr) {
        for divisor in expr.unknown_divisors() {
            self.add_line_fact(line, divisor.is_not_zero(), FactKind::Divisor(divisor.clone()));
        }
    }
}
