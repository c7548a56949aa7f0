//! Which side gives the warranties of a section, so that the buyer's do not become the seller's.

use super::sections::{Kind, Section};
use crate::base::pattern;
use crate::library::Clause;
use crate::reading::parties::Side;

/// For each section, the side that it names, or else that which a heading or a lead-in above it names.
pub(super) fn of_sections(sections: &[Section]) -> impl Iterator<Item = Option<Side>> {
    let mut open: Vec<(usize, Option<Side>)> = Vec::new();
    sections.iter().map(move |section| {
        let heading = section.heading.as_deref().unwrap_or_default();
        let own = named_in(&section.lines.join("\n")).or_else(|| in_heading(heading));
        match section.kind {
            Kind::Title | Kind::Heading => open = vec![(0, own)],
            Kind::Clause(depth) => {
                open.retain(|(outer, _)| *outer < depth);
                open.push((depth, own));
            }
            Kind::Text => open.iter_mut().last().into_iter().for_each(|it| it.1 = it.1.or(own)),
            _ => {}
        }
        own.or_else(|| open.iter().rev().find_map(|(_, side)| *side))
    })
}

fn side(party: &str) -> Side {
    let party = party.to_lowercase();
    if party.starts_with(['s', 'v']) { Side::Seller } else { Side::Purchaser }
}

/// `The Buyer hereby represents and warrants`, `Der Käufer garantiert`.
fn named_in(text: &str) -> Option<Side> {
    let warrants = pattern!(
        r"\b(Buyer|Purchaser|Käufer|Erwerber|Seller|Vendor|Verkäufer|Veräußerer)(?:s|in|innen)?,? (?:(?:hereby|each|further|also|jointly|and|severally),? )*(?:represent|warrant|garantier|gewährleiste|sicher[nt] )"
    );
    Some(side(&warrants.captures(text)?[1]))
}

/// `Warranties of the Buyer`, `Purchaser’s Representations`, `Garantien des Käufers`.
fn in_heading(heading: &str) -> Option<Side> {
    let heading = heading.to_lowercase();
    let is_about_them = ["warrant", "represent", "garantie"].iter().any(|it| heading.contains(it));
    let party = pattern!("buyer|purchaser|verkäufer|käufer|erwerber|seller|vendor|veräußerer");
    party.find(&heading).filter(|_| is_about_them).map(|party| side(party.as_str()))
}

/// Whether the clause is a warranty that the other side gives.
pub(super) fn is_the_others(clause: &Clause, side: Side) -> bool {
    let other =
        if side == Side::Purchaser { ".Debtor=$Deal_seller" } else { ".Debtor=$Deal_buyer" };
    let warranties = clause.declarations.iter().filter_map(|it| it.strip_suffix(":WarrantyClaim"));
    warranties.map(|name| format!("{name}{other}")).any(|line| clause.assignments.contains(&line))
}
