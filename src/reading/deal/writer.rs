//! Turns a reading into a reading file, whose places are found again in later drafts.

use rustc_hash::FxHashSet;

use super::formulas;
use super::model::{Author, Place, Reading, Role, Said};
use super::scope::{Named, Scope};
use crate::reading::Agreement;
use crate::reading::anchor::Anchors;
use crate::reading::file::{self, Holding, ReadingFile};

/// `author` wrote its roles. Defined terms are written out, and places that nothing names are left out.
pub(crate) fn file(agreement: &Agreement, reading: &Reading, author: Author) -> ReadingFile {
    let (scope, anchors) = (Scope::new(reading), Anchors::new(agreement));
    let (mut file, mut further) = (ReadingFile::new(author), Vec::new());
    let formula = |text: &str| {
        let written = scope.written_out(text, &mut |named| match named {
            Named::Place(place) => Some(place.name.clone()),
            _ => None,
        });
        written.unwrap_or_else(|_| text.to_owned())
    };
    for (_, tie) in reading.ties.iter().enumerate().filter(|(at, _)| !scope.is_definition(*at)) {
        let author = Some(tie.author).filter(|own| *own != author);
        file.ties.push(file::Tie { holds: formula(&tie.holds), why: tie.why.clone(), author });
    }
    for (name, role) in &reading.roles {
        let written = match (Holding::of(name), &role.formula) {
            (None, _) => continue,
            (Some(holding @ (Holding::Names | Holding::Words(_))), _) if !role.spans.is_empty() => {
                let places = places_of(name, role, agreement);
                let words = role.said.first().filter(|_| holding != Holding::Names).map(in_words);
                let names = places.iter().map(|place| place.name.clone()).collect();
                further.extend(places);
                file::Role { words, places: names, ..Default::default() }
            }
            (Some(Holding::Names | Holding::Words(_)), _) | (_, None) => continue,
            (_, Some(text)) => file::Role { formula: Some(formula(text)), ..Default::default() },
        };
        file.roles.0.push((name.clone(), Some(written)));
    }
    let of_roles = file.roles.0.iter().filter_map(|(_, role)| role.as_ref()?.formula.as_ref());
    let all = file.ties.iter().map(|tie| &tie.holds).chain(of_roles);
    let named: FxHashSet<String> = all.flat_map(|text| formulas::names(text)).collect();
    let mut places: Vec<&Place> =
        reading.places.iter().filter(|it| named.contains(&it.name)).collect();
    places.extend(&further);
    places.sort_by_key(|place| place.span.start);
    for place in places {
        let quote = anchors.quote(&place.span, matches!(place.said, Said::Name(_)));
        file.places.0.push((place.name.clone(), quote));
    }
    file
}

/// A place for each stretch of words that a role without a value rests on.
fn places_of(name: &str, role: &Role, agreement: &Agreement) -> Vec<Place> {
    let place = |(index, span): (usize, &crate::document::content::Span)| Place {
        name: format!("role_{}_{}", name.replace('-', "_"), index + 1),
        said: match agreement.value_at(span.start).filter(|stated| stated.span == *span) {
            Some(stated) => Said::Value(stated.value.clone()),
            None => Said::Name(agreement.text(span).to_owned()),
        },
        span: span.clone(),
    };
    role.spans.iter().enumerate().map(place).collect()
}

fn in_words(said: &Said) -> String {
    match said {
        Said::Name(words) => words.clone(),
        Said::Value(value) => value.in_english(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::reading::deal;

    const DEAL: &str = include_str!("../../../tests/fixtures/agreements/deal.txt");

    #[test]
    fn a_written_reading_gives_its_ties_and_roles_in_a_later_draft() {
        let first = Agreement::read("deal.txt", DEAL.as_bytes()).unwrap();
        let mut reading = deal::read(&first);
        reading.ties.iter_mut().for_each(|tie| tie.author = Author::Model);
        let written = file(&first, &reading, Author::Model);
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("deal.reading.json");
        written.save(&path).unwrap();

        let text =
            DEAL.replace("total of $5,000,000", "sum of $6,000,000").replace("Elm Partners", "Fir");
        let later = Agreement::read("deal.txt", text.as_bytes()).unwrap();
        let later = later.with_reading("file", std::fs::File::open(path).unwrap()).unwrap();
        let again = deal::read(&later);
        assert!(again.gaps.is_empty(), "{:?}", again.gaps);
        assert!(written.ties.len() > 2);
        assert_eq!(
            again.ties.iter().filter(|it| it.author == Author::Model).count(),
            written.ties.len()
        );
        assert_eq!(in_words(&again.roles["cap"].said[0]), "USD 600,000");
        assert_eq!(in_words(&again.roles["purchaser"].said[0]), "Fir LLC");
    }
}
