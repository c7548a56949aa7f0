//! What it costs to take a label for text, on the scale of the oddities in a list.

use super::line::Line;
use crate::document::content::Role;
use crate::document::label::{Closing, Label, Word};

/// The file's format says that it is a number.
pub(super) const CERTAIN: u32 = 500;
const NAMED_AND_TITLED: u32 = 85;
const DOTTED_AND_TITLED: u32 = 75;
const BRACKETED: u32 = 62;
const DOTTED: u32 = 55;
const STOPPED_AND_TITLED: u32 = 52;
const BARE_IN_A_HEADING: u32 = 50;
const STOPPED: u32 = 36;
const NAMED: u32 = 28;
pub(super) const DEFINITION: u32 = 25;
const WITHIN_A_SENTENCE: u32 = 22;
/// `2.5 million`
const DECIMAL: u32 = 20;
/// `A. Smith`
const INITIAL: u32 = 18;
const IN_A_ROW: u32 = 12;
/// `1 Harbour Street`
const BARE: u32 = 7;
pub(super) const IN_A_FLATTENED_TABLE: u32 = 5;
pub(super) const WRAPPED: u32 = 3;

/// `None` where it is text.
pub(super) fn of(
    line: &Line<'_>,
    label: &Label<'_>,
    is_titled: bool,
    follows_an_end: bool,
) -> Option<u32> {
    let is_automatic = line.level.is_some() && line.span_of(label.written).is_empty();
    let goes_on = label.rest.starts_with(char::is_lowercase);
    let is_dotted = label.item.contains('.');
    let conviction = match label.closing {
        _ if is_automatic => return Some(CERTAIN),
        _ if label.word != Word::None && (goes_on || label.rest.starts_with([',', ';'])) => {
            return None;
        }
        _ if label.word != Word::None && is_titled => NAMED_AND_TITLED,
        _ if label.word != Word::None => NAMED,
        _ if is_dotted && is_titled => DOTTED_AND_TITLED,
        _ if is_dotted && (goes_on || !label.rest.contains(char::is_alphabetic)) => DECIMAL,
        _ if is_dotted => DOTTED,
        Closing::None if line.role == Role::Heading => BARE_IN_A_HEADING,
        Closing::None if label.rest.starts_with(char::is_uppercase) => BARE,
        Closing::None => return None,
        Closing::Dot if label.is_number() && is_titled => STOPPED_AND_TITLED,
        Closing::Dot if label.is_number() => STOPPED,
        Closing::Dot => {
            if is_titled && label.item.starts_with(char::is_uppercase) {
                INITIAL
            } else {
                STOPPED
            }
        }
        Closing::Bracket | Closing::Brackets => BRACKETED,
    };
    Some(match line.role {
        Role::Row => conviction.min(IN_A_ROW),
        _ if !follows_an_end && !is_titled => conviction.min(WITHIN_A_SENTENCE),
        _ => conviction,
    })
}
