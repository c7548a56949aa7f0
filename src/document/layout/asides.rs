//! Takes footnotes and translations out of the body, so that they cut no sentence.

use super::columns::Placed;
use super::line::Line;

/// Letters below this share of the body's height are small print.
const SMALL_PRINT: f32 = 0.95;

#[derive(Default)]
pub(super) struct Asides {
    pub notes: Aside,
    pub translation: Aside,
}

#[derive(Default)]
pub(super) struct Aside {
    pub lines: Vec<Line>,
    /// For each line, the line of the body that it belongs to.
    pub anchors: Vec<usize>,
}

impl Aside {
    fn push(&mut self, line: Line, anchor: usize) {
        self.lines.push(line);
        self.anchors.push(anchor);
    }
}

pub(super) fn take_out(placed: Vec<Placed>) -> (Vec<Line>, Asides) {
    let (mut body, mut asides) = (Vec::<Line>::with_capacity(placed.len()), Asides::default());
    let mut page_start = 0;
    for Placed { line, is_translation } in placed {
        if is_translation {
            asides.translation.push(line, body.len().saturating_sub(1));
            continue;
        }
        if body.last().is_some_and(|last| last.page != line.page) {
            move_notes(&mut body, page_start, &mut asides.notes);
            page_start = body.len();
        }
        body.push(line);
    }
    move_notes(&mut body, page_start, &mut asides.notes);
    (body, asides)
}

/// Moves the footnotes of the last page, each to the line with its mark.
fn move_notes(body: &mut Vec<Line>, page_start: usize, notes: &mut Aside) {
    let page = &body[page_start..];
    let marks: Vec<(String, usize)> = (page.iter().zip(page_start..))
        .flat_map(|(line, index)| {
            let inner = line.marks.iter().skip(usize::from(line.starts_with_mark));
            inner.map(move |mark| (mark.clone(), index))
        })
        .take(100)
        .collect();
    let anchor_of = |line: &Line| {
        let raised = line.marks.first().filter(|_| line.starts_with_mark).map(String::as_str);
        let own =
            raised.or((line.size < SMALL_PRINT).then(|| line.first_word().trim_end_matches('.')))?;
        marks.iter().find(|(mark, _)| mark == own).map(|(_, index)| *index)
    };
    let opens = |index: &usize| anchor_of(&body[*index]).is_some_and(|anchor| anchor < *index);
    let Some(mut start) = (page_start..body.len()).find(opens) else { return };
    let size = body[start].size;
    // A table's notes can stand in mid-page, with the body going on below them.
    let is_note = |line: &&Line| line.size < size + 0.03;
    let end = start + body[start..].iter().take_while(is_note).count();
    if size >= SMALL_PRINT && end - start > 12 {
        return;
    }
    // The last note of the page before may go on above the first of this one.
    let is_open = notes.lines.last().is_some_and(|last| !last.text.ends_with(['.', ']']));
    if is_open && size < SMALL_PRINT {
        start -= body[page_start + 1..start].iter().rev().take_while(is_note).count();
    }
    let mut anchor = start - 1;
    for mut line in body.drain(start..end) {
        line.starts_with_mark = anchor_of(&line).inspect(|found| anchor = *found).is_some();
        notes.push(line, anchor);
    }
}
