//! Finds the block that a new clause means, where a contract has several of one kind.

use std::collections::BTreeMap;

use super::step::ParameterValues;
use super::{Clause, Library, tailoring};
use crate::base::words;
use crate::blocks::BlockId;

#[derive(Default)]
pub(super) struct Neighbours {
    pub blocks: Vec<Neighbour>,
    /// The block that the user put the new one behind.
    pub after: Option<BlockId>,
}

pub(super) struct Neighbour {
    pub id: String,
    pub clause: Option<String>,
    pub lines: Vec<String>,
}

impl Neighbours {
    pub fn push(&mut self, id: &str, name: &str, clause: &Clause) {
        let defaults = clause.parameters.iter().filter_map(|it| it.default_value());
        let lines = clause.assignments.iter().cloned().chain(defaults.map(str::to_owned)).collect();
        self.blocks.push(Neighbour { id: id.to_owned(), clause: Some(name.to_owned()), lines });
    }

    /// Points the clause's full names at the blocks that it means. A setting that is named after
    /// a clause says which, and is used up.
    pub fn bind(
        &self,
        library: &Library,
        name: &str,
        clause: &mut Clause,
        settings: &mut ParameterValues,
    ) -> Result<(), String> {
        let mut written = String::new();
        let mut probe = clause.clone();
        for parameter in probe.parameters.iter_mut().filter(|it| settings.contains_key(&it.name)) {
            parameter.default = None;
        }
        tailoring::each_string(&mut probe, |text| written.extend([text, "\n"]));
        for (usual, like) in self.by_usual_id(library) {
            if usual == clause.id || !tailoring::mentions(&written, &format!("{usual}_")) {
                continue;
            }
            let is_parameter = |key: &str| clause.parameters.iter().any(|it| it.name == key);
            let keys = like.iter().filter_map(|block| block.clause.as_deref());
            let asked = keys.filter(|key| !is_parameter(key)).find_map(|key| settings.remove(key));
            let meant = match asked {
                Some(asked) => named(&like, asked.0.trim())?,
                None => self.evident(name, usual, &like)?,
            };
            tailoring::redirect(clause, usual, meant);
        }
        Ok(())
    }

    /// The library's clauses, by the ID that the first of their kind gets.
    fn by_usual_id<'a>(&'a self, library: &'a Library) -> BTreeMap<&'a str, Vec<&'a Neighbour>> {
        let mut kinds: BTreeMap<&str, Vec<&Neighbour>> = BTreeMap::new();
        for block in &self.blocks {
            let known = block.clause.as_ref().filter(|name| library.clauses.has(name));
            if let Some(Ok(clause)) = known.map(|name| library.clauses.get(name)) {
                kinds.entry(&clause.id).or_default().push(block);
            }
        }
        kinds
    }

    /// The only one; or the one that it is put behind; or the only one that still lacks this clause.
    fn evident<'a>(
        &'a self,
        name: &str,
        usual: &'a str,
        like: &[&'a Neighbour],
    ) -> Result<&'a str, String> {
        if let [only] = like {
            let is_written_by_hand = |it: &Neighbour| it.id == usual && it.clause.is_none();
            return Ok(if self.blocks.iter().any(is_written_by_hand) { usual } else { &only.id });
        }
        let ids: Vec<&str> = like.iter().map(|block| block.id.as_str()).collect();
        if let Some(after) = self.after.map(|it| &*self.blocks[it].id).filter(|it| ids.contains(it))
        {
            return Ok(after);
        }
        let has_one = |id: &str| {
            let twins = self.blocks.iter().filter(|block| block.clause.as_deref() == Some(name));
            twins.flat_map(|it| &it.lines).any(|line| tailoring::mentions(line, &format!("{id}_")))
        };
        if let [free] = ids.iter().filter(|id| !has_one(id)).collect::<Vec<_>>()[..] {
            return Ok(free);
        }
        let key = like[0].clause.as_deref().unwrap_or_default();
        Err(format!(
            "`{name}` can belong to the block {}. Add it directly behind the one that is meant, or name that, as in `--set {key}={}`.",
            words::list(&ids, "or"),
            ids[0]
        ))
    }
}

fn named<'a>(like: &[&'a Neighbour], id: &str) -> Result<&'a str, String> {
    let ids: Vec<&str> = like.iter().map(|block| block.id.as_str()).collect();
    let key = like[0].clause.as_deref().unwrap_or_default();
    let refusal =
        || format!("`{key}` cannot be `{id}`. Name the block {}.", words::list(&ids, "or"));
    ids.iter().copied().find(|known| *known == id).ok_or_else(refusal)
}
