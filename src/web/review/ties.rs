//! Tying values that a person has picked, and removing a tie of the reading file.

use serde::Deserialize;

use super::Review;
use crate::base::words::is_name_character;
use crate::document::content::Span;
use crate::reading::anchor::Anchors;
use crate::reading::deal::kinds::{self, Kind};
use crate::reading::deal::scope::Scope;
use crate::reading::deal::{self, Author, Said, formulas};
use crate::reading::file::{self, ReadingFile};
use crate::values::parse::Stated;
use crate::web::message::{Answer, Refusal, Request};

const MOST_VALUES: usize = 100;

#[derive(Deserialize)]
struct Tying {
    /// Where each starts in the text.
    values: Vec<usize>,
    relation: Relation,
    why: String,
}

/// How the first value stands to the others.
#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Relation {
    Same,
    Sum,
    Difference,
    Product,
    AtMost,
    AtLeast,
}

#[derive(Deserialize)]
struct Untying {
    /// Its index in the reading.
    tie: usize,
}

impl Relation {
    fn formula(self, first: &str, others: &[String]) -> String {
        let each = |sign: &str| {
            let parts = others.iter().map(|other| format!("{first} {sign} {other}"));
            parts.collect::<Vec<_>>().join(" and ")
        };
        match self {
            Self::Same => each("="),
            Self::AtMost => each("<="),
            Self::AtLeast => each(">="),
            Self::Sum => format!("{first} = {}", others.join(" + ")),
            Self::Difference => format!("{first} = {}", others.join(" - ")),
            Self::Product => format!("{first} = {}", others.join(" * ")),
        }
    }
}

pub(super) fn tie(review: &Review, request: &Request) -> Answer {
    let Tying { values, relation, why } = request.json()?;
    if !(2..=MOST_VALUES).contains(&values.len()) {
        return Err(format!("A tie needs from 2 to {MOST_VALUES} values.").into());
    }
    if why.trim().is_empty() {
        return Err("Give the reason why these values belong together.".to_owned().into());
    }
    review.with_shown(request, |checked| {
        let values = values.iter().map(|start| checked.agreement.value_at(*start));
        let values: Vec<&Stated> =
            values.collect::<Option<_>>().ok_or_else(|| Refusal::not_found("value"))?;
        let anchors = Anchors::new(checked.agreement);
        review.change_reading(|file| {
            let mut places = places(&anchors, file);
            let names: Vec<String> =
                values.iter().map(|it| place(&anchors, file, &mut places, &it.span)).collect();
            let holds = relation.formula(&names[0], &names[1..]);
            let stated = |name: &str| Some(values[names.iter().position(|own| own == name)?]);
            let kind_of = |name: &str| Some(Kind::of(&Said::Value(stated(name)?.value.clone())));
            // The person knows the words, and not the names of their places.
            let in_words = |piece: &str| {
                let name = piece.trim_end_matches(|it| !is_name_character(it));
                let words = stated(name).map(|it| checked.agreement.text(&it.span));
                format!("{}{}", words.unwrap_or(name), &piece[name.len()..])
            };
            kinds::checked(&holds, &kind_of).map_err(|cause| {
                let cause: String =
                    cause.split_inclusive(|it| !is_name_character(it)).map(in_words).collect();
                format!("These values cannot be tied in that way. {}", cause.replace('`', ""))
            })?;
            let author = Some(Author::Person).filter(|it| *it != file.author);
            file.ties.push(file::Tie { holds, why: why.trim().to_owned(), author });
            Ok(vec!["The values are tied. Each later draft is checked against that.".into()])
        })
    })
}

pub(super) fn untie(review: &Review, request: &Request) -> Answer {
    let Untying { tie } = request.json()?;
    review.with_shown(request, |checked| {
        let (reading, anchors) = (deal::read(checked.agreement), Anchors::new(checked.agreement));
        let tie = reading.ties.get(tie).ok_or_else(|| Refusal::not_found("tie"))?;
        let scope = Scope::new(reading);
        review.change_reading(|file| {
            let places = places(&anchors, file);
            // The reading has other names for the places than the file, so positions are compared.
            let by_position = |holds: &str, start: &dyn Fn(&str) -> Option<usize>| {
                let named =
                    |name: &str| Ok(start(name).map_or(name.to_owned(), |at| format!("#{at}")));
                formulas::rewritten(holds, named).ok()
            };
            let wanted = by_position(&tie.holds, &|name| match scope.get(name)? {
                deal::scope::Named::Place(place) => Some(place.span.start),
                _ => None,
            });
            let in_file = |name: &str| Some(places.iter().find(|it| it.0 == name)?.1.start);
            let is_meant =
                |it: &file::Tie| it.why == tie.why && by_position(&it.holds, &in_file) == wanted;
            let index =
                file.ties.iter().position(is_meant).ok_or("The reading file has no such tie.")?;
            let own = formulas::names(&file.ties.remove(index).holds);
            let mut others = file.places.clone();
            others.0.retain(|(name, _)| !own.contains(name));
            file.drop_unused_places(&others);
            Ok(vec!["The tie is removed.".into()])
        })
    })
}

/// The file's places that this draft has.
fn places(anchors: &Anchors<'_>, file: &ReadingFile) -> Vec<(String, Span)> {
    let found = |(name, quote): &(String, _)| Some((name.clone(), anchors.find(quote).ok()?.span));
    file.places.0.iter().filter_map(found).collect()
}

/// The name of the place at these words. It is added if the file has none.
fn place(
    anchors: &Anchors<'_>,
    file: &mut ReadingFile,
    places: &mut Vec<(String, Span)>,
    span: &Span,
) -> String {
    if let Some((name, _)) = places.iter().find(|(_, own)| own == span) {
        return name.clone();
    }
    let is_free = |name: &String| file.places.0.iter().all(|(taken, _)| taken != name);
    let name = (1..).map(|number| format!("value{number}")).find(is_free).unwrap_or_default();
    file.places.0.push((name.clone(), anchors.quote(span, false)));
    places.push((name.clone(), span.clone()));
    name
}
