//! Tells by an agreement's habits which references that fail are to another document.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Home, Noun, Reference, Target};
use crate::document::Document;
use crate::document::label::Word;

/// With fewer references that lead somewhere, an agreement has no habit.
const FEWEST: usize = 4;
/// A noun is the agreement's own if one in so many of those references has it.
const RAREST: usize = 20;

pub(super) fn excuse(document: &Document, references: &mut [Reference]) {
    let own_nouns = own_nouns(document, references);
    let outside = references.iter().filter(|it| it.home == Home::Outside);
    let outside: FxHashSet<_> = outside
        .flat_map(|it| {
            [it.limbs.first().cloned(), None].map(|limb| (it.noun, it.number.clone(), limb))
        })
        .collect();
    let is_open = |it: &&mut Reference| {
        it.noun != Noun::Annex && it.home == Home::Unsaid && !it.is_own && !it.number.is_empty()
    };
    for reference in references.iter_mut().filter(is_open) {
        let limb = match reference.target {
            Target::Missing(Some(_)) => reference.limbs.first().cloned(),
            Target::Missing(None) | Target::Gap => None,
            _ => continue,
        };
        let has_a_foreign_noun =
            own_nouns.as_ref().is_some_and(|own| !own.contains(&noun_stem(document, reference)));
        if has_a_foreign_noun || outside.contains(&(reference.noun, reference.number.clone(), limb))
        {
            reference.target = Target::Unknown;
        }
    }
}

/// A document that calls its own clauses `clause` means a statute by `section`.
fn own_nouns(document: &Document, references: &[Reference]) -> Option<FxHashSet<String>> {
    let mut counts: FxHashMap<String, usize> = FxHashMap::default();
    for reference in references.iter().filter(|it| it.clause().is_some() && !it.number.is_empty()) {
        *counts.entry(noun_stem(document, reference)).or_default() += 1;
    }
    let total: usize = counts.values().sum();
    let usual =
        counts.into_iter().filter(|(_, count)| count * RAREST >= total).map(|(noun, _)| noun);
    let named = document.outline.clauses.iter().filter(|clause| clause.place.word != Word::None);
    let of_labels = named.map(|clause| {
        let written = clause.written.to_lowercase();
        written.chars().take_while(|sign| *sign != ' ' && !sign.is_ascii_digit()).take(3).collect()
    });
    (total >= FEWEST).then(|| usual.chain(of_labels).collect())
}

/// The same for `Section`, `sections` and `sub-section`.
fn noun_stem(document: &Document, reference: &Reference) -> String {
    let noun = document.text(&reference.noun_span).to_lowercase();
    let noun = noun.trim_start_matches("sub").trim_start_matches('-');
    noun.chars().take(3).collect::<String>().replace("§§", "§")
}
