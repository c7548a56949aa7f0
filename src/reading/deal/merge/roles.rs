//! Adds a reading file's roles to a reading.

use super::Merger;
use crate::document::content::Span;
use crate::reading::deal::model::{Author, Place, Reading, Role, Said, Tie};
use crate::reading::deal::scope::Scope;
use crate::reading::deal::{formulas, roles, rules};
use crate::reading::file::{self, Holding};

impl Merger<'_> {
    /// A role whose words are not in this draft stays as the built-in reader has it.
    pub(super) fn add_roles(&mut self) {
        let (built_in, mut valued) = (self.reading.roles.clone(), Vec::new());
        for (name, role) in self.file.all_roles() {
            let Some(role) = role else {
                self.reading.roles.remove(&name);
                continue;
            };
            if let Some(role) = self.role(&name, &role) {
                valued.extend(role.formula.clone().map(|formula| (name.clone(), formula)));
                self.reading.roles.insert(name, role);
            }
        }
        for (name, formula) in valued {
            match (worked_out(&Scope::new(self.reading), &name, &formula), built_in.get(&name)) {
                (Ok((_, spans)), Some(known)) if known.spans == spans => {
                    self.reading.roles.insert(name, known.clone());
                }
                (Ok((said, spans)), _) => {
                    let role = self.reading.roles.entry(name);
                    role.and_modify(|role| (role.said, role.spans) = (vec![said], spans));
                }
                (Err(cause), known) => {
                    self.note(
                        format!("The role `{name}` of the reading file is left out. {cause}"),
                        0,
                    );
                    self.reading.roles.remove(&name);
                    self.reading.roles.extend(known.map(|known| (name, known.clone())));
                }
            }
        }
    }

    /// A model can withdraw nothing, so what holds of a role that it replaces is still checked.
    pub(super) fn keep_ties_of_replaced_roles(&mut self, mut built_in: Reading) {
        let is_a_models = |role: &Option<file::Role>| {
            role.as_ref().is_some_and(|it| it.author.unwrap_or(self.file.author) == Author::Model)
        };
        let spans =
            |reading: &Reading, name: &str| reading.roles.get(name).map(|it| it.spans.clone());
        let replaced: Vec<String> = (self.file.all_roles().into_iter())
            .filter(|(name, role)| {
                is_a_models(role) && spans(&built_in, name) != spans(self.reading, name)
            })
            .map(|(name, _)| name.replace('-', "_"))
            .collect();
        rules::apply(&mut built_in);
        let scope = Scope::new(&built_in);
        let uses_one =
            |tie: &&Tie| formulas::names(&tie.holds).iter().any(|it| replaced.contains(it));
        for tie in built_in.ties.iter().filter(uses_one) {
            if let Ok(holds) = scope.over_places(&tie.holds) {
                self.reading.ties.push(Tie {
                    holds,
                    is_certain: scope.is_certain(tie),
                    ..tie.clone()
                });
            }
        }
    }

    fn role(&self, name: &str, role: &file::Role) -> Option<Role> {
        let places = role.places.iter().map(|name| self.places.get(name.as_str()));
        let places: Vec<&Place> = places.collect::<Option<_>>()?;
        let spans = places.iter().map(|place| place.span.clone()).collect();
        let name_at = |place: &&Place| {
            let state =
                roles::state_at(self.agreement, &place.span).filter(|_| name == "governing-law");
            Said::Name(state.unwrap_or(self.agreement.text(&place.span)).to_owned())
        };
        let (formula, said) = match (Holding::of(name)?, &role.formula, &role.words) {
            (Holding::Names, ..) => (None, places.iter().map(name_at).collect()),
            // Words that have changed may no longer mean the same.
            (_, _, Some(_)) if places.iter().any(|it| self.has_changed(it)) => return None,
            (_, _, Some(words)) => (None, vec![Said::Name(words.clone())]),
            (_, Some(formula), _) => (Some(self.renamed(formula)?), Vec::new()),
            _ => (Some(places.first()?.name.clone()), Vec::new()),
        };
        Some(Role {
            formula,
            said,
            spans,
            is_certain: role.author.unwrap_or(self.file.author) == Author::Person,
        })
    }
}

/// What a role's formula comes to, and the words that it rests on. An error is a sentence.
fn worked_out(scope: &Scope<'_>, name: &str, formula: &str) -> Result<(Said, Vec<Span>), String> {
    let (kind, _) = scope.checked(formula)?;
    if !Holding::of(name).is_some_and(|holding| kind.fits(holding)) {
        return Err(format!("It cannot be {}.", kind.in_words()));
    }
    let value = scope.value(formula).ok_or("Its formula cannot be worked out.")?;
    Ok((Said::Value(value), scope.places(formula).iter().map(|it| it.span.clone()).collect()))
}
