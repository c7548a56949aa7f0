//! Values to which any block can add a part: a `Sum`, the `Latest` of some days, `All` of some conditions.

use super::{Attempt, Builder, Job, fail};
use crate::base::limits;
use crate::blocks::formula::Formula;
use crate::contract::{Attribute, Expr, Target, Type};
use crate::values::number::Comparison;

impl Builder {
    pub(super) fn add_part(
        &mut self,
        job: &Job,
        targets: &[Target],
        formula: &Formula,
    ) -> Attempt<()> {
        let mut parts = Vec::new();
        for target in targets {
            let Target::Attribute(whole, _) = *target else { continue };
            if self.kind(whole) == Type::Latest
                && self.parts.get(&whole).is_some_and(|parts| parts.len() >= limits::NESTING)
            {
                return fail(
                    &formula.span,
                    format!("A Latest has at most {} parts.", limits::NESTING),
                );
            }
            let is_condition = self.kind(whole) == Type::All;
            parts.push((
                whole,
                if is_condition {
                    self.condition(job, formula)?
                } else {
                    self.number(job, formula)?
                },
            ));
        }
        for (whole, part) in parts {
            self.parts.entry(whole).or_default().push((part, job.line));
        }
        Ok(())
    }

    pub(super) fn gather_parts(&mut self) {
        for whole in [Type::Sum, Type::Latest, Type::All].map(|kind| self.objects_of(kind)).concat()
        {
            let (parts, lines): (Vec<Expr>, Vec<_>) =
                self.parts.remove(&whole).unwrap_or_default().into_iter().unzip();
            let right = match (self.kind(whole), parts.is_empty()) {
                (Type::All, true) => Expr::Truth(true),
                (Type::All, false) => Expr::And(parts),
                (Type::Latest, true) => Expr::Var(self.contract.signing),
                (Type::Latest, false) => Expr::Extreme(Comparison::AtLeast, parts),
                (_, true) => Expr::Number(0.into()),
                (_, false) => Expr::Sum(parts),
            };
            let left = self.attribute_variable(whole, Attribute::Value);
            let line = self.contract.objects[whole].line;
            self.define(line, left, right);
            if let Some(fact) = self.contract.facts.last_mut() {
                fact.lines.splice(..0, lines);
            }
        }
    }
}
