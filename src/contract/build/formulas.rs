//! Resolves the names in a formula and checks its types.

use super::{Attempt, Builder, Job, fail, wait};
use crate::blocks::Span;
use crate::blocks::formula::{Formula, Shape};
use crate::blocks::lexer::Path;
use crate::blocks::line::Statement;
use crate::contract::{Attribute, Demand, Domain, Expr, Holds, ObjectId, Slot, Target, Type};
use crate::number::Comparison;
use crate::{limits, words};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Sort {
    Number,
    Truth,
    Object,
}

impl Sort {
    fn words(self) -> &'static str {
        match self {
            Self::Number => "a number",
            Self::Truth => "a condition",
            Self::Object => "an object",
        }
    }
}

impl Builder {
    pub(super) fn parse(&self, job: &Job, span: &Span) -> Attempt<Formula> {
        Ok(Formula::parse(&self.lexer, &job.text, span)?)
    }

    pub(super) fn number(&mut self, job: &Job, formula: &Formula) -> Attempt<Expr> {
        self.of_sort(job, formula, Sort::Number)
    }

    pub(super) fn condition(&mut self, job: &Job, formula: &Formula) -> Attempt<Expr> {
        self.of_sort(job, formula, Sort::Truth)
    }

    fn of_sort(&mut self, job: &Job, formula: &Formula, wanted: Sort) -> Attempt<Expr> {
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

    fn all(&mut self, job: &Job, parts: &[Formula], wanted: Sort) -> Attempt<Vec<Expr>> {
        parts.iter().map(|part| self.of_sort(job, part, wanted)).collect()
    }

    fn typed(&mut self, job: &Job, formula: &Formula) -> Attempt<(Expr, Sort)> {
        Ok(match &formula.shape {
            Shape::Number(number) => (Expr::Number(number.clone()), Sort::Number),
            Shape::Name(path) => self.named(job, path)?,
            Shape::Call(path, _) => return fail(&path.span, misplaced_call(path)),
            Shape::Negative(inner) => {
                (Expr::Negative(self.number(job, inner)?.into()), Sort::Number)
            }
            Shape::Sum(parts) => (Expr::Sum(self.all(job, parts, Sort::Number)?), Sort::Number),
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

    fn truth_literal(&self, job: &Job, path: &Path) -> Option<bool> {
        let is_free = path.attributes.is_empty() && !self.is_declared(job.block, &path.head.name);
        path.head.name.to_lowercase().parse().ok().filter(|_| is_free)
    }

    fn named(&mut self, job: &Job, path: &Path) -> Attempt<(Expr, Sort)> {
        if let Some(truth) = self.truth_literal(job, path) {
            return Ok((Expr::Truth(truth), Sort::Truth));
        }
        let target = self.resolve(job.block, path)?;
        let target = self.as_value(target);
        self.require_stated(job, target, &path.span)?;
        let sort = |domain| if domain == Domain::Truth { Sort::Truth } else { Sort::Number };
        let (variable, sort) = match (target, self.holds(target)) {
            (Target::Attribute(object, attribute), Some(Holds::Variable(domain))) => {
                (self.attribute_variable(object, attribute), sort(domain))
            }
            (Target::OfTrigger(claim, attribute), Some(Holds::Variable(domain))) => {
                (self.variable(claim, Slot::OfTrigger(attribute), domain), sort(domain))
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
        if !attribute.is_optional() || matches!(job.statement, Statement::Constraint(_)) {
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

    fn one_object(&self, target: Target, span: &Span) -> Attempt<ObjectId> {
        match self.objects_at(target, span)?[..] {
            [object] => Ok(object),
            _ => fail(span, "This stands for several objects, where one is needed."),
        }
    }

    /// What another claim's `Performance` or `WarrantyCondition` says; either stands in for the other.
    fn stated_demands(
        &mut self,
        claim: ObjectId,
        attribute: Attribute,
        span: &Span,
    ) -> Attempt<Vec<Demand>> {
        for attribute in [attribute, Attribute::WarrantyCondition, Attribute::Performance] {
            if self.unfinished_formulas.get(&(claim, attribute)).is_some_and(|lines| *lines > 0) {
                return wait(span, "This formula depends on itself, or on a line that does.");
            }
            let Some(requirements) = self.contract.formulas.get(&(claim, attribute)) else {
                continue;
            };
            let conditions = requirements.iter().filter_map(|required| required.demand.condition());
            let (size, depth) =
                conditions.map(Expr::size_and_depth).fold((0, 0), |a, b| (a.0 + b.0, a.1.max(b.1)));
            self.copied_parts += size;
            if self.copied_parts > limits::FORMULA_PARTS || depth > limits::NESTING {
                return fail(
                    span,
                    "With the formulas that it names written out, this one is past the limit of size or nesting.",
                );
            }
            return Ok(requirements.iter().map(|required| required.demand.clone()).collect());
        }
        if self.kind(claim) == Type::WarrantyClaim {
            return Ok(vec![Demand::Holds(Expr::Var(self.variable(
                claim,
                Slot::Truth,
                Domain::Truth,
            )))]);
        }
        fail(span, format!("{} has no {}.", self.introduce(claim), attribute.name()))
    }

    /// What a `Performance` asks of a claim's debtor.
    pub(super) fn demands(
        &mut self,
        job: &Job,
        claim: ObjectId,
        formula: &Formula,
    ) -> Attempt<Vec<Demand>> {
        let span = &formula.span;
        match &formula.shape {
            Shape::And(parts) if parts.iter().any(|part| matches!(part.shape, Shape::Call(..))) => {
                let demands = parts.iter().map(|part| self.demands(job, claim, part));
                Ok(demands.collect::<Attempt<Vec<_>>>()?.concat())
            }
            Shape::Call(path, arguments) => {
                Ok(vec![self.action(job, claim, path, arguments, span)?])
            }
            Shape::Name(path) if self.truth_literal(job, path).is_none() => {
                match self.resolve(job.block, path)? {
                    Target::Object(transfer) if self.kind(transfer) == Type::PropertyTransfer => {
                        let property = self
                            .one_object(Target::Attribute(transfer, Attribute::Property), span)?;
                        let receiver =
                            self.one_object(Target::Attribute(transfer, Attribute::To), span)?;
                        Ok(vec![self.transfer(claim, property, receiver, span)?])
                    }
                    Target::Attribute(
                        other,
                        attribute @ (Attribute::Performance | Attribute::WarrantyCondition),
                    ) => {
                        let demands = self.stated_demands(other, attribute, span)?.into_iter();
                        let own = |demand| match demand {
                            Demand::Transfer { property, receiver, .. } => {
                                self.transfer(claim, property, receiver, span)
                            }
                            other => Ok(other),
                        };
                        demands.map(own).collect()
                    }
                    _ => Ok(vec![Demand::Holds(self.condition(job, formula)?)]),
                }
            }
            _ => Ok(vec![Demand::Holds(self.condition(job, formula)?)]),
        }
    }

    fn action(
        &mut self,
        job: &Job,
        claim: ObjectId,
        path: &Path,
        arguments: &[Formula],
        span: &Span,
    ) -> Attempt<Demand> {
        let mut subject = path.clone();
        match (subject.attributes.pop(), arguments) {
            (None, [] | [_]) if path.head.name.eq_ignore_ascii_case("pay") => Ok(Demand::Pay(
                arguments.first().map(|amount| self.number(job, amount)).transpose()?,
            )),
            (Some(verb), [Formula { shape: Shape::Name(receiver), .. }])
                if verb.name.eq_ignore_ascii_case("transfer") =>
            {
                subject.span.end = verb.span.start - 1;
                let property = self.object_of_type(job, &subject, Type::Object)?;
                let receiver = self.object_of_type(job, receiver, Type::Person)?;
                self.transfer(claim, property, receiver, span)
            }
            _ => fail(span, unknown_call(path)),
        }
    }

    fn object_of_type(&mut self, job: &Job, path: &Path, wanted: Type) -> Attempt<ObjectId> {
        let target = self.resolve(job.block, path)?;
        let object = self.one_object(target, &path.span)?;
        if self.kind(object).is_a(wanted) {
            return Ok(object);
        }
        fail(&path.span, format!("{} is no {}.", self.introduce(object), wanted.name()))
    }

    fn transfer(
        &mut self,
        claim: ObjectId,
        property: ObjectId,
        receiver: ObjectId,
        span: &Span,
    ) -> Attempt<Demand> {
        let Some(debtor) = self.contract.link(claim, Attribute::Debtor) else {
            let name = &self.contract.objects[claim].name;
            return fail(
                span,
                format!("A transfer needs someone to make it. Add a line `{name}.Debtor=$…`."),
            );
        };
        Ok(Demand::Transfer { property, receiver, entitled: self.owns(debtor, property) })
    }

    pub(super) fn owns(&mut self, person: ObjectId, property: ObjectId) -> Expr {
        let owner = self.variable(property, Slot::Owner, Domain::Identity);
        Expr::equation(owner, Expr::Var(self.variable(person, Slot::Identity, Domain::Identity)))
    }
}

fn called(path: &Path) -> &str {
    &path.attributes.last().unwrap_or(&path.head).name
}

fn misplaced_call(path: &Path) -> String {
    match called(path) {
        name @ ("pay" | "transfer") => {
            format!("`{name}(…)` can only be a `Performance`, alone or joined by `&&`.")
        }
        _ => unknown_call(path),
    }
}

fn unknown_call(path: &Path) -> String {
    match called(path) {
        "pay" | "transfer" => "The forms are `object.transfer(person)` and `pay(amount)`.".into(),
        name => format!(
            "There is no function `{name}`.{}",
            words::did_you_mean(words::nearest(name, ["pay", "transfer"]))
        ),
    }
}
