//! Suggests library clauses for each section of the agreement.

use super::ranker::{Candidate, Ranker};
use super::sections::{Kind, Section};
use super::{Suggestion, values, warrantors};
use crate::base::words;
use crate::document::{heading, label};
use crate::library::{Clause, Library};
use crate::values::language::Language;
use crate::values::parse::{self, Notation};

/// Only so many characters of a clause are compared and searched for values.
const LONGEST: usize = 6_000;

/// The suggestions for each section, best first.
pub(super) fn for_sections(
    sections: &[Section],
    library: &Library,
) -> Result<Vec<Vec<Suggestion>>, String> {
    let ranker = Ranker::new(&library.clauses.all()?, is_loan(sections));
    let mut has_clauses = false;
    let surroundings = nearest_headings(sections).zip(warrantors::of_sections(sections));
    let suggestions = sections.iter().zip(surroundings).map(|(section, (outer, warrantor))| {
        let text = words::shortened(&section.lines.join("\n"), LONGEST).into_owned();
        let marked = label::read(&text).and_then(|label| heading::run_in(label.rest));
        let heading = section.heading.as_deref().or(marked.map(|(heading, _)| heading));
        has_clauses |= matches!(section.kind, Kind::Clause(_));
        let is_wording = match section.kind {
            Kind::Contents | Kind::Signatures => false,
            Kind::Definition => {
                text.to_lowercase().contains("business day\"") || text.contains("Day”")
            }
            _ => text.split(' ').count() > 4,
        };
        if !is_wording {
            return Vec::new();
        }
        let figures = parse::find(&text, Notation::of(&text, Language::of_text(&text)));
        let fits =
            |clause: &Clause| !warrantor.is_some_and(|it| warrantors::is_the_others(clause, it));
        let best =
            ranker.best([heading.unwrap_or_default(), outer], &text, &figures, !has_clauses, fits);
        let suggestion = |found: &Candidate<'_>| Suggestion {
            clause: found.name.to_owned(),
            set: values::without_rival(found.clause, &text, &figures),
        };
        best.into_iter().map(suggestion).collect()
    });
    Ok(suggestions.collect())
}

/// Each section's own heading, or else that of the nearest clause around it.
fn nearest_headings(sections: &[Section]) -> impl Iterator<Item = &str> {
    let mut open: Vec<(usize, &str)> = Vec::new();
    sections.iter().map(move |section| {
        let depth = match section.kind {
            Kind::Title | Kind::Heading => 0,
            Kind::Clause(depth) => depth,
            _ => usize::MAX,
        };
        open.retain(|(outer, _)| *outer < depth);
        open.extend(section.heading.as_deref().map(|heading| (depth, heading)));
        open.last().map_or("", |(_, heading)| *heading)
    })
}

/// Whether the agreement speaks of a borrower more than of a seller.
fn is_loan(sections: &[Section]) -> bool {
    let count = |terms: [&str; 2]| -> usize {
        let lines = sections.iter().flat_map(|section| &section.lines);
        lines.filter(|line| terms.iter().any(|term| line.contains(term))).count()
    };
    count(["Borrower", "Darlehensnehmer"]) > count(["Seller", "Verkäufer"])
}
