//! Works out the numbers that Word shows before paragraphs.

use roxmltree::{Document, Node};
use rustc_hash::FxHashMap;

use super::styles::{Format, Styles};
use super::{attribute, child, children, is_on, value};
use crate::document::label::in_roman;

const LEVELS: usize = 9;
/// Word counts no higher.
const HIGHEST: u32 = 32_767;
const SPELT: &str = "One Two Three Four Five Six Seven Eight Nine Ten Eleven Twelve Thirteen \
    Fourteen Fifteen Sixteen Seventeen Eighteen Nineteen Twenty";
const ORDINALS: &str = "First Second Third Fourth Fifth Sixth Seventh Eighth Ninth Tenth Eleventh \
    Twelfth Thirteenth Fourteenth Fifteenth Sixteenth Seventeenth Eighteenth Nineteenth Twentieth";

#[derive(Default)]
pub(super) struct Numbering {
    lists: FxHashMap<String, List>,
    /// Lists with one definition count on together.
    counts: FxHashMap<String, [Option<u32>; LEVELS]>,
}

struct List {
    definition: String,
    levels: [Level; LEVELS],
    /// Where a level starts anew when this list first uses it.
    restarts: [Option<u32>; LEVELS],
}

#[derive(Clone, Default)]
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
        let mut formats = level.descendants().filter_map(|holder| value(holder, "numFmt"));
        Self {
            start: count(value(level, "start")).unwrap_or(0),
            format: formats.find(|format| *format != "custom").unwrap_or("decimal").to_owned(),
            text: value(level, "lvlText").unwrap_or_default().chars().take(100).collect(),
            style: value(level, "pStyle").map(str::to_owned),
            restarted_by: value(level, "lvlRestart").and_then(|level| level.parse().ok()),
            is_legal: is_on(level, "isLgl"),
        }
    }
}

fn count(written: Option<&str>) -> Option<u32> {
    Some(written?.parse::<u32>().ok()?.min(HIGHEST))
}

fn index(level: Node<'_, '_>) -> Option<usize> {
    attribute(level, "ilvl")?.parse().ok().filter(|index| *index < LEVELS)
}

impl List {
    fn read(list: Node<'_, '_>, definition: Node<'_, '_>) -> Self {
        let (mut levels, mut restarts) = (<[Level; LEVELS]>::default(), [None; LEVELS]);
        for level in children(definition, "lvl").take(LEVELS) {
            index(level).into_iter().for_each(|index| levels[index] = Level::read(level));
        }
        for (change, index) in children(list, "lvlOverride").filter_map(|c| Some((c, index(c)?))) {
            if let Some(level) = child(change, "lvl") {
                levels[index] = Level::read(level);
            }
            restarts[index] = count(value(change, "startOverride"));
            levels[index].start = restarts[index].unwrap_or(levels[index].start);
        }
        let definition = attribute(definition, "abstractNumId").unwrap_or_default().to_owned();
        Self { definition, levels, restarts }
    }
}

impl Numbering {
    pub fn read(part: Option<&Document<'_>>, styles: &Styles) -> Self {
        let Some(root) = part.map(Document::root_element) else { return Self::default() };
        let by_id = |element: &str, key: &str| -> FxHashMap<&str, Node<'_, '_>> {
            children(root, element).filter_map(|node| Some((attribute(node, key)?, node))).collect()
        };
        let (definitions, lists) = (by_id("abstractNum", "abstractNumId"), by_id("num", "numId"));
        let defining = |list: &str| definitions.get(value(*lists.get(list)?, "abstractNumId")?);
        let list = |(id, list): (&&str, &Node<'_, '_>)| {
            let own = defining(id)?;
            // A definition may only point to a list style, whose own list has the levels.
            let style = value(*own, "numStyleLink").map(str::to_owned);
            let linked = styles.complete(&Format { style, ..Format::default() }).list;
            let definition = linked.and_then(|linked| defining(&linked)).unwrap_or(own);
            Some(((*id).to_owned(), List::read(*list, *definition)))
        };
        Self { lists: lists.iter().filter_map(list).collect(), counts: FxHashMap::default() }
    }

    /// Counts a paragraph, and gives its number and level if it has any.
    pub fn next(&mut self, format: &Format, styles: &Styles) -> Option<(String, usize)> {
        let list = self.lists.get_mut(format.list.as_ref()?)?;
        let by_style = |id| list.levels.iter().position(|level| level.style.as_deref() == Some(id));
        let styled = || styles.lineage(format.style.as_deref()).find_map(by_style);
        let depth = format.level.or_else(styled).unwrap_or(0).min(LEVELS - 1);
        let counts = self.counts.entry(list.definition.clone()).or_default();
        for (index, level) in list.levels.iter().enumerate() {
            let restart = if index <= depth { list.restarts[index].take() } else { None };
            counts[index] = match counts[index] {
                _ if restart.is_some() => restart,
                None if index <= depth => Some(level.start),
                Some(count) if index == depth => Some((count + 1).min(HIGHEST)),
                _ if index > depth && level.restarted_by.is_none_or(|outer| depth < outer) => None,
                same => same,
            };
        }
        let own = &list.levels[depth];
        if own.format == "bullet" {
            return Some(("•".into(), depth));
        }
        let mut text = own.text.clone();
        for (index, level) in list.levels.iter().enumerate() {
            let is_figure = own.is_legal && level.format != "decimalZero";
            let format = if is_figure { "decimal" } else { &level.format };
            let count = counts[index].unwrap_or(level.start);
            text = text.replace(&format!("%{}", index + 1), &formatted(count, format));
        }
        Some((text, depth)).filter(|(text, _)| !text.trim().is_empty())
    }
}

fn formatted(count: u32, format: &str) -> String {
    let before = count.saturating_sub(1) as usize;
    let letters =
        || char::from(b'A' + (before % 26) as u8).to_string().repeat(before / 26 % 30 + 1);
    let spelt = |words: &str| words.split(' ').nth(before).map_or(count.to_string(), str::to_owned);
    match format {
        "none" | "bullet" => String::new(),
        "upperLetter" => letters(),
        "lowerLetter" => letters().to_lowercase(),
        "upperRoman" => in_roman(count),
        "lowerRoman" => in_roman(count).to_lowercase(),
        "decimalZero" => format!("{count:02}"),
        "cardinalText" => spelt(SPELT),
        "ordinalText" => spelt(ORDINALS),
        _ => count.to_string(),
    }
}
