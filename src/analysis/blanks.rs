//! A name or another text that was left for later, such as `[to be agreed]`, or filled in with a figure.

use super::Finding;
use crate::base::pattern;
use crate::base::rule::Rule;
use crate::blocks::LineId;
use crate::contract::{Attribute, Contract, Type};
use crate::reading::vocabulary::WORDS;
use crate::values::parse::literal;

pub(super) fn findings(contract: &Contract) -> Vec<Finding> {
    let mut blanks: Vec<(LineId, &str)> = Vec::new();
    for ((object, attribute), texts) in &contract.texts {
        let object = &contract.objects[*object];
        let is_printed = *attribute == Attribute::Name
            || (*attribute, object.kind) == (Attribute::Value, Type::String);
        // An agreement's own blanks are found in its wording.
        if is_printed && contract.document.blocks[object.block].read.is_none() {
            let is_a_copy = contract.is_a_copy(object.block);
            let open =
                texts.iter().filter(|(text, _)| is_blank(text) || is_a_copy && is_a_figure(text));
            blanks.extend(open.map(|(text, line)| (*line, text.as_str())));
        }
    }
    // A line that only copies the text is not where it is mended.
    blanks.retain(|(line, text)| contract.document.lines[*line].text.contains(text));
    blanks.sort_unstable();
    blanks.dedup();
    let finding = |(line, text): (LineId, &str)| {
        let clause = contract.cite(contract.document.lines[line].block);
        let message = match is_blank(text) {
            true => format!("{clause} still has a blank: “{text}”."),
            false => format!("{clause} has “{text}” where a name or words are needed."),
        };
        let mut finding = Finding::new(contract, Rule::BadPlaceholder, None, &message);
        finding.blame(contract, line, None);
        finding
    };
    blanks.into_iter().map(finding).collect()
}

fn is_a_figure(text: &str) -> bool {
    literal::whole(text).is_some_and(|value| value.is_ok())
}

fn is_blank(text: &str) -> bool {
    let lower = text.to_lowercase();
    let bare = lower.trim_matches(|sign: char| !sign.is_alphanumeric());
    // A single word such as `note` or `Hinweis` can be a name.
    let is_a_note = WORDS.drafting_notes.has(bare) && (bare.contains(' ') || bare.len() == 3);
    let has_a_gap = pattern!(r"\[[^\]]*\]|^<.*>$|\{\{|__|[●•]|\?\?|\b(TB[ACD]|XXX+)\b");
    let is_a_dummy = pattern!(r"^(xx+|n/a|n\. ?n|t\.b\.[acd]|none|todo|unknown)$");
    !text.is_empty()
        && (bare.is_empty() || is_a_note || has_a_gap.is_match(text) || is_a_dummy.is_match(bare))
}
