//! Finds the party, the object or the claims that a parameter's value names.

use crate::base::words;
use crate::blocks::BlockId;
use crate::blocks::parameter::Kind;
use crate::contract::{Attribute, Contract, Object, ObjectId, Type};

/// The right side of each line that the value stands for. An error is a sentence.
pub(super) fn right_sides(
    contract: &Contract,
    block: BlockId,
    kind: Kind,
    value: &str,
) -> Result<Vec<String>, String> {
    if value.starts_with("${") {
        return Ok(vec![value.to_owned()]);
    }
    let (wanted, noun) = match kind {
        Kind::Party => (Type::Person, "party"),
        Kind::Object => (Type::Object, "object"),
        _ => (Type::Claim, "claim"),
    };
    let scope = Scope { contract, block, wanted, noun };
    let names = if kind == Kind::Claims { value.split(',').collect() } else { vec![value] };
    let bound = |name: &str| Ok(format!("${}", scope.find(name.trim().trim_start_matches('$'))?));
    names.into_iter().map(bound).collect()
}

type Match<'a> = &'a dyn Fn(ObjectId, &Object) -> bool;

struct Scope<'a> {
    contract: &'a Contract,
    block: BlockId,
    wanted: Type,
    noun: &'static str,
}

impl Scope<'_> {
    fn find(&self, name: &str) -> Result<String, String> {
        let contract = self.contract;
        // The reader of the contract judges the type, and any attributes that follow.
        let starts_it = |head: &str| {
            name.strip_prefix(head).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
        };
        if contract.objects.iter().any(|object| starts_it(&object.id)) {
            return Ok(name.to_owned());
        }
        let is_same = |other: &str| other.to_lowercase() == name.to_lowercase();
        let ways: [Match<'_>; 4] = [
            &|_, object| contract.document.blocks[object.block].id == name,
            &|id, _| contract.text(id, Attribute::Name).is_some_and(is_same),
            &|_, object| object.block == self.block && object.name == name,
            &|_, object| is_same(&object.name) || is_same(&object.id),
        ];
        for way in ways {
            let found = self.candidates().filter(|(id, object)| way(*id, object));
            match &found.map(|(_, object)| object.id.clone()).collect::<Vec<_>>()[..] {
                [] => {}
                [only] => return Ok(only.clone()),
                several => return Err(format!("`{name}` can be {}.", words::list(several, "or"))),
            }
        }
        let is_block = contract.document.blocks.iter().any(|block| block.id == name);
        if is_block && self.wanted == Type::Object {
            return Ok(name.to_owned());
        }
        Err(self.not_found(name))
    }

    fn candidates(&self) -> impl Iterator<Item = (ObjectId, &Object)> {
        let objects = self.contract.objects.iter().enumerate();
        objects.filter(|(_, object)| !object.is_reference && object.kind.is_a(self.wanted))
    }

    fn not_found(&self, name: &str) -> String {
        let contract = self.contract;
        let others = || self.candidates().filter(|(_, object)| object.block != self.block);
        let spellings = others().flat_map(|(id, object)| {
            let block = contract.document.blocks[object.block].id.as_str();
            [object.id.as_str(), block].into_iter().chain(contract.text(id, Attribute::Name))
        });
        let known: Vec<String> = others().map(|(_, object)| object.id.clone()).collect();
        let hint = match words::nearest(name, spellings) {
            None if !known.is_empty() => format!(" It has {}.", words::short_list(known, 8)),
            meant => words::did_you_mean(meant),
        };
        format!("The contract has no {} `{name}`.{hint}", self.noun)
    }
}
