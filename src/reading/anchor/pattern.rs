//! How well the words around a spot in a draft match those of a quotation.

use std::ops::Range;

use super::words::{self, Word};
use crate::reading::file::Quote;
use crate::reading::tokens::Tokens;
use crate::values::parse::{self, Notation, Value};

/// The weight of a word right beside the place, in its sentence, and beyond. Clauses move, so
/// the last counts little.
const WEIGHTS: [u32; 3] = [12, 6, 2];
const BESIDE: usize = 3;
/// What a word costs that the draft has put in.
const INSERTED: u32 = 2;
/// So many times that for a value of the quoted kind, which may itself be the place.
const INSERTED_VALUE: i32 = 5;
/// How many words the draft may have put in on one side.
const SLACK: usize = 10;
/// A side with so many words was cut off somewhere, perhaps within its last word.
const CUT_OFF: usize = 7;
const BUCKETS: usize = 1024;

pub(super) struct Pattern {
    pub own: Vec<Word>,
    /// `None` for a name or other words.
    pub value: Option<Value>,
    /// The words before it, and those behind it.
    sides: [Side; 2],
    total: u32,
}

struct Side {
    /// Nearest first, each with its weight and with what a word costs that is put in before it.
    words: Vec<(Word, u32, u32)>,
    /// The weights by hash, for a quick bound.
    buckets: Box<[u32; BUCKETS]>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Likeness {
    pub percent: u32,
    /// The weight of the words that match.
    pub weight: u32,
}

impl Pattern {
    pub fn new(quote: &Quote, notation: Notation) -> Self {
        let text = [quote.prefix.as_str(), &quote.exact, &quote.suffix].concat();
        let exact = quote.prefix.len()..quote.prefix.len() + quote.exact.len();
        let overlaps = |span: &Range<usize>| span.start < exact.end && exact.start < span.end;
        let values = parse::find(&text, notation);
        let all = words::of(&Tokens::new(&text), &values);
        let first = all.partition_point(|word| word.span.end <= exact.start);
        let mut own =
            first..first + all[first..].iter().take_while(|it| overlaps(&it.span)).count();
        let mut inside = values.iter().filter(|stated| overlaps(&stated.span));
        let has_capitals = (all[own.clone()].iter())
            .any(|word| word.value == 0 && text[word.span.clone()].starts_with(char::is_uppercase));
        let stated = inside.next().filter(|stated| {
            let is_in_a_name = has_capitals && matches!(stated.value, Value::Count(_));
            inside.next().is_none() && !quote.is_name && !is_in_a_name
        });
        if let Some(stated) = stated {
            let at = all.partition_point(|word| word.span.start < stated.span.start);
            own = at..at + 1;
        }
        let before =
            (0..own.start).rev().map(|at| (&all[at], all.get(at + 1).is_some_and(|it| it.opens)));
        let after = all[own.end..].iter().map(|word| (word, word.opens));
        let sides = [Side::new(before), Side::new(after)];
        let total = sides.iter().flat_map(|side| &side.words).map(|(_, weight, _)| weight).sum();
        Self { own: all[own].to_vec(), value: stated.map(|it| it.value.clone()), sides, total }
    }

    /// The word right before it, and the one right behind it.
    pub fn neighbours(&self) -> [Option<u64>; 2] {
        self.sides.each_ref().map(|side| side.words.first().map(|(word, ..)| word.key))
    }

    /// `None` where it is below `least` percent.
    pub fn likeness(&self, draft: &[Word], at: &Range<usize>, least: u32) -> Option<Likeness> {
        if self.total == 0 {
            return Some(Likeness { percent: 100, weight: 0 });
        }
        let ([left, right], (before, after)) = (&self.sides, self.windows(draft, at));
        if (left.bound(before) + right.bound(after)) * 100 < least * self.total {
            return None;
        }
        let kind = self.value.as_ref().map(|_| self.own[0].key);
        let weight = left.aligned(before.iter().rev(), kind) + right.aligned(after.iter(), kind);
        Some(Likeness { percent: weight * 100 / self.total, weight })
            .filter(|it| it.percent >= least)
    }

    /// Whether the value at a spot is one that stood beside the quoted one, which is then gone.
    pub fn is_a_neighbour(&self, draft: &[Word], at: &Range<usize>) -> bool {
        let (word, (before, after)) = (&draft[at.start], self.windows(draft, at));
        let near = self.sides.iter().flat_map(|side| side.words.iter().take(BESIDE));
        near.filter(|(it, ..)| it.is(word)).count()
            > before.iter().chain(after).filter(|it| it.is(word)).count()
    }

    fn windows<'a>(&self, draft: &'a [Word], at: &Range<usize>) -> (&'a [Word], &'a [Word]) {
        let [left, right] = self.sides.each_ref().map(|side| side.words.len() + SLACK);
        let end = draft.len().min(at.end + right);
        (&draft[at.start.saturating_sub(left)..at.start], &draft[at.end..end])
    }
}

impl Side {
    /// Each word comes with whether a sentence ends between it and the one before it.
    fn new<'a>(outwards: impl ExactSizeIterator<Item = (&'a Word, bool)>) -> Self {
        let kept = outwards.len() - usize::from(outwards.len() >= CUT_OFF);
        let mut side = Self { words: Vec::new(), buckets: Box::new([0; BUCKETS]) };
        let mut is_beyond = false;
        for (distance, (word, is_apart)) in outwards.take(kept).enumerate() {
            is_beyond |= is_apart;
            let ring = if is_beyond { 2 } else { usize::from(distance >= BESIDE) };
            let weight = WEIGHTS[ring] >> u32::from(word.is_slight);
            side.words.push((word.clone(), weight, if is_beyond { 0 } else { INSERTED }));
            side.buckets[word.key as usize % BUCKETS] += weight;
        }
        side
    }

    fn bound(&self, window: &[Word]) -> u32 {
        let (mut seen, mut total) = ([0_u64; BUCKETS / 64], 0);
        for word in window {
            let bucket = word.key as usize % BUCKETS;
            let (bits, bit) = (&mut seen[bucket / 64], 1 << (bucket % 64));
            total += if *bits & bit == 0 { self.buckets[bucket] } else { 0 };
            *bits |= bit;
        }
        total
    }

    /// The greatest weight of words that match in their order. Another value of the same kind counts a little less.
    fn aligned<'a>(&self, outwards: impl Iterator<Item = &'a Word>, kind: Option<u64>) -> u32 {
        let (mut row, mut best) = (vec![0_i32; self.words.len() + 1], 0);
        for theirs in outwards {
            let times = if Some(theirs.key) == kind { INSERTED_VALUE } else { 1 };
            let cost =
                |index: usize| self.words.get(index).map_or(0, |(.., it)| times * *it as i32);
            let mut diagonal = row[0];
            row[0] -= cost(0);
            for (index, (own, weight, _)) in self.words.iter().enumerate() {
                let gain = match own.key == theirs.key {
                    true if own.value == theirs.value => *weight as i32,
                    true => *weight as i32 * 3 / 4,
                    false => 0,
                };
                let above = row[index + 1];
                row[index + 1] = (diagonal + gain).max(above - cost(index + 1)).max(row[index]);
                diagonal = above;
            }
            best = best.max(row[self.words.len()]);
        }
        best as u32
    }
}
