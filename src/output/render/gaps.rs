//! What a rendered contract lacks, for whoever is about to pass it on.

use crate::base::place::Place;
use crate::base::words;
use crate::blocks::LineId;
use crate::contract::Contract;
use crate::output::prose::{Document, Passage, Run, contradictions};

/// One `file:line:column: what` for each gap, in the order of the contract, and then for each contradiction.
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
            match run {
                Run::Blank { written, place, cause, .. } => {
                    note(*place, format!("has a blank: `{written}` {cause}"))
                }
                Run::Value { text, written, wrong_unit: Some(place), .. } => note(
                    *place,
                    format!(
                        "may misstate a period: `{written}` is printed as {text}, but is not counted in the unit that follows it"
                    ),
                ),
                _ => {}
            }
        }
    }
    gaps.extend(contradictions(contract).iter().filter_map(|lines| contradiction(contract, lines)));
    gaps
}

fn contradiction(contract: &Contract, lines: &[LineId]) -> Option<String> {
    let lines = lines.iter().map(|line| &contract.document.lines[*line]);
    let Place { line, column } = lines.clone().next_back()?.place_of(0);
    let cited = lines.map(|line| {
        format!("`{}` in {}", words::shortened(&line.text, 200), contract.cite(line.block))
    });
    let cited = words::short_list(cited.collect(), 3);
    Some(format!("{}:{line}:{column}: these contradict each other: {cited}", contract.name))
}

fn missing_text(passage: &Passage, document: &Document) -> Option<String> {
    if passage.has_logic && passage.runs().next().is_none() {
        return Some("has logic but no text".into());
    }
    let [wanted, used] =
        [document.language, passage.language].map(|language| language.pick("English", "German"));
    (wanted != used).then(|| format!("has no {wanted} text, and is printed in {used}"))
}
