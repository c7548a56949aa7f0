//! Resolves the names that a block's roles and ranges are about.

use super::Builder;
use crate::base::place::Place;
use crate::base::rule::Rule;
use crate::blocks::BlockId;
use crate::contract::deal_rules::data;
use crate::contract::{Problem, Site, Target};

impl Builder {
    pub(super) fn resolve_annotations(&mut self) {
        for block in 0..self.contract.document.blocks.len() {
            let annotations = self.contract.document.blocks[block].annotations.clone();
            for (role, name, place) in annotations.roles {
                match data::role_words(&role).and_then(|_| self.annotated(block, &name)) {
                    Ok(target) => {
                        self.contract.given.roles.extend(target.map(|it| (block, role, it)));
                    }
                    Err(cause) => self.refuse_annotation(block, place, &role, &cause),
                }
            }
            for (index, (parameter, place)) in annotations.parameters.into_iter().enumerate() {
                let bounds = parameter.range.iter().chain(&parameter.usual);
                for (_, bound) in bounds.flat_map(|bounds| bounds.each()) {
                    if let Err(cause) = data::parse(bound) {
                        self.refuse_annotation(block, place, bound, &cause);
                    }
                }
                let name = parameter.sets.as_ref().unwrap_or(&parameter.name);
                match self.annotated(block, name) {
                    Ok(target) => {
                        self.contract.given.parameters.extend(target.map(|it| (block, index, it)));
                    }
                    Err(cause) => self.refuse_annotation(block, place, name, &cause),
                }
            }
        }
    }

    /// `None` for a reference that is not bound. An error is a sentence.
    fn annotated(&mut self, block: BlockId, name: &str) -> Result<Option<Target>, String> {
        let path = self.lexer.path(name, 0).filter(|path| path.span.end == name.len());
        let path = path.ok_or_else(|| format!("`{name}` is no name."))?;
        match self.resolve(block, &path) {
            Ok(target) => Ok(Some(self.as_value(target))),
            Err(obstacle) if obstacle.may_pass => Ok(None),
            Err(obstacle) => Err(obstacle.flaw.message),
        }
    }

    fn refuse_annotation(&mut self, block: BlockId, place: Place, written: &str, cause: &str) {
        self.contract.problems.push(Problem {
            rule: Rule::BadAssignment,
            block,
            site: Site::Text(place, written.to_owned()),
            message: format!("The role or range with `{written}` cannot be checked. {cause}"),
        });
    }
}
