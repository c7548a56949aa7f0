//! Keeps text above and below the line from running into its neighbours.

use super::block::{Piece, Position, text_of};
use crate::base::pattern;
use crate::document::content::{Content, Role};

fn position(piece: &Piece) -> Position {
    match piece {
        Piece::Text { look, .. } => look.position,
        _ => Position::OnTheLine,
    }
}

/// A paragraph that starts with a note's mark is that note.
pub(super) fn settle(pieces: Vec<Piece>, role: &mut Role, content: &mut Content) -> Vec<Piece> {
    if pieces.iter().all(|piece| position(piece) == Position::OnTheLine) {
        return pieces;
    }
    let (mut settled, mut pieces) = (Vec::<Piece>::new(), pieces.into_iter().peekable());
    let mut has_words = false;
    while let Some(first) = pieces.next() {
        let place = position(&first);
        if place == Position::OnTheLine || !first.shows() {
            has_words |= first.shows();
            settled.push(first);
            continue;
        }
        let mut stretch = vec![first];
        stretch.extend(std::iter::from_fn(|| pieces.next_if(|next| position(next) == place)));
        let text = text_of(&stretch);
        let before = settled.last().map_or("", Piece::text);
        let after = pieces.peek().map_or("", Piece::text);
        let is_raised = place == Position::Raised;
        let is_numerator = after.starts_with(['/', '⁄']);
        let is_ordinal = before.ends_with(|last: char| last.is_ascii_digit())
            && pattern!(r"^(?i-u:st|nd|rd|th)(?-u:\b)").is_match(&text);
        if is_ordinal || before.ends_with(['/', '⁄']) || !text.contains(is_telling) {
            settled.extend(stretch);
        } else if let Some(power) = power(before, &text).filter(|_| is_raised) {
            for piece in &mut stretch {
                if let Piece::Text { text: written, .. } = piece {
                    *written = written.replace(&text, power);
                }
            }
            settled.extend(stretch);
        } else if is_raised && !is_numerator && is_mark(&text) && (has_words || !after.is_empty()) {
            content.put_aside(&text);
            if !has_words {
                *role = Role::Note;
            }
            let has_a_gap = stretch.iter().any(|piece| piece.text().contains(char::is_whitespace));
            settled.extend(
                (has_a_gap || after.starts_with(char::is_alphanumeric)).then_some(Piece::Space),
            );
        } else {
            settled.push(Piece::Space);
            settled.extend(stretch);
            settled.extend(after.starts_with(char::is_alphanumeric).then_some(Piece::Space));
            has_words = true;
        }
    }
    settled
}

/// A raised comma or `®` changes no word.
fn is_telling(sign: char) -> bool {
    sign.is_alphanumeric() || "*†‡".contains(sign)
}

fn is_mark(text: &str) -> bool {
    pattern!(r"^(?:[(\[]?(?:[0-9]{1,3}|[a-z]|[*†‡]{1,3})[)\]]?(?:, ?| |$)|\([0-9]{1,2}\))+$")
        .is_match(text)
}

fn power(before: &str, text: &str) -> Option<&'static str> {
    let unit = before.rsplit(|sign: char| !sign.is_alphabetic()).next()?;
    match text {
        _ if !["m", "km", "cm", "mm", "ft", "yd"].contains(&unit) => None,
        "2" => Some("²"),
        "3" => Some("³"),
        _ => None,
    }
}
