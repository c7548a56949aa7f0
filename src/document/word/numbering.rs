//! Works out the numbers that Word shows before paragraphs, and in numbering fields.

use std::rc::Rc;

use roxmltree::{Document, Node};
use rustc_hash::FxHashMap;

use super::counters::formatted;
use super::styles::{Format, Styles};
use super::xml::{attribute, child, children, switch, value};
use crate::document::content::{Automatic, tidy};

const LEVELS: usize = 9;
/// Word counts no higher.
const HIGHEST: u32 = 32_767;
/// What is kept of a level's pattern, and of the number that it gives.
const LONGEST: usize = 100;

#[derive(Default)]
pub(super) struct Numbering {
    lists: FxHashMap<String, List>,
    /// The lists that a field can name.
    named: FxHashMap<String, String>,
    /// Lists with one definition count on together.
    counts: FxHashMap<Rc<str>, [Option<u32>; LEVELS]>,
    /// The list and the level of the last numbered paragraph.
    latest: Option<(String, usize)>,
    is_german: bool,
    pub met_an_unknown_format: bool,
}

#[derive(Clone, Default)]
struct List {
    definition: Rc<str>,
    levels: [Rc<Level>; LEVELS],
    /// Where a level starts, if not where its definition says.
    starts: [Option<u32>; LEVELS],
    is_used: [bool; LEVELS],
}

#[derive(Default)]
struct Level {
    start: u32,
    format: String,
    /// Such as `%1.%2`.
    text: String,
    style: Option<String>,
    /// Only so many of the outer levels restart it.
    restarted_by: Option<usize>,
    /// Whether it shows the outer levels in figures, whatever their own format.
    is_legal: bool,
}

impl Level {
    fn read(level: Node<'_, '_>) -> Self {
        let format = level.descendants().find_map(|holder| child(holder, "numFmt"));
        let format =
            format.and_then(|format| attribute(format, "format").or(attribute(format, "val")));
        Self {
            start: count(value(level, "start")).unwrap_or(0),
            format: format.unwrap_or("decimal").to_owned(),
            text: value(level, "lvlText").unwrap_or_default().chars().take(LONGEST).collect(),
            style: value(level, "pStyle").map(str::to_owned),
            restarted_by: value(level, "lvlRestart").and_then(|level| level.parse().ok()),
            is_legal: switch(level, "isLgl") == Some(true),
        }
    }
}

fn count(written: Option<&str>) -> Option<u32> {
    Some(written?.parse::<u32>().ok()?.min(HIGHEST))
}

fn levels<'a, 'i>(holder: Node<'a, 'i>, name: &str) -> impl Iterator<Item = (usize, Node<'a, 'i>)> {
    let indexed = children(holder, name)
        .filter_map(|level| Some((attribute(level, "ilvl")?.parse().ok()?, level)));
    indexed.filter(|(index, _)| *index < LEVELS)
}

impl List {
    fn defined(id: &str, definition: Node<'_, '_>) -> Self {
        let mut list = Self { definition: id.into(), ..Self::default() };
        levels(definition, "lvl")
            .for_each(|(index, level)| list.levels[index] = Level::read(level).into());
        list
    }

    fn overridden(mut self, list: Node<'_, '_>) -> Self {
        for (index, change) in levels(list, "lvlOverride") {
            if let Some(level) = child(change, "lvl") {
                self.levels[index] = Level::read(level).into();
            }
            self.starts[index] = count(value(change, "startOverride"));
        }
        self
    }

    /// The lists that Word has without a definition, by the first number of each level.
    fn built_in(name: &str) -> Self {
        let firsts = match name {
            "numberdefault" => "1) a) i) (1) (a) (i) 1. a. i.",
            "outlinedefault" | "autonumout" => "I. A. 1. a) (1) (a) (i) (a) (i)",
            "autonum" => "1. 1. 1. 1. 1. 1. 1. 1. 1.",
            _ => "",
        };
        let formats = [
            ('1', "decimal"),
            ('a', "lowerLetter"),
            ('A', "upperLetter"),
            ('i', "lowerRoman"),
            ('I', "upperRoman"),
        ];
        let level = |index: usize| {
            let first = firsts.split(' ').nth(index).unwrap_or_default();
            let (text, format) = match formats.iter().find(|(sign, _)| first.contains(*sign)) {
                Some((sign, format)) => (first.replace(*sign, &format!("%{}", index + 1)), *format),
                None => ((1..=index + 1).map(|outer| format!("%{outer}.")).collect(), "decimal"),
            };
            Rc::new(Level { start: 1, format: format.to_owned(), text, ..Level::default() })
        };
        Self { definition: name.into(), levels: std::array::from_fn(level), ..Self::default() }
    }

    fn start(&self, index: usize) -> u32 {
        self.starts[index].unwrap_or(self.levels[index].start)
    }
}

impl Numbering {
    pub fn read(part: Option<&Document<'_>>, styles: &Styles<'_>) -> Self {
        let mut numbering = Self { is_german: styles.is_german, ..Self::default() };
        let Some(root) = part.map(Document::root_element) else { return numbering };
        let defined = |node| {
            let id = attribute(node, "abstractNumId")?;
            let linked = styles.style(value(node, "numStyleLink")).list;
            Some((id, (List::defined(id, node), linked, value(node, "name"))))
        };
        let definitions: FxHashMap<_, _> =
            children(root, "abstractNum").filter_map(defined).collect();
        let used = |node| {
            Some((
                attribute(node, "numId")?,
                (node, definitions.get(value(node, "abstractNumId")?)?),
            ))
        };
        let lists: FxHashMap<_, _> =
            children(root, "num").take(HIGHEST as usize).filter_map(used).collect();
        for (id, (node, (own, linked, name))) in &lists {
            // A definition may only point to a list style, whose own list has the levels.
            let definition =
                linked.and_then(|linked| lists.get(linked)).map_or(own, |(_, (list, ..))| list);
            numbering.lists.insert((*id).to_owned(), definition.clone().overridden(*node));
            if let Some(name) = name.filter(|name| name.len() <= LONGEST) {
                numbering.named.insert(name.to_lowercase(), (*id).to_owned());
            }
        }
        numbering
    }

    /// Counts a paragraph, and gives its number if it has any.
    pub fn of_paragraph<'a>(
        &mut self,
        format: &Format<'a>,
        styles: &Styles<'a>,
    ) -> Option<Automatic> {
        let id = format.list?;
        let list = self.lists.get(id)?;
        let by_style = |id| list.levels.iter().position(|level| level.style.as_deref() == Some(id));
        let styled = || styles.lineage(format.style).find_map(by_style);
        let depth = format.level.or_else(styled).unwrap_or(0);
        self.latest = Some((id.to_owned(), depth));
        self.next(id, depth, None)
    }

    /// Counts a field. One that names no list goes on with the last paragraph's, a level down.
    pub fn of_field(
        &mut self,
        name: Option<&str>,
        level: Option<usize>,
        start: Option<u32>,
    ) -> Option<Automatic> {
        const BUILT_IN: [&str; 6] = [
            "numberdefault",
            "outlinedefault",
            "legaldefault",
            "autonum",
            "autonumout",
            "autonumlgl",
        ];
        let named = name.and_then(|name| self.named.get(name)).map(|id| (id.clone(), 0));
        let latest = self.latest.clone().filter(|_| name.is_none());
        let (id, depth) = named
            .or(latest.map(|(id, depth)| (id, depth.saturating_add(1))))
            .unwrap_or_else(|| {
                let name = name.filter(|name| BUILT_IN.contains(name)).unwrap_or(BUILT_IN[0]);
                self.lists.entry(name.to_owned()).or_insert_with(|| List::built_in(name));
                (name.to_owned(), 0)
            });
        self.next(&id, level.unwrap_or(depth), start.map(|start| start.min(HIGHEST)))
    }

    fn next(&mut self, id: &str, depth: usize, start: Option<u32>) -> Option<Automatic> {
        let (list, depth) = (self.lists.get_mut(id)?, depth.min(LEVELS - 1));
        let counts = self.counts.entry(list.definition.clone()).or_default();
        for (index, level) in list.levels.iter().enumerate() {
            let is_new = index <= depth && !std::mem::replace(&mut list.is_used[index], true);
            counts[index] = match counts[index] {
                _ if index == depth && start.is_some() => start,
                _ if is_new && list.starts[index].is_some() => list.starts[index],
                None if index <= depth => Some(list.start(index)),
                Some(count) if index == depth => Some((count + 1).min(HIGHEST)),
                _ if index > depth && level.restarted_by.is_none_or(|outer| depth < outer) => None,
                same => same,
            };
        }
        let own = &list.levels[depth];
        let mut text = if own.format == "bullet" { "•".into() } else { own.text.clone() };
        for (index, level) in list.levels.iter().enumerate() {
            let placeholder = format!("%{}", index + 1);
            if text.contains(&placeholder) {
                let is_figure = own.is_legal && level.format != "decimalZero";
                let format = if is_figure { "decimal" } else { &level.format };
                let count = counts[index].unwrap_or(list.start(index));
                let item = formatted(count, format, self.is_german);
                self.met_an_unknown_format |= item.is_none();
                text = text.replace(&placeholder, &item.unwrap_or_else(|| count.to_string()));
            }
        }
        let number = tidy(&text.chars().take(LONGEST).collect::<String>());
        (!number.is_empty()).then_some(Automatic { number, level: depth })
    }
}
