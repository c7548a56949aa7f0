//! What is left of a `Balance`, and the shares in which debtors bear a claim.

use std::collections::BTreeMap;

use super::{Attempt, Builder, Job, fail};
use crate::blocks::Span;
use crate::blocks::formula::{Formula, Shape};
use crate::contract::{Attribute, Expr, FactKind, ObjectId, Target, Type};
use crate::values::number::{Comparison, Number};

impl Builder {
    /// Its amount, less what is paid on the claims that draw on it. With `by`, on those alone
    /// whose `Day` or `Arise` is not after a day.
    fn remainder(&mut self, balance: ObjectId, by: Option<(Attribute, &Expr)>) -> Expr {
        let mut parts = vec![Expr::Var(self.attribute_variable(balance, Attribute::Amount))];
        for (claim, _) in self.contract.linked(balance, Attribute::Draw).to_vec() {
            let mut paid = Expr::Var(self.attribute_variable(claim, Attribute::Paid));
            if let Some((event, last)) = by {
                let day = Expr::Var(self.attribute_variable(claim, event));
                let counts = Expr::compare(Comparison::AtMost, day, last.clone());
                paid = Expr::If([counts, paid, Expr::Number(0.into())].into());
            }
            parts.push(Expr::Negative(paid.into()));
        }
        Expr::Sum(parts)
    }

    pub(super) fn state_balances(&mut self) {
        for balance in self.objects_of(Type::Balance) {
            let left = self.attribute_variable(balance, Attribute::Value);
            let right = self.remainder(balance, None);
            self.add_stated_fact(
                self.contract.objects[balance].line,
                Expr::equation(left, right.clone()),
                FactKind::Equation { left, right, is_period: false },
            );
        }
    }

    /// `left(balance, day)` and `unclaimed(balance, day)`.
    pub(super) fn left_on(
        &mut self,
        job: &Job,
        function: &str,
        arguments: &[Formula],
        span: &Span,
    ) -> Attempt<Expr> {
        if let [Formula { shape: Shape::Name(path), .. }, day] = arguments
            && let Target::Object(balance) = self.resolve(job.block, path)?
            && self.kind(balance) == Type::Balance
        {
            let day = self.number(job, day)?;
            let event = if function == "left" { Attribute::Day } else { Attribute::Arise };
            return Ok(self.remainder(balance, Some((event, &day))));
        }
        fail(span, format!("The form is `{function}(balance, day)`, with the name of a Balance."))
    }

    /// Needs the constants.
    pub(super) fn check_shares(&mut self) {
        let mut borne: BTreeMap<ObjectId, Number> = BTreeMap::new();
        for liability in self.contract.co_liabilities().collect::<Vec<_>>() {
            let contract = &self.contract;
            if contract.link(liability, Attribute::Debtor).is_none() {
                let message = format!("{} names no `Debtor`.", self.introduce(liability));
                self.reject_line(contract.objects[liability].line, message);
                continue;
            }
            let stated = self.stated(liability, Attribute::Share).into_iter();
            let line = stated.flat_map(|it| contract.stating(it)).find_map(|it| it.lines.first());
            let Some(&line) = line else { continue };
            let Some(share) = contract.share_of(liability).filter(|it| !it.is_negative()) else {
                self.reject_line(
                    line,
                    "A `Share` must be a fixed figure, and not negative.".into(),
                );
                continue;
            };
            let mut is_too_much = false;
            for (claim, _) in contract.linked(liability, Attribute::Claim) {
                let sum = borne.entry(*claim).or_insert(Number::ZERO);
                *sum = &*sum + share;
                is_too_much |= *sum > Number::from(1);
            }
            if is_too_much {
                self.reject_line(
                    line,
                    "With this, the shares of a claim come to more than 100%.".into(),
                );
            }
        }
    }
}
