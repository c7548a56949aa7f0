//! Which heading or clause each block stands under.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Attribute, Contract, Object, ObjectId, Type};
use crate::blocks::BlockId;

#[derive(Clone, Debug, Default)]
pub(crate) struct Outline {
    /// For each block, the headings and clauses that hold it, outermost first.
    pub enclosing: Vec<Vec<ObjectId>>,
    /// The number that each clause is printed with, whether it has an `Item` or not.
    pub numbers: FxHashMap<ObjectId, String>,
}

impl Outline {
    pub(super) fn new(blocks: usize, objects: &[Object]) -> Self {
        let mut declared: Vec<Vec<(usize, ObjectId)>> = vec![Vec::new(); blocks];
        for (id, object) in objects.iter().enumerate().filter(|(_, object)| !object.is_reference) {
            declared[object.block].extend(object.kind.outline_level().map(|level| (level, id)));
        }
        let mut open: Vec<(usize, ObjectId)> = Vec::new();
        let mut enclosing = Vec::with_capacity(blocks);
        for mut own in declared {
            own.sort_unstable();
            // A heading beside a clause number is that clause's title, and ends with it.
            let clause =
                own.iter().find(|(_, id)| objects[*id].kind.is_clause()).map(|(level, _)| *level);
            for (level, id) in &mut own {
                if objects[*id].kind == Type::Head2 {
                    *level = clause.unwrap_or(*level);
                }
            }
            if let Some((outermost, _)) = own.first() {
                open.retain(|(level, _)| level < outermost);
            }
            open.extend(own);
            enclosing.push(open.iter().map(|(_, id)| *id).collect());
        }
        Self { enclosing, numbers: FxHashMap::default() }
    }
}

impl Contract {
    /// The headings and clauses that a block declares, outermost first.
    pub(crate) fn opened_by(&self, block: BlockId) -> impl Iterator<Item = ObjectId> {
        let enclosing = self.outline.enclosing[block].iter().copied();
        enclosing.filter(move |object| self.objects[*object].block == block)
    }

    /// The innermost clause that a block declares.
    pub(crate) fn own_clause(&self, block: BlockId) -> Option<ObjectId> {
        self.opened_by(block).filter(|own| self.objects[*own].kind.is_clause()).last()
    }

    /// A clause without an `Item` follows the one before it, and takes no number that another has.
    pub(super) fn number_clauses(&self) -> FxHashMap<ObjectId, String> {
        let is_clause = |object: &ObjectId| self.objects[*object].kind.is_clause();
        let clauses: Vec<ObjectId> = (0..self.document.blocks.len())
            .flat_map(|block| self.opened_by(block).filter(is_clause))
            .collect();
        let mut numbers: FxHashMap<ObjectId, String> = clauses
            .iter()
            .filter_map(|clause| Some((*clause, self.written_number(*clause)?.to_owned())))
            .collect();
        let mut taken: FxHashSet<String> = numbers.values().cloned().collect();
        let mut last_under: FxHashMap<Option<ObjectId>, ObjectId> = FxHashMap::default();
        for clause in clauses {
            let Object { block, kind, .. } = self.objects[clause];
            let is_outer = |other: &ObjectId| {
                is_clause(other) && self.objects[*other].kind.outline_level() < kind.outline_level()
            };
            let parent = self.outline.enclosing[block].iter().copied().rfind(is_outer);
            let sibling = last_under.insert(parent, clause);
            if numbers.contains_key(&clause) {
                continue;
            }
            let before = sibling.map(|sibling| numbers[&sibling].clone()).or_else(|| {
                parent.map(|parent| format!("{}.0", numbers[&parent].trim_end_matches('.')))
            });
            let mut number = successor(before.as_deref().unwrap_or("0"));
            while !taken.insert(number.clone()) {
                let is_inserted = before.as_ref().filter(|_| sibling.is_some());
                number = match is_inserted {
                    // Between 2 and 3 comes 2a, so that the numbers stay in order.
                    Some(before) if number == successor(before) => format!("{before}a"),
                    _ => successor(&number),
                };
            }
            numbers.insert(clause, number);
        }
        numbers
    }

    /// A clause's `Item`, or else the `3.` or `3.1` that its text starts with.
    fn written_number(&self, clause: ObjectId) -> Option<&str> {
        self.text(clause, Attribute::Item).or_else(|| {
            let block = self.objects[clause].block;
            let source = &self.document.blocks[block];
            let text = source.text.as_ref().or(source.german_text.as_ref())?;
            let mut words = text.text.split_whitespace();
            let word = words.next()?;
            // `1.5 million` is a figure.
            if words.next().is_some_and(|next| next.starts_with(char::is_lowercase)) {
                return None;
            }
            let number = word.trim_end_matches('.');
            let is_part = |part: &str| part.len() <= 2 && part.parse::<u8>().is_ok();
            let is_innermost = self.own_clause(block) == Some(clause);
            (is_innermost && word.contains('.') && number.split('.').all(is_part)).then_some(number)
        })
    }

    /// The number of the innermost clause that holds a block, and whether the block declares it.
    pub(crate) fn clause_number(&self, block: BlockId) -> Option<(&str, bool)> {
        self.outline.enclosing[block].iter().rev().find_map(|clause| {
            Some((self.text(*clause, Attribute::Item)?, self.objects[*clause].block == block))
        })
    }

    /// How a reader finds a block: `clause 1.2`, `clause 6.1 a)`, or `clause “Sale”` without an outline.
    pub(crate) fn cite(&self, block: BlockId) -> String {
        if let Some(source) = &self.document.blocks[block].source {
            return source.clone();
        }
        let id = &self.document.blocks[block].id;
        match self.clause_number(block) {
            Some((number, true)) => format!("clause {number}"),
            Some((number, false)) => match self.list_marker(block) {
                Some(marker) => format!("clause {number} {marker}"),
                None => format!("clause {number}, block {id}"),
            },
            None => format!("clause “{id}”"),
        }
    }

    /// The `a)` or `(iv)` that a block's text starts with.
    pub(crate) fn list_marker(&self, block: BlockId) -> Option<&str> {
        list_marker(&self.document.blocks[block].text.as_ref()?.text)
    }
}

/// The `a)` or `(iv)` that a text starts with.
pub(crate) fn list_marker(text: &str) -> Option<&str> {
    let word = text.split_whitespace().next()?;
    let letters = word.strip_suffix(')')?.trim_start_matches('(');
    ((1..=4).contains(&letters.len()) && letters.chars().all(char::is_alphanumeric)).then_some(word)
}

/// `1.10` after `1.9`, `(c)` after `(b)`, `V` after `IV`.
fn successor(number: &str) -> String {
    const ROMAN: [&str; 20] = [
        "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X", "XI", "XII", "XIII", "XIV",
        "XV", "XVI", "XVII", "XVIII", "XIX", "XX",
    ];
    let body = number.trim_end_matches(['.', ')']);
    let closing = &number[body.len()..];
    let stem = body.trim_end_matches(|last: char| last.is_ascii_digit());
    if let Ok(count) = body[stem.len()..].parse::<u32>() {
        return format!("{stem}{}{closing}", u64::from(count) + 1);
    }
    if let Some(pair) = ROMAN.windows(2).find(|pair| pair[0] == body) {
        return format!("{}{closing}", pair[1]);
    }
    match body.bytes().last() {
        Some(letter @ (b'a'..=b'y' | b'A'..=b'Y')) => {
            format!("{}{}{closing}", &body[..body.len() - 1], char::from(letter + 1))
        }
        _ => format!("{body}1{closing}"),
    }
}
