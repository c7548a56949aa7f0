//! From a block's pieces to lines of runs, with the spaces that a reader expects.

use super::Run;
use super::filling::Wording;
use super::surrounding_words::SurroundingWords;
use crate::base::words;
use crate::blocks::BlockId;
use crate::contract::Contract;
use crate::contract::prose::{Piece, Prose, composed};
use crate::values::language::Language;

/// The lines of a block's text, none of them empty, and the language that they are in.
pub(super) fn lines(
    contract: &Contract,
    block: BlockId,
    wanted: Language,
) -> (Vec<Vec<Run>>, Language) {
    let source = &contract.document.blocks[block];
    let Prose { english, german } = &contract.prose[block];
    let [text, german_text] = [&source.text, &source.german_text]
        .map(|text| text.as_ref().filter(|text| !text.text.trim().is_empty()));
    let (pieces, source, language) = match (text, german_text) {
        (None, None) => return (Vec::new(), wanted),
        (Some(text), None) => (english, text, Language::of_text(&text.text)),
        (Some(text), Some(_)) if wanted == Language::English => (english, text, wanted),
        (_, Some(text)) => (german, text, Language::German),
    };
    let (wording, text) = (Wording { contract, language, block }, composed(source));
    let words_at = |index: usize| match pieces.get(index) {
        Some(Piece::Words(words)) => words.as_str(),
        _ => "",
    };
    let (mut lines, mut line) = (Vec::new(), Vec::new());
    for (index, piece) in pieces.iter().enumerate() {
        let Piece::Placeholder { written, target, offset } = piece else {
            let follows_one = matches!(line.last(), Some(Run::Value { text, .. }) if text == "1");
            let words = words_at(index);
            let singular = follows_one
                .then(|| SurroundingWords::between("", words).after_one(words))
                .flatten();
            for (count, words) in
                singular.as_deref().unwrap_or(words).split(is_line_break).enumerate()
            {
                lines.extend((count > 0).then(|| std::mem::take(&mut line)));
                line.push(Run::Words(spaced(words, !line.is_empty())));
            }
            continue;
        };
        let around =
            SurroundingWords::between(words_at(index.wrapping_sub(1)), words_at(index + 1));
        let written = safe(written);
        let place = || source.spelling.place(source.place, &text, *offset);
        line.push(
            match target.and_then(|target| Some((target, wording.filling(target, &around)?))) {
                Some((target, text)) => Run::Value {
                    wrong_unit: wording.has_wrong_unit(target, &text, &around).then(place),
                    text: safe(&text),
                    target,
                    written,
                },
                None => Run::Blank {
                    text: format!("[{}]", written.trim_start_matches('$')),
                    place: place(),
                    cause: match target {
                        None => "names nothing",
                        Some(target) if wording.is_circular(*target) => {
                            "has a formula that refers to itself"
                        }
                        Some(_) => "has no value",
                    },
                    target: *target,
                    written,
                },
            },
        );
    }
    lines.push(line);
    (lines.into_iter().map(trimmed).filter(|line| !line.is_empty()).collect(), language)
}

fn is_line_break(character: char) -> bool {
    matches!(character, '\n' | '\r' | '\u{b}' | '\u{c}' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// Single spaces, and none between a placeholder and the punctuation after it: `($c )`, `$day .`
fn spaced(words: &str, follows_placeholder: bool) -> String {
    let mut text = safe(words);
    while text.contains("  ") {
        text = text.replace("  ", " ");
    }
    let is_punctuation = |rest: &str| {
        rest.starts_with(')')
            || rest
                .strip_prefix(['.', ',', ';', ':'])
                .is_some_and(|next| next.is_empty() || next.starts_with(' '))
    };
    match text.strip_prefix(' ') {
        Some(rest) if follows_placeholder && is_punctuation(rest) => rest.to_owned(),
        _ => text,
    }
}

/// Without anything that a terminal would obey or that XML forbids.
pub(crate) fn safe(text: &str) -> String {
    words::printable(text).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}")
}

/// Without spaces at either end, and without empty runs.
pub(super) fn trimmed(mut line: Vec<Run>) -> Vec<Run> {
    line.retain(|run| !run.text().is_empty());
    if let Some(Run::Words(first)) = line.first_mut() {
        *first = first.trim_start().to_owned();
    }
    if let Some(Run::Words(last)) = line.last_mut() {
        last.truncate(last.trim_end().len());
    }
    line.retain(|run| !run.text().is_empty());
    line
}

/// The line from a byte of its plain text on. `None` where that would cut a value in two.
pub(super) fn skipped(line: &[Run], mut bytes: usize) -> Option<Vec<Run>> {
    let mut rest = Vec::new();
    for run in line {
        match run {
            _ if bytes == 0 => rest.push(run.clone()),
            _ if bytes >= run.text().len() => {}
            Run::Words(words) => rest.push(Run::Words(words.get(bytes..)?.to_owned())),
            _ => return None,
        }
        bytes = bytes.saturating_sub(run.text().len());
    }
    Some(trimmed(rest))
}
