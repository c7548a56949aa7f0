//! Notes what the refused lines would have stated, and which are refused only because of another.

use std::collections::BTreeMap;

use super::Builder;
use super::calendar::needs_signing_date;
use crate::base::rule::Rule;
use crate::blocks::line::Statement;
use crate::blocks::{LineId, Span};
use crate::contract::{Attribute, Holds, ObjectId, Problem, Site, Target, Type};

type Gap = (ObjectId, Attribute);

impl Builder {
    pub(super) fn note_gaps(&mut self) {
        let problems = self.contract.problems.iter().filter(|it| it.rule == Rule::BadAssignment);
        let refused: Vec<(LineId, Span, bool)> = problems
            .filter_map(|problem| match &problem.site {
                Site::Line(line, span) => {
                    Some((*line, span.clone(), problem.message.ends_with(&needs_signing_date(""))))
                }
                Site::Text(..) => None,
            })
            .collect();
        let mut stated: BTreeMap<LineId, Gap> = BTreeMap::new();
        for (line, ..) in &refused {
            stated.extend(self.left_side(*line).map(|gap| (*line, gap)));
        }
        self.contract.gaps.attributes.extend(stated.values());
        let lacks_signing = self.contract.rests_on_a_gap(vec![self.contract.signing]);
        // Lines that only wait for each other have no first cause, so each stays a finding.
        let mut waiting: BTreeMap<Gap, Vec<LineId>> = BTreeMap::new();
        let (mut causes, mut undated) = (Vec::new(), Vec::new());
        for (line, span, needs_signing) in &refused {
            match self
                .awaited(*line, span)
                .filter(|gap| self.contract.gaps.attributes.contains(gap))
            {
                Some(gap) => waiting.entry(gap).or_default().push(*line),
                None if *needs_signing && lacks_signing => undated.push(*line),
                None => causes.push(*line),
            }
        }
        if !causes.is_empty() {
            self.contract.gaps.sequels.extend(&undated);
            causes.append(&mut undated);
        }
        while let Some(cause) = causes.pop() {
            let sequels =
                stated.get(&cause).and_then(|gap| waiting.remove(gap)).unwrap_or_default();
            self.contract.gaps.sequels.extend(&sequels);
            causes.extend(sequels);
        }
        self.note_a_missing_price();
    }

    /// What the name at this place of a line stands for.
    fn named_at(&mut self, line: LineId, start: usize) -> Option<(Gap, Span)> {
        let source = &self.contract.document.lines[line];
        let (block, path) = (source.block, self.lexer.path(&source.text, start)?);
        match self.resolve(block, &path).map(|target| self.as_value(target)) {
            Ok(Target::Attribute(object, attribute)) => Some(((object, attribute), path.span)),
            _ => None,
        }
    }

    fn left_side(&mut self, line: LineId) -> Option<Gap> {
        let source = &self.contract.document.lines[line];
        let is_a_check =
            || self.contract.document.blocks[source.block].checks.iter().any(|it| it.holds == line);
        Statement::parse(&self.lexer, &source.text).ok().filter(|_| !is_a_check())?;
        let start = source.text.find(|sign: char| sign.is_alphanumeric() || sign == '$')?;
        Some(self.named_at(line, start)?.0)
    }

    /// The value that a line was refused for: a period without a length, or a limit that is not there.
    fn awaited(&mut self, line: LineId, span: &Span) -> Option<Gap> {
        let ((object, attribute), named) = self.named_at(line, span.start)?;
        let is_absent = match self.kind(object) {
            Type::Period => self.contract.period(object).is_none(),
            _ => attribute.is_optional() && self.stated(object, attribute).is_none(),
        };
        (named == *span && is_absent).then_some((object, attribute))
    }

    /// Reports each parameter that needs a figure or a day, and has no line.
    pub(super) fn find_unset_parameters(&mut self) {
        for (block, index, target) in self.contract.given.parameters.clone() {
            let (parameter, place) =
                &self.contract.document.blocks[block].annotations.parameters[index];
            let (Target::Attribute(object, attribute), Some(called)) = (target, &parameter.called)
            else {
                continue;
            };
            let is_needed =
                !parameter.optional && matches!(self.holds(target), Some(Holds::Variable(_)));
            if is_needed
                && self.stated(object, attribute).is_none()
                && self.contract.gaps.attributes.insert((object, attribute))
            {
                self.contract.problems.push(Problem {
                    rule: Rule::MissingEssential,
                    block,
                    site: Site::Text(*place, parameter.name.clone()),
                    message: format!("No value is given for {called}."),
                });
            }
        }
    }

    fn note_a_missing_price(&mut self) {
        let spa = self.contract.spa.filter(|spa| self.kind(*spa) == Type::Spa);
        let lacks_it = spa.is_some_and(|spa| self.contract.link(spa, Attribute::Price).is_none());
        if !lacks_it || self.contract.document.is_partial() {
            return;
        }
        for price in self.objects_of(Type::PurchasePrice) {
            if self.stated(price, Attribute::Amount).is_none() {
                self.contract.gaps.attributes.insert((price, Attribute::Amount));
            }
        }
    }
}
