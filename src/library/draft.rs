//! A contract that clauses are copied into.

use std::collections::BTreeSet;
use std::path::Path;

use serde_json::json;

use super::neighbours::{Neighbour, Neighbours};
use super::new_block::{self, NewBlock};
use super::spot::{IsHeadingOnly, Spot};
use super::{Library, Step, Template, refused};
use crate::base::rule::Rule;
use crate::base::words;
use crate::blocks::edit::ContractFile;
use crate::blocks::{Block, BlockId};
use crate::contract::deal_rules::ONE_CURRENCY;
use crate::contract::{Contract, Problem, Site, Type};

/// The ID that an imported block had before it took that of its clause. Commands still know it by that.
pub(super) const FORMER_ID: &str = "FormerID";

/// A file, and the contract that it holds.
pub(crate) struct Draft {
    pub file: ContractFile,
    pub contract: Contract,
}

/// What [`Draft::add`] did.
pub(crate) struct Added {
    pub draft: Draft,
    /// The block of the first step. Those of the others follow it.
    pub first: BlockId,
    /// Each parameter that took its default, with that value.
    pub defaults: Vec<(String, String)>,
    /// How many later clauses got a new number.
    pub renumbered: usize,
}

impl Draft {
    pub fn open(path: &Path) -> Result<Self, String> {
        Self::read(&path.to_string_lossy(), &super::read(path)?)
    }

    pub fn read(name: &str, bytes: &[u8]) -> Result<Self, String> {
        let contract = Contract::read(name, bytes).map_err(|error| error.to_string())?;
        let file = ContractFile::read(bytes).map_err(|refusal| refused(name, &refusal))?;
        Ok(Self { file, contract })
    }

    /// A contract with nothing but its title.
    pub fn titled(name: &str, title: &str, german: Option<&str>) -> Result<Self, String> {
        let mut block = json!({"ID": "Title", "Text": "$title"});
        if let Some(german) = german {
            block["Text-DE"] = new_block::literal(german).into();
        }
        block["Object"] = json!(["title:Head"]);
        block["Assignment"] = json!([format!("title={title}")]);
        Self::read(name, format!("{:#}\n", json!({"contract": [block]})).as_bytes())
    }

    pub fn empty(name: &str) -> Result<Self, String> {
        Self::titled(name, "Agreement", Some("Vertrag"))
    }

    pub fn of_template(library: &Library, name: &str) -> Result<Self, String> {
        let Template { title, german_title, steps, .. } = library.templates.get(name)?;
        let start = Self::titled(name, title, german_title.as_deref())?;
        Ok(start.with_first_steps(library, steps)?.draft)
    }

    pub fn bytes(&self) -> Vec<u8> {
        self.file.bytes()
    }

    pub fn copy(&self) -> Result<Self, String> {
        let name = &self.contract.name;
        let file = ContractFile::read(&self.bytes()).map_err(|refusal| refused(name, &refusal))?;
        Ok(Self { file, contract: self.contract.clone() })
    }

    pub(super) fn reread(&mut self) -> Result<(), String> {
        let read = Contract::read(&self.contract.name, self.bytes().as_slice());
        read.map(|contract| self.contract = contract).map_err(|error| error.to_string())
    }

    /// The draft with one more block for each step, behind the block `after` or at the end.
    /// A step may name what a later one declares.
    pub fn add(
        &self,
        library: &Library,
        steps: &[Step],
        after: Option<&str>,
        is_heading_only: IsHeadingOnly,
    ) -> Result<Added, String> {
        let after = after.map(|id| self.block(id)).transpose()?;
        self.add_at(library, steps, Spot::new(&self.contract, after, is_heading_only), after)
    }

    /// As [`Self::add`], for a draft that has nothing but its title.
    pub fn with_first_steps(&self, library: &Library, steps: &[Step]) -> Result<Added, String> {
        self.add_at(library, steps, Spot { position: 1, level: Type::Clause1 }, None)
    }

    fn add_at(
        &self,
        library: &Library,
        steps: &[Step],
        spot: Spot,
        after: Option<BlockId>,
    ) -> Result<Added, String> {
        let copies = self.copies(library, steps, spot.level, self.neighbours(after))?;
        self.check_needs(&copies)?;
        // What a value names is looked up in the contract with the new declarations.
        let declared = self.with_blocks(&copies, spot.position, None)?;
        let mut draft = self.with_blocks(&copies, spot.position, Some(&declared.contract))?;
        self.check_lines(&draft.contract)?;
        let new = (spot.position..).zip(&copies).filter(|(_, copy)| copy.is_numbered());
        let moved = self.counted_clauses(spot.position)?.into_iter().map(|old| old + copies.len());
        let renumbered =
            draft.number(&new.map(|(block, _)| block).chain(moved).collect::<Vec<_>>())?;
        let defaults = copies.iter().flat_map(NewBlock::defaults).collect();
        Ok(Added { draft, first: spot.position, defaults, renumbered })
    }

    /// The library's clauses in this contract, for one that is added behind the block `after`.
    pub(super) fn neighbours(&self, after: Option<BlockId>) -> Neighbours {
        let document = &self.contract.document;
        let neighbour = |(index, block): (BlockId, &Block)| Neighbour {
            id: block.id.clone(),
            clause: self.file.string(index, "Clause"),
            lines: block
                .assignments
                .iter()
                .map(|line| document.lines[*line].text.clone())
                .collect(),
        };
        Neighbours { blocks: document.blocks.iter().enumerate().map(neighbour).collect(), after }
    }

    fn ids(&self) -> impl Iterator<Item = &str> {
        self.contract.document.blocks.iter().map(|block| block.id.as_str())
    }

    pub fn block(&self, id: &str) -> Result<BlockId, String> {
        let formerly = || {
            let mut blocks = 0..self.contract.document.blocks.len();
            blocks.find(|block| self.file.string(*block, FORMER_ID).is_some_and(|it| it == id))
        };
        self.ids().position(|known| known == id).or_else(formerly).ok_or_else(|| {
            let hint = words::did_you_mean(words::nearest(id, self.ids()));
            format!("the contract has no block `{id}`.{hint}")
        })
    }

    fn copies<'a>(
        &self,
        library: &'a Library,
        steps: &'a [Step],
        mut level: Type,
        mut neighbours: Neighbours,
    ) -> Result<Vec<NewBlock<'a>>, String> {
        let mut taken: BTreeSet<String> = self.ids().map(str::to_owned).collect();
        for id in steps.iter().filter_map(Step::id) {
            if id.trim().is_empty() {
                return Err("a block's ID cannot be empty.".into());
            }
            if !taken.insert(id.trim().to_owned()) {
                return Err(format!("the contract already has a block `{id}`."));
            }
        }
        let copy = |step: &'a Step| {
            let copy = NewBlock::new(library, step, level, &mut taken, &mut neighbours);
            if matches!(step, Step::Heading(_)) {
                level = Type::Clause2;
            }
            copy
        };
        steps.iter().map(copy).collect()
    }

    fn check_needs(&self, copies: &[NewBlock<'_>]) -> Result<(), String> {
        let old = (0..self.ids().count()).filter_map(|block| self.file.string(block, "Clause"));
        let new = || copies.iter().filter_map(NewBlock::clause);
        let present: BTreeSet<String> = old.chain(new().map(|(name, _)| name.to_owned())).collect();
        for (name, clause) in new() {
            let missing: Vec<String> = (clause.needs.iter())
                .filter(|need| !need.split('|').any(|either| present.contains(either.trim())))
                .map(|need| format!("`{}`", need.replace('|', "` or `")))
                .collect();
            if !missing.is_empty() {
                let missing = words::list(&missing, "and");
                return Err(format!("`{name}` needs {missing}, which must be added first."));
            }
        }
        Ok(())
    }

    fn with_blocks(
        &self,
        copies: &[NewBlock<'_>],
        first: BlockId,
        declared: Option<&Contract>,
    ) -> Result<Self, String> {
        let mut draft = self.copy()?;
        for (position, copy) in (first..).zip(copies) {
            draft.file.insert_block(position, &copy.block(declared.map(|all| (all, position)))?);
        }
        draft.reread().map(|()| draft)
    }

    /// Refuses a line that cannot be used, unless that was so before.
    pub(super) fn check_lines(&self, changed: &Contract) -> Result<(), String> {
        let old: BTreeSet<(&str, &str)> = unusable(&self.contract).map(|(line, _)| line).collect();
        let mut new = unusable(changed).filter(|(line, _)| !old.contains(line));
        new.next().map_or(Ok(()), |((block, line), problem)| {
            if problem.message.ends_with(ONE_CURRENCY) {
                return Err(problem.message.clone());
            }
            let line = words::shortened(line, 200);
            Err(format!("the line `{line}` of block {block} cannot be used. {}", problem.message))
        })
    }
}

/// Each `bad-assignment`, with the ID of its block and the text of its line.
fn unusable(contract: &Contract) -> impl Iterator<Item = ((&str, &str), &Problem)> {
    let problems = contract.problems.iter().filter(|problem| problem.rule == Rule::BadAssignment);
    problems.map(|problem| {
        let text = match &problem.site {
            Site::Line(line, _) => &contract.document.lines[*line].text,
            Site::Text(_, written) => written,
        };
        ((contract.document.blocks[problem.block].id.as_str(), text.as_str()), problem)
    })
}
