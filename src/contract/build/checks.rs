//! What a contract asks of itself: the checks of its blocks, a price above 0, and its essentials.

use rustc_hash::FxHashSet;

use super::{Builder, Job};
use crate::base::rule::Rule;
use crate::blocks::lexer::Segment;
use crate::blocks::line::{self, Statement};
use crate::blocks::{BlockId, CheckSource, LineId};
use crate::contract::prose::Piece;
use crate::contract::{Attribute, Check, Essential, Expr, Holds, ObjectId, Target, Type};
use crate::values::number::Comparison;

impl Builder {
    pub(super) fn state_checks(&mut self, left_out: &FxHashSet<LineId>) {
        for block in 0..self.contract.document.blocks.len() {
            for source in self.contract.document.blocks[block].checks.clone() {
                if !left_out.contains(&source.holds) {
                    self.state_check(block, &source);
                }
            }
        }
    }

    fn state_check(&mut self, block: BlockId, source: &CheckSource) {
        let (line, text) = (source.holds, self.contract.document.lines[source.holds].text.clone());
        (self.warnings, self.copied_parts) = (Vec::new(), 0);
        let holds = line::formula(&text).map_err(Into::into).and_then(|span| {
            let job = Job {
                line,
                block,
                text,
                statement: Statement::Constraint(span.clone()),
                selected: None,
                is_check: true,
                subject: None,
            };
            let formula = self.parse(&job, &span)?;
            self.condition(&job, &formula)
        });
        match holds {
            Ok(holds) => {
                self.keep_warnings(line);
                let message = source
                    .message
                    .as_ref()
                    .map(|message| self.pieces(block, message, &mut Default::default()));
                // An outcome that only the message reads needs its variable too.
                for piece in message.iter().flatten() {
                    if let Piece::Placeholder {
                        target: Some(Target::Attribute(claim, attribute)),
                        ..
                    } = piece
                        && Attribute::OUTCOMES.contains(attribute)
                    {
                        self.attribute_variable(*claim, *attribute);
                    }
                }
                self.contract.checks.push(Check {
                    rule: Rule::CheckViolated,
                    is_warning: source.is_warning,
                    holds,
                    line,
                    message: message.unwrap_or_default(),
                });
            }
            Err(obstacle) => self.report(Rule::BadAssignment, line, obstacle.flaw),
        }
    }

    /// Adds the check that what is set off does not take the price below 0.
    pub(super) fn check_the_price(&mut self, not_set_off: &[ObjectId]) {
        let Some((spa, price)) = self
            .contract
            .spa
            .and_then(|spa| Some((spa, self.contract.link(spa, Attribute::Price)?)))
        else {
            return;
        };
        let zero = || Expr::Number(0.into());
        let mut reductions = Vec::new();
        for id in 0..self.contract.claims.len() {
            let claim = &self.contract.claims[id];
            let money = claim.money.as_ref().filter(|_| !not_set_off.contains(&claim.object));
            let Some(is_set_off) = money.and_then(|money| money.set_off.clone()) else {
                continue;
            };
            let raises = self
                .contract
                .linked(spa, Attribute::Purchaser)
                .iter()
                .any(|(purchaser, _)| Some(*purchaser) == claim.debtor);
            let paid = Expr::Var(self.attribute_variable(claim.object, Attribute::Paid));
            reductions.push(Expr::If(
                [is_set_off, if raises { Expr::Negative(paid.into()) } else { paid }, zero()]
                    .into(),
            ));
        }
        if !reductions.is_empty() {
            let amount = self.attribute_variable(price, Attribute::Amount);
            let stated = self.contract.line_of(amount);
            let amount = Expr::Var(amount);
            let holds = Expr::compare(
                Comparison::AtMost,
                Expr::Sum(reductions),
                Expr::Extreme(Comparison::AtLeast, vec![amount, zero()]),
            );
            let line = stated.unwrap_or(self.contract.objects[price].line);
            self.contract.checks.push(Check {
                rule: Rule::NegativePrice,
                is_warning: false,
                holds,
                line,
                message: Vec::new(),
            });
        }
    }

    pub(super) fn find_essentials(&mut self) {
        let named = self
            .contract
            .spa
            .and_then(|agreement| self.contract.texts.get(&(agreement, Attribute::Essential)));
        for (written, line) in named.cloned().unwrap_or_default() {
            let source = &self.contract.document.lines[line];
            let name = Segment {
                name: written.trim_start_matches('$').to_owned(),
                span: 0..source.text.len(),
            };
            self.warnings.clear();
            match self.find(source.block, &name) {
                Ok(object) => {
                    self.keep_warnings(line);
                    let name = self.contract.objects[object].name.replace('_', " ");
                    let mut is_given = self.is_given(object);
                    if !is_given
                        && let Target::Attribute(object, value) =
                            self.as_value(Target::Object(object))
                    {
                        // One whose line is refused has been reported.
                        is_given = !self.contract.gaps.attributes.insert((object, value));
                    }
                    self.contract.essentials.push(Essential { name, is_given, line });
                }
                Err(obstacle) => self.report(Rule::BadAssignment, line, obstacle.flaw),
            }
        }
    }

    /// A reference must be bound, a variable stated, and a person or a thing named.
    fn is_given(&self, object: ObjectId) -> bool {
        let target = match self.contract.objects[object].is_reference {
            true => self.contract.bindings.get(&object).copied(),
            false => Some(Target::Object(object)),
        };
        target.map(|target| self.as_value(target)).is_some_and(|target| {
            match (target, self.holds(target)) {
                (Target::Attribute(object, attribute), Some(Holds::Variable(_))) => {
                    self.stated(object, attribute).is_some()
                }
                (Target::Attribute(object, attribute), Some(Holds::Text)) => {
                    self.contract.text(object, attribute).is_some()
                }
                (Target::Object(object), _) if !self.kind(object).is_a(Type::Claim) => {
                    self.contract.text(object, Attribute::Name).is_some()
                }
                _ => true,
            }
        })
    }
}
