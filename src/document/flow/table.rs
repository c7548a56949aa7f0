//! Tells tables of data from those that only lay out clauses, in one language or in two.

use super::block::{Block, Piece};
use super::lines;
use crate::document::content::Role;
use crate::document::{heading, label};

/// Its cells, each with its paragraphs.
pub(crate) type Row = Vec<Vec<Block>>;

/// More bytes than this in a cell are running text.
const PROSE: usize = 120;
/// Common words that English, German, French and Spanish do not share.
const LANGUAGES: [&str; 4] = [
    "the of and is shall to by this with",
    "der die das und ist wird von dem den mit",
    "le les et est du une dans aux sont",
    "el los las y del por una con para",
];

fn bytes(cell: &[Block]) -> usize {
    cell.iter().map(|block| block.text.len()).sum()
}

fn is_label(cell: &[Block]) -> bool {
    let [Block { text, automatic, .. }] = cell else { return false };
    match automatic {
        Some(_) => text.is_empty(),
        None => lines::is_a_label(text),
    }
}

fn filled(row: &Row) -> Vec<&[Block]> {
    row.iter().map(Vec::as_slice).filter(|cell| !cell.is_empty()).collect()
}

/// Labels, perhaps a heading, and one cell of words.
fn is_a_clause(cells: &[&[Block]]) -> bool {
    let labels = cells.iter().take_while(|cell| is_label(cell)).count();
    let has_words =
        |cell: &[Block]| cell.iter().any(|block| block.text.contains(char::is_alphabetic));
    match cells[labels..] {
        [wording] => labels > 0 && has_words(wording),
        [[title], wording] => {
            labels > 0 && heading::is_heading(&title.text) && bytes(wording) > PROSE
        }
        _ => false,
    }
}

pub(super) fn blocks(rows: Vec<Row>) -> Vec<Block> {
    let cells: Vec<Vec<&[Block]>> = rows.iter().map(filled).collect();
    let is_translated = is_translated(&cells);
    let wide: Vec<&Vec<&[Block]>> = cells.iter().filter(|row| row.len() > 1).collect();
    let clauses: Vec<_> = wide.iter().filter(|row| is_a_clause(row)).collect();
    let wording: usize = clauses.iter().flat_map(|row| row.iter()).map(|cell| bytes(cell)).sum();
    let has_a_head = wide.first().is_some_and(|row| !is_a_clause(row));
    let lays_out = clauses.len() * 2 >= wide.len() && (!has_a_head || wording > PROSE * wide.len());
    let mut is_above_the_data = true;
    let mut blocks = Vec::new();
    for row in rows {
        let cells = filled(&row);
        is_above_the_data &= cells.len() < 2;
        let is_text = match cells[..] {
            [cell] => lays_out || is_above_the_data || bytes(cell) > PROSE,
            _ => lays_out && is_a_clause(&cells),
        };
        match (is_translated, is_text) {
            (true, _) if (1..=2).contains(&wordings(&cells).count()) => {
                blocks.extend(translated(row))
            }
            (_, true) => blocks.extend(labelled(row).into_iter().flatten()),
            _ => blocks.extend(data(row)),
        }
    }
    blocks
}

fn wordings<'a>(cells: &[&'a [Block]]) -> impl Iterator<Item = &'a [Block]> {
    cells.iter().copied().filter(|cell| !is_label(cell))
}

/// Whether two columns have different languages, or the same numbers side by side.
fn is_translated(rows: &[Vec<&[Block]>]) -> bool {
    let pair = |row: &Vec<_>| <[&[Block]; 2]>::try_from(wordings(row).collect::<Vec<_>>()).ok();
    let pairs: Vec<[&[Block]; 2]> = rows.iter().filter_map(pair).collect();
    let number = |cell: &[Block]| {
        let first = cell.first()?;
        let typed = || {
            label::read(&first.text)
                .filter(|label| label.closing != label::Closing::None)
                .map(|label| label.written.to_owned())
        };
        first
            .automatic
            .as_ref()
            .map(|automatic| automatic.number.clone())
            .or_else(typed)
            .filter(|number| number != "•")
    };
    let parallel = pairs
        .iter()
        .filter(|[left, right]| number(left).is_some() && number(left) == number(right));
    let language = |side: usize| {
        let words =
            pairs.iter().flat_map(|pair| pair[side]).flat_map(|block| block.text.split(' '));
        let words: Vec<&str> = words.take(400).collect();
        let count = |common: &&str| {
            words
                .iter()
                .filter(|word| common.split(' ').any(|one| one.eq_ignore_ascii_case(word)))
                .count()
        };
        LANGUAGES
            .iter()
            .map(count)
            .enumerate()
            .max_by_key(|(_, count)| *count)
            .filter(|(_, count)| *count >= 2 && count * 25 >= words.len())
    };
    let differ = || language(0).zip(language(1)).is_some_and(|(left, right)| left.0 != right.0);
    pairs.len() * 2 >= rows.iter().filter(|row| row.len() > 1).count()
        && (parallel.count() * 2 > pairs.len() || differ())
}

/// The cells with words, each behind the labels that stand before it.
fn labelled(row: Row) -> Row {
    let (mut cells, mut follows_a_label): (Row, _) = (Vec::new(), false);
    for cell in row.into_iter().filter(|cell| !cell.is_empty()) {
        let is_joined = std::mem::replace(&mut follows_a_label, is_label(&cell));
        let Some(open) = cells.last_mut().filter(|_| is_joined) else {
            cells.push(cell);
            continue;
        };
        let mut blocks = cell.into_iter();
        if let (Some(label), Some(first)) = (open.first_mut(), blocks.next()) {
            label.role = if first.role == Role::Heading { first.role } else { Role::Body };
            label.append(first);
        }
        open.extend(blocks);
    }
    cells
}

fn translated(row: Row) -> Vec<Block> {
    let mut cells = labelled(row).into_iter();
    let mut first = cells.next().unwrap_or_default();
    let mut second: Vec<Block> = cells.flatten().collect();
    second.iter_mut().for_each(|block| block.role = Role::Translation);
    if first.len() == second.len() {
        return first.into_iter().zip(second).flat_map(<[Block; 2]>::from).collect();
    }
    first.append(&mut second);
    first
}

/// One paragraph with tabs between the cells, and then the notes of the cells.
pub(super) fn data(row: Row) -> Vec<Block> {
    let (mut line, mut notes) = (Block::new(Vec::new(), Role::Row), Vec::new());
    let (mut tabs_owed, mut follows_a_currency) = (0, false);
    for cell in row {
        let text = if let [only] = &cell[..] { only.text.as_str() } else { "" };
        // Typesetters give these signs cells of their own, to keep the figures in line.
        let closes_a_figure =
            text.starts_with(['%', ')']) && line.text.ends_with(|last: char| last.is_ascii_digit());
        let is_a_currency = matches!(text, "$" | "US$" | "€" | "£")
            && !line.text.ends_with(|last: char| last.is_ascii_digit() && text == "€");
        let mut is_attached =
            std::mem::replace(&mut follows_a_currency, is_a_currency) || closes_a_figure;
        if !is_attached && !cell.is_empty() {
            line.pieces.extend((0..std::mem::take(&mut tabs_owed)).map(|_| Piece::Tab));
        }
        tabs_owed += 1;
        for block in cell {
            line.starts_a_page |= block.starts_a_page;
            line.role = if block.role == Role::Entry { block.role } else { line.role };
            match block.role {
                Role::Note => notes.push(block),
                _ if std::mem::take(&mut is_attached) => line.attach(block),
                _ => line.append(block),
            }
        }
    }
    Some(line).filter(|line| !line.text.is_empty()).into_iter().chain(notes).collect()
}
