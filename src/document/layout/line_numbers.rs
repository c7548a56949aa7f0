//! Removes the numbers that count a page's lines in its margin.

use super::line::Line;

pub(super) fn remove(mut lines: Vec<Line>) -> Vec<Line> {
    for page in lines.chunk_by_mut(|line, next| line.page == next.page) {
        for index in numbered(page) {
            page[index] = page[index].with_pieces(1..page[index].pieces.len());
        }
    }
    lines.retain(|line| !line.text.is_empty());
    lines
}

/// The lines that start with such a number.
fn numbered(page: &[Line]) -> Vec<usize> {
    let number = |line: &Line| {
        let (part, piece) = line.pieces.first()?;
        Some((line.text[part.clone()].parse::<u16>().ok()?, piece.right))
    };
    // Running heads and feet may reach into the margin.
    let inner = page.get(1..page.len().saturating_sub(2)).unwrap_or_default();
    let words = |line: &Line| line.pieces.get(usize::from(number(line).is_some())).cloned();
    let margin = inner.iter().filter_map(words).fold(f32::MAX, |x, (_, piece)| x.min(piece.left));
    let found: Vec<(usize, u16)> = (page.iter().enumerate())
        .filter_map(|(index, line)| Some((index, number(line).filter(|at| at.1 < margin)?.0)))
        .collect();
    let counts_by = |step: u16| {
        found.windows(2).all(|pair| pair[0].1.checked_add(step) == Some(pair[1].1))
            && found.len() * usize::from(step) * 3 > page.len() * 2
            && found.len() * usize::from(step) >= 10
    };
    // The rows of a table count up too, but do not start in the middle of a sentence.
    let is_in_a_sentence = |(index, _): &&(usize, u16)| {
        let line = &page[*index];
        words(line).is_some_and(|(part, _)| line.text[part].starts_with(char::is_lowercase))
    };
    let is_it = counts_by(5)
        || counts_by(1) && found.iter().filter(is_in_a_sentence).count() * 8 > found.len();
    found.iter().filter(|_| is_it).map(|(index, _)| *index).collect()
}
