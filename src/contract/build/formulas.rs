//! Resolves the names in a formula and checks its types.

use super::sort::Sort;
use super::{Attempt, Builder, Job, fail, wait};
use crate::base::rule::Rule;
use crate::base::words;
use crate::blocks::formula::{Formula, Shape};
use crate::blocks::lexer::Path;
use crate::blocks::line::Statement;
use crate::blocks::{Span, range};
use crate::contract::{Attribute, Demand, Domain, Expr, Holds, ObjectId, Slot, Target, Type};
use crate::values::number::Comparison;
use crate::values::parse::literal::Literal;

impl Builder {
    pub(super) fn parse(&mut self, job: &Job, span: &Span) -> Attempt<Formula> {
        if let Some(mut range) = range::find(&self.lexer, &job.text, span) {
            range.message += ", but its second value is subtracted from its first.";
            self.warnings.push((Rule::SubtractedRange, range));
        }
        Ok(Formula::parse(&self.lexer, &job.text, span)?)
    }

    pub(super) fn number(&mut self, job: &Job, formula: &Formula) -> Attempt<Expr> {
        self.of_sort(job, formula, Sort::Number)
    }

    pub(super) fn condition(&mut self, job: &Job, formula: &Formula) -> Attempt<Expr> {
        self.of_sort(job, formula, Sort::Truth)
    }

    pub(super) fn of_sort(&mut self, job: &Job, formula: &Formula, wanted: Sort) -> Attempt<Expr> {
        let (expr, found) = self.typed(job, formula)?;
        if found == wanted {
            return Ok(expr);
        }
        let written = words::shortened(&job.text[formula.span.clone()], 60);
        let found = if self.is_string(&expr) { "a text" } else { found.words() };
        fail(&formula.span, format!("`{written}` is {found}, where {} is needed.", wanted.words()))
    }

    fn is_string(&self, expr: &Expr) -> bool {
        let Expr::Var(variable) = expr else { return false };
        let variable = &self.contract.variables[*variable];
        variable.slot == Slot::Truth
            && variable.object.is_some_and(|object| self.kind(object) == Type::String)
    }

    pub(super) fn all(&mut self, job: &Job, parts: &[Formula], wanted: Sort) -> Attempt<Vec<Expr>> {
        parts.iter().map(|part| self.of_sort(job, part, wanted)).collect()
    }

    pub(super) fn typed(&mut self, job: &Job, formula: &Formula) -> Attempt<(Expr, Sort)> {
        if let Shape::Compare(comparison, a, b) = &formula.shape
            && let Some(compared) = self.compared_periods(job, *comparison, [a, b])?
        {
            return Ok((compared, Sort::Truth));
        }
        if matches!(formula.shape, Shape::Name(_))
            && let Some(period) = self.period(job, formula)?
        {
            return Ok((self.measure(&Literal::Period(period), &formula.span)?, Sort::Number));
        }
        Ok(match &formula.shape {
            Shape::Literal(literal) => (self.measure(literal, &formula.span)?, Sort::Number),
            Shape::Number(number) => (Expr::Number(number.clone()), Sort::Number),
            Shape::Name(path) => self.named(job, path)?,
            Shape::Call(path, arguments) => self.function(job, path, arguments, &formula.span)?,
            Shape::Negative(inner) => {
                (Expr::Negative(self.number(job, inner)?.into()), Sort::Number)
            }
            Shape::Sum(_) => (self.sum(job, None, formula)?, Sort::Number),
            Shape::Product(a, b) => (
                Expr::Product(self.number(job, a)?.into(), self.number(job, b)?.into()),
                Sort::Number,
            ),
            Shape::Quotient(a, b) => {
                let (dividend, divisor) = (self.number(job, a)?, self.number(job, b)?);
                if divisor.constant().is_some_and(|divisor| divisor.is_zero()) {
                    return fail(&b.span, "This divides by 0.");
                }
                (Expr::Quotient(dividend.into(), divisor.into()), Sort::Number)
            }
            Shape::Compare(comparison @ (Comparison::Equal | Comparison::NotEqual), a, b) => {
                let (left, sort) = self.typed(job, a)?;
                let right = self.of_sort(job, b, sort)?;
                if self.is_string(&left) && self.is_string(&right) {
                    return fail(&formula.span, "Texts cannot be compared in a formula.");
                }
                (Expr::compare(*comparison, left, right), Sort::Truth)
            }
            Shape::Compare(comparison, a, b) => (
                Expr::compare(*comparison, self.number(job, a)?, self.number(job, b)?),
                Sort::Truth,
            ),
            Shape::Not(inner) => (Expr::Not(self.condition(job, inner)?.into()), Sort::Truth),
            Shape::And(parts) => (Expr::And(self.all(job, parts, Sort::Truth)?), Sort::Truth),
            Shape::Or(parts) => (Expr::Or(self.all(job, parts, Sort::Truth)?), Sort::Truth),
        })
    }

    pub(super) fn truth_literal(&self, job: &Job, path: &Path) -> Option<bool> {
        let is_free = path.attributes.is_empty() && !self.is_declared(job.block, &path.head.name);
        path.head.name.to_lowercase().parse().ok().filter(|_| is_free)
    }

    fn named(&mut self, job: &Job, path: &Path) -> Attempt<(Expr, Sort)> {
        if let Some(truth) = self.truth_literal(job, path) {
            return Ok((Expr::Truth(truth), Sort::Truth));
        }
        let target = self.resolve(job.block, path)?;
        let target = self.as_value(target);
        if let Some(together) = self.of_all_its_claims(target, &path.span) {
            return together;
        }
        self.require_stated(job, target, &path.span)?;
        let sort = |domain| if domain == Domain::Truth { Sort::Truth } else { Sort::Number };
        let (variable, sort) = match (target, self.holds(target)) {
            (Target::Attribute(object, attribute), Some(Holds::Variable(domain))) => {
                (self.attribute_variable(object, attribute), sort(domain))
            }
            (Target::OfTrigger(claim, attribute), Some(Holds::Variable(domain))) => {
                (self.variable(claim, Slot::OfTrigger(attribute), domain), sort(domain))
            }
            (Target::Attribute(_, Attribute::Part), _) => {
                return fail(
                    &path.span,
                    "A `Part` can only be added; the name alone is the whole.",
                );
            }
            (Target::Attribute(claim, attribute), Some(Holds::Formula)) => {
                let conditions = self
                    .stated_demands(claim, attribute, &path.span)?
                    .into_iter()
                    .map(|demand| match demand {
                        Demand::Holds(condition) => Ok(condition),
                        _ => fail(
                            &path.span,
                            "This is a transfer or a payment, where a condition is needed.",
                        ),
                    });
                return Ok((Expr::And(conditions.collect::<Attempt<_>>()?), Sort::Truth));
            }
            (Target::Attribute(object, _), Some(Holds::Text))
                if self.kind(object) == Type::String =>
            {
                (self.variable(object, Slot::Truth, Domain::Truth), Sort::Truth)
            }
            (_, Some(Holds::Text)) => {
                return fail(&path.span, "This is a text, and cannot be used in a formula.");
            }
            _ => {
                let object = self.one_object(target, &path.span)?;
                (self.variable(object, Slot::Identity, Domain::Identity), Sort::Object)
            }
        };
        Ok((Expr::Var(variable), sort))
    }

    /// A bound that no line states is none at all, so only a constraint on it may name it.
    fn require_stated(&self, job: &Job, target: Target, span: &Span) -> Attempt<()> {
        let (objects, attribute) = match target {
            Target::Attribute(object, attribute) => (vec![object], attribute),
            Target::OfTrigger(claim, attribute) => {
                (self.objects_at(Target::Attribute(claim, Attribute::Trigger), span)?, attribute)
            }
            _ => return Ok(()),
        };
        if !attribute.is_optional()
            || matches!(job.statement, Statement::Constraint(_)) && !job.is_check
        {
            return Ok(());
        }
        let is_stated = |object: &ObjectId| {
            self.assigned.contains(&Target::Attribute(*object, attribute))
                || self.stated(*object, attribute).is_some()
        };
        objects.into_iter().find(|object| !is_stated(object)).map_or(Ok(()), |object| {
            let (id, attribute) = (&self.contract.objects[object].id, attribute.name());
            wait(
                span,
                format!(
                    "{} has no {attribute} to read. To give it one, write `{id}.{attribute}=…`.",
                    self.introduce(object)
                ),
            )
        })
    }

    pub(super) fn one_object(&self, target: Target, span: &Span) -> Attempt<ObjectId> {
        match self.objects_at(target, span)?[..] {
            [object] => Ok(object),
            _ => fail(span, "This stands for several objects, where one is needed."),
        }
    }
}
