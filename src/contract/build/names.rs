//! Declares objects, and finds them by name.

use std::cell::Cell;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Attempt, Builder, fail};
use crate::base::rule::Rule;
use crate::base::words;
use crate::blocks::lexer::Segment;
use crate::blocks::line::{self, Declaration};
use crate::blocks::{BlockId, Flaw, LineId};
use crate::contract::{Object, ObjectId, Type};

/// How many names may be compared in search of suggestions, so that a large broken file stays quick.
const SUGGESTION_BUDGET: usize = 2_000_000;

#[derive(Default)]
pub(super) struct Names {
    /// Each block's own names. `None` marks a declaration that failed, so that it is not guessed elsewhere.
    own: Vec<FxHashMap<String, Option<ObjectId>>>,
    full: FxHashMap<String, ObjectId>,
    /// The objects by their short and their full name, in lower case.
    folded: FxHashMap<String, Vec<ObjectId>>,
    blocks: FxHashMap<String, BlockId>,
    compared: Cell<usize>,
}

impl Builder {
    pub(super) fn declare_all(&mut self, strays: &FxHashSet<LineId>) {
        for block in 0..self.contract.document.blocks.len() {
            self.names.own.push(FxHashMap::default());
            self.names.blocks.insert(self.contract.document.blocks[block].id.clone(), block);
            for id in self.contract.document.blocks[block].declarations.clone() {
                let text = &self.contract.document.lines[id].text;
                if strays.contains(&id) || line::is_comment(text) {
                    continue;
                }
                let written = text.split(':').next().unwrap_or_default().trim().to_owned();
                self.warnings.clear();
                match Declaration::parse(text)
                    .and_then(|declaration| self.declare(block, id, &declaration))
                {
                    Ok(()) => self.keep_warnings(id),
                    Err(flaw) => {
                        self.names.own[block].entry(written).or_insert(None);
                        self.report(Rule::BadAssignment, id, flaw);
                    }
                }
            }
        }
    }

    fn declare(
        &mut self,
        block: BlockId,
        line: LineId,
        declaration: &Declaration,
    ) -> Result<(), Flaw> {
        let Declaration { name, type_name, is_reference } = declaration;
        let Some(matched) = Type::named(&type_name.name) else {
            let suggestion = words::did_you_mean(suggest_type(&type_name.name));
            return Err(Flaw::new(
                &type_name.span,
                format!("There is no type `{}`.{suggestion}", type_name.name),
            ));
        };
        let kind = matched.found;
        let id = format!("{}_{}", self.contract.document.blocks[block].id, name.name);
        let line_of = |object: ObjectId| {
            self.contract.document.lines[self.contract.objects[object].line].place.line
        };
        if let Some(first) = self.names.full.get(&id) {
            let message = format!("`{id}` is already declared, on line {}.", line_of(*first));
            return Err(Flaw::new(&name.span, message));
        }
        if kind == Type::Block && !is_reference {
            return Err(Flaw::new(
                &type_name.span,
                "A block can only be referred to. Did you mean `$Block`?",
            ));
        }
        let object = self.contract.objects.len();
        if kind.is_a(Type::Agreement) && !is_reference {
            if let Some(first) = self.contract.spa {
                let message = format!(
                    "A file has one SPA, and line {} declares it. Did you mean `$SPA`?",
                    line_of(first)
                );
                return Err(Flaw::new(&type_name.span, message));
            }
            self.contract.spa = Some(object);
        }
        self.note_guess(type_name, matched.respelled);
        self.names.own[block].insert(name.name.clone(), Some(object));
        self.names.full.insert(id.clone(), object);
        for spelling in [&name.name, &id] {
            self.names.folded.entry(spelling.to_lowercase()).or_default().push(object);
        }
        let name = name.name.clone();
        self.contract.objects.push(Object {
            name,
            id,
            kind,
            is_reference: *is_reference,
            block,
            line,
        });
        Ok(())
    }

    /// Adds an object that no line declares. Its full name is that of `like`, with a suffix.
    pub(super) fn derive_object(&mut self, like: ObjectId, suffix: &str, kind: Type) -> ObjectId {
        let suffix = suffix.replace(|it| !words::is_name_character(it), "_");
        let mut derived = Object { kind, ..self.contract.objects[like].clone() };
        derived.id = format!("{}_{suffix}", derived.id);
        while self.names.full.contains_key(&derived.id) {
            derived.id.push('_');
        }
        self.names.full.insert(derived.id.clone(), self.contract.objects.len());
        self.contract.objects.push(derived);
        self.contract.objects.len() - 1
    }

    pub(super) fn note_guess(&mut self, written: &Segment, taken: Option<&str>) {
        if let Some(taken) = taken {
            let message =
                format!("`{}` is not found as written, so it is read as `{taken}`.", written.name);
            self.warnings.push((Rule::GuessedName, Flaw::new(&written.span, message)));
        }
    }

    /// The block with this ID, allowing for its case where that leaves one.
    pub(super) fn find_block(&mut self, name: &Segment, exactly: bool) -> Option<BlockId> {
        let exact = self.names.blocks.get(&name.name).copied();
        if exact.is_some() || exactly {
            return exact;
        }
        let blocks = self.contract.document.blocks.iter().enumerate();
        let mut alike = blocks.filter(|(_, block)| block.id.eq_ignore_ascii_case(&name.name));
        let (found, id) = alike.next().map(|(found, block)| (found, block.id.clone()))?;
        if alike.next().is_some() {
            return None;
        }
        self.note_guess(name, Some(&id));
        Some(found)
    }

    pub(super) fn is_declared(&self, block: BlockId, name: &str) -> bool {
        self.names.own[block].contains_key(name) || self.names.full.contains_key(name)
    }

    /// The object or the reference with this name, as seen from a block.
    pub(super) fn find(&mut self, block: BlockId, written: &Segment) -> Attempt<ObjectId> {
        let name = written.name.as_str();
        match (self.names.own[block].get(name), self.names.full.get(name)) {
            (Some(Some(object)), _) | (None, Some(object)) => return Ok(*object),
            (Some(None), _) => {
                return fail(
                    &written.span,
                    format!("`{name}` cannot be used, because its declaration is faulty."),
                );
            }
            (None, None) => {}
        }
        let objects = &self.contract.objects;
        let alike = self.names.folded.get(&name.to_lowercase()).map_or(&[][..], Vec::as_slice);
        let nearness: [&dyn Fn(&Object) -> bool; 4] = [
            &|object| object.block == block,
            &|object| object.id.len() == name.len(),
            &|object| object.name == name,
            &|_| true,
        ];
        let candidates = nearness.iter().find_map(|is_near| {
            let near: Vec<ObjectId> =
                alike.iter().copied().filter(|object| is_near(&objects[*object])).take(5).collect();
            (!near.is_empty()).then_some(near)
        });
        match candidates.as_deref() {
            Some(&[only]) => {
                let id = objects[only].id.clone();
                self.note_guess(written, Some(&id));
                Ok(only)
            }
            Some(several) => {
                let ids: Vec<String> =
                    several.iter().map(|object| format!("`{}`", objects[*object].id)).collect();
                let ids = words::list(&ids, "or");
                fail(
                    &written.span,
                    format!("`{name}` could be several objects. Did you mean {ids}?"),
                )
            }
            None => fail(
                &written.span,
                format!("Nothing is called `{name}`.{}", self.suggest(block, name)),
            ),
        }
    }

    fn suggest(&self, block: BlockId, name: &str) -> String {
        let objects = &self.contract.objects;
        self.names.compared.set(self.names.compared.get() + objects.len());
        if self.names.compared.get() > SUGGESTION_BUDGET {
            return String::new();
        }
        let own = objects
            .iter()
            .filter(|object| object.block == block)
            .map(|object| object.name.as_str());
        // In `Block1_x`, a block that exists says where to look.
        let named_block =
            name.match_indices('_').rev().find_map(|(end, _)| self.names.blocks.get(&name[..end]));
        let nearby =
            objects.iter().filter(|object| named_block.is_none_or(|named| object.block == *named));
        let ids: Vec<&str> = nearby.map(|object| object.id.as_str()).collect();
        let by_short_name = || {
            let short = words::nearest(name, objects.iter().map(|object| object.name.as_str()))?;
            objects.iter().find(|object| object.name == short).map(|object| object.id.as_str())
        };
        let found = words::nearest(name, own)
            .or_else(|| words::nearest(name, ids.iter().copied()))
            .or_else(by_short_name);
        if found.is_none() && named_block.is_some() && (1..=8).contains(&ids.len()) {
            let ids: Vec<String> = ids.iter().map(|id| format!("`{id}`")).collect();
            return format!(" Did you mean {}?", words::list(&ids, "or"));
        }
        words::did_you_mean(found)
    }

    pub(super) fn suggest_block(&self, name: &str) -> String {
        words::did_you_mean(words::nearest(
            name,
            self.contract.document.blocks.iter().map(|block| block.id.as_str()),
        ))
    }
}

fn suggest_type(written: &str) -> Option<&'static str> {
    let extends = |name: &&str| {
        let (name, written) = (name.to_lowercase(), written.to_lowercase());
        written.len() >= 3 && (name.starts_with(&written) || written.starts_with(&name))
    };
    words::nearest(written, Type::all_names()).or_else(|| Type::all_names().find(extends))
}
