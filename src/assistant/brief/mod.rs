//! The brief: what a model needs to tie an agreement's values, and no more of the agreement than that.

mod excerpts;
mod items;
mod related;

use std::fmt::Write;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::reading::file::ReadingFile;
use crate::reading::{Agreement, deal};
use excerpts::Excerpt;
pub(super) use items::Item;

const INSTRUCTIONS: &str = include_str!("instructions.md");

pub(crate) struct Brief<'a> {
    pub(super) agreement: &'a Agreement,
    /// Tells this draft, whose IDs are its own, from any other.
    pub(super) draft: String,
    items: Vec<Item>,
    by_id: FxHashMap<String, usize>,
    excerpts: Vec<Excerpt>,
}

/// Some of a brief's excerpts, to be answered at once.
#[derive(Clone, Default)]
pub(crate) struct Part(Vec<usize>);

impl<'a> Brief<'a> {
    pub fn new(agreement: &'a Agreement) -> Self {
        let items = items::of(agreement);
        let by_id = items.iter().enumerate().map(|(at, item)| (item.id.clone(), at)).collect();
        let excerpts = excerpts::of(agreement, &items);
        let ids: Vec<&str> =
            items.iter().flat_map(|it| [&it.id, agreement.text(&it.span)]).collect();
        Self { agreement, draft: excerpts::fingerprint(&ids.concat()), items, by_id, excerpts }
    }

    pub(super) fn item(&self, id: &str) -> Option<&Item> {
        self.by_id.get(id).map(|at| &self.items[*at])
    }

    pub fn whole(&self) -> Part {
        Part((0..self.excerpts.len()).collect())
    }

    /// The excerpts that a reading's model was not asked about.
    pub fn new_to(&self, file: &ReadingFile) -> Part {
        let asked: FxHashSet<&String> = file.asked.iter().collect();
        let is_new = |at: &usize| !asked.contains(&self.excerpts[*at].fingerprint);
        Part((0..self.excerpts.len()).filter(is_new).collect())
    }

    pub(super) fn fingerprints(&self, part: &Part) -> impl Iterator<Item = &String> {
        part.0.iter().map(|at| &self.excerpts[*at].fingerprint)
    }

    /// Parts whose briefs have at most so many bytes, unless a single excerpt has more.
    pub fn split(&self, part: &Part, bytes: usize) -> Vec<Part> {
        let room = bytes.saturating_sub(INSTRUCTIONS.len());
        let size = |at: &usize| self.excerpts[*at].size();
        let is_whole =
            part.0.len() == self.excerpts.len() && part.0.iter().map(size).sum::<usize>() <= room;
        // The rest is for values from other parts.
        let room = if is_whole { room } else { room / 3 * 2 };
        let (mut parts, mut used): (Vec<Part>, usize) = (Vec::new(), 0);
        for at in &part.0 {
            used += size(at);
            match parts.last_mut() {
                Some(last) if used <= room => last.0.push(*at),
                _ => {
                    parts.push(Part(vec![*at]));
                    used = size(at);
                }
            }
        }
        parts
    }

    /// `known` is the reading so far, and `bytes` bounds what is added from other parts.
    pub fn text(&self, part: &Part, known: Option<&ReadingFile>, bytes: usize) -> String {
        let mut out = INSTRUCTIONS.replace("$DRAFT", &self.draft);
        out += "\n## The passages\n\n<agreement>\n";
        let (mut heading, mut place) = ("", "");
        for excerpt in part.0.iter().map(|at| &self.excerpts[*at]) {
            if std::mem::replace(&mut heading, &excerpt.heading) != heading && !heading.is_empty() {
                let _ = writeln!(out, "\n# {heading}");
            }
            if std::mem::replace(&mut place, &excerpt.place) != place {
                let _ = write!(out, "[{place}] ");
            }
            let _ = writeln!(out, "{}", excerpt.text);
        }
        out += "</agreement>\n";
        if part.0.len() < self.excerpts.len() {
            let reading = deal::read_with(self.agreement, known);
            out += &related::text(self, part, &reading, bytes.saturating_sub(out.len()));
        }
        out
    }
}

impl Excerpt {
    fn size(&self) -> usize {
        self.place.len() + self.heading.len() + self.text.len() + 8
    }
}

impl Part {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// `None` for a single excerpt.
    pub(super) fn halves(&self) -> Option<[Self; 2]> {
        let (first, second) = self.0.split_at(self.0.len() / 2);
        (!first.is_empty()).then(|| [first, second].map(|half| Self(half.to_vec())))
    }
}
