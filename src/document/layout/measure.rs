//! Learns how a document is set, from the lines that are surely wrapped.

use super::line::{Line, quantile};
use crate::document::{heading, label};

/// Margins and spacing are measured for each page, or for so many lines.
const STRETCH: usize = 90;
/// A shorter line tells nothing about the margin.
const SHORTEST: f32 = 24.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::document) enum Medium {
    /// Columns of characters, which may only approach the print that they were taken from.
    Text,
    Print,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Gap {
    /// As between the lines of a paragraph.
    Tight,
    Wide,
    Page,
}

/// How a line stands to the next.
#[derive(Clone, Copy, Debug)]
pub(super) struct Seam {
    pub gap: Gap,
    /// The next line's first word had no room on it.
    pub is_full: bool,
    /// It ends at the right margin.
    pub is_flush: bool,
    /// The paragraphs around it have space between them.
    pub is_spaced: bool,
}

/// Whether it ends in a word that no sentence or heading ends in.
pub(super) fn dangles(line: &Line) -> bool {
    matches!(
        line.last_word(),
        "the"
            | "a"
            | "an"
            | "of"
            | "this"
            | "such"
            | "any"
            | "its"
            | "each"
            | "under"
            | "with"
            | "by"
            | "in"
            | "to"
            | "on"
            | "at"
            | "from"
            | "der"
            | "des"
            | "dem"
            | "den"
            | "die"
            | "das"
            | "im"
            | "am"
            | "vom"
            | "zum"
            | "zur"
            | "gemäß"
            | "von"
            | "einen"
            | "dieses"
            | "eine"
            | "einer"
    )
}

fn is_surely_wrapped(line: &Line, next: &Line) -> bool {
    line.width() >= SHORTEST
        && line.page == next.page
        && (next.starts_small() || dangles(line))
        && !heading::is_finished(&line.text)
        && label::read(&next.text).is_none()
}

/// Where a line would end with the next one's first word.
fn reach(line: &Line, next: &Line) -> f32 {
    line.right() + 1.0 + next.column_at(next.first_word().len()) - next.left()
}

/// The seam behind each line but the last.
pub(super) fn seams(lines: &[Line], medium: Medium) -> Vec<Seam> {
    let wrapped: Vec<usize> = (0..lines.len().saturating_sub(1))
        .filter(|index| is_surely_wrapped(&lines[*index], &lines[index + 1]))
        .collect();
    let long = lines.iter().filter(|line| line.width() >= 2.0 * SHORTEST).count();
    let margin_of = |some: &[usize]| quantile(some.iter().map(|index| lines[*index].right()), 0.85);
    let pitch_of = |some: &[usize]| {
        quantile(some.iter().filter_map(|index| lines[*index].drop_to(&lines[index + 1])), 0.4)
    };
    let usual_margin = match medium {
        Medium::Text => {
            margin_of(&wrapped).filter(|margin| wrapped.len() * 12 > long && *margin < 260.0)
        }
        Medium::Print => margin_of(&wrapped).or(quantile(lines.iter().map(Line::right), 1.0)),
    };
    let usual_pitch = usual_margin.and(pitch_of(&wrapped)).unwrap_or(1.0);
    let usual_margin = usual_margin.unwrap_or(f32::INFINITY);
    let mut settings = Vec::with_capacity(lines.len());
    for stretch in
        lines.chunk_by(|line, next| line.page == next.page).flat_map(|page| page.chunks(STRETCH))
    {
        let (start, end) = (settings.len(), settings.len() + stretch.len());
        let own = &wrapped
            [wrapped.partition_point(|at| *at < start)..wrapped.partition_point(|at| *at < end)];
        let own = Some(own).filter(|own| own.len() >= 3 && usual_margin.is_finite());
        // A few narrow lines are a table's cells or an address; many are a column.
        let narrowest =
            usual_margin * if own.is_some_and(|own| own.len() >= 10) { 0.4 } else { 0.7 };
        let margin = own.and_then(margin_of).map_or(usual_margin, |own| own.max(narrowest));
        settings.resize(end, (margin, own.and_then(pitch_of).unwrap_or(usual_pitch)));
    }
    // Letters of unequal width, counted as columns, make a full line look short.
    let fills = wrapped.iter().map(|at| reach(&lines[*at], &lines[at + 1]) / settings[*at].0);
    let fill = quantile(fills, 0.05).unwrap_or(1.0).clamp(0.85, 1.0);
    let overlong = wrapped.iter().filter(|at| lines[**at].right() > settings[**at].0 + 1.0).count();
    let is_from_print = medium == Medium::Text && (fill < 0.98 || overlong * 25 > wrapped.len());
    let seam = |(pair, (margin, pitch)): (&[Line], (f32, f32))| {
        let (line, next) = (&pair[0], &pair[1]);
        let capitals = || line.text.bytes().filter(u8::is_ascii_uppercase).count() as f32;
        let reach = reach(line, next) + if is_from_print { capitals() * 0.45 } else { 0.0 };
        let is_full = reach > margin * (fill - if is_from_print { 0.07 } else { 0.02 });
        // Raised letters and other fonts make a line taller.
        let play = if is_full
            && line.text.ends_with(char::is_alphanumeric)
            && label::read(&next.text).is_none()
        {
            0.4
        } else {
            0.2
        };
        let gap = match line.drop_to(next) {
            None => Gap::Page,
            Some(drop) if drop > pitch * line.size.min(next.size).max(1.0) + play => Gap::Wide,
            Some(_) => Gap::Tight,
        };
        Seam { gap, is_full, is_flush: line.right() > margin * fill - 1.0, is_spaced: true }
    };
    let mut seams: Vec<Seam> = lines.windows(2).zip(settings).map(seam).collect();
    find_spacing(lines, &mut seams);
    seams
}

/// Asks the nearest sure ends of paragraphs whether space follows them.
fn find_spacing(lines: &[Line], seams: &mut [Seam]) {
    let ends: Vec<(usize, bool)> = (seams.iter().zip(lines).enumerate())
        .filter(|(_, (seam, line))| {
            !seam.is_full && seam.gap != Gap::Page && line.text.ends_with('.')
        })
        .map(|(index, (seam, _))| (index, seam.gap == Gap::Wide))
        .collect();
    for (index, seam) in seams.iter_mut().enumerate() {
        let middle = ends.partition_point(|(at, _)| *at < index);
        let near = &ends[middle.saturating_sub(5)..ends.len().min(middle + 5)];
        seam.is_spaced = near.iter().filter(|(_, is_wide)| *is_wide).count() * 3 >= near.len() * 2;
    }
}
