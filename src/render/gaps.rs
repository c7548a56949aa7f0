//! What a rendered contract lacks, for whoever is about to pass it on.

use crate::blocks::Place;
use crate::contract::Contract;
use crate::prose::{Document, Passage, Run};

/// One `file:line:column: what` for each gap, in the order of the contract.
pub(crate) fn list(contract: &Contract, document: &Document) -> Vec<String> {
    let mut gaps = Vec::new();
    for passage in &document.passages {
        let mut note = |place: Place, what: String| {
            let Place { line, column } = place;
            gaps.push(format!(
                "{}:{line}:{column}: {} {what}",
                contract.name,
                contract.cite(passage.block)
            ));
        };
        if let Some(what) = missing_text(passage, document) {
            note(contract.document.blocks[passage.block].place, what);
        }
        for run in passage.runs() {
            if let Run::Blank { target, written, place, .. } = run {
                let cause = if target.is_some() { "has no value" } else { "names nothing" };
                note(*place, format!("has a blank: `{written}` {cause}"));
            }
        }
    }
    gaps
}

fn missing_text(passage: &Passage, document: &Document) -> Option<String> {
    if passage.has_logic && passage.runs().next().is_none() {
        return Some("has logic but no text".into());
    }
    let [wanted, used] =
        [document.language, passage.language].map(|language| language.pick("English", "German"));
    (wanted != used).then(|| format!("has no {wanted} text, and is printed in {used}"))
}
