//! Small helpers for sentences: lists, plurals, suggestions and safe printing.

use std::borrow::Cow;

/// `a`, `a and b`, `a, b and c`.
pub(crate) fn list<S: AsRef<str>>(items: &[S], conjunction: &str) -> String {
    let items: Vec<&str> = items.iter().map(AsRef::as_ref).collect();
    match items.split_last() {
        Some((last, rest)) if !rest.is_empty() => {
            format!("{} {conjunction} {last}", rest.join(", "))
        }
        _ => items.concat(),
    }
}

/// Like [`list`], but a long list ends in "and 12 others".
pub(crate) fn short_list(mut items: Vec<String>, most: usize) -> String {
    if items.len() > most + 1 {
        let more = items.len() - most;
        items.truncate(most);
        items.push(format!("{more} others"));
    }
    list(&items, "and")
}

/// `1 error`, `2 errors`, `3 queries`.
pub(crate) fn count(number: usize, noun: &str) -> String {
    match (number, noun.strip_suffix('y')) {
        (1, _) => format!("1 {noun}"),
        (_, Some(stem)) if !stem.ends_with('a') => format!("{number} {stem}ies"),
        _ => format!("{number} {noun}s"),
    }
}

/// A first word with a capital inside it, such as `eBay`, is a name and stays as it is.
pub(crate) fn capitalised(text: &str) -> String {
    if text.chars().take_while(|letter| letter.is_alphanumeric()).any(char::is_uppercase) {
        return text.into();
    }
    let mut characters = text.chars();
    let first = characters.next().into_iter().flat_map(char::to_uppercase);
    first.chain(characters).collect()
}

/// With a capital, and with a stop unless it has one.
pub(crate) fn sentence(text: &str) -> String {
    capitalised(text) + if text.ends_with(['.', '!', '?', '…']) { "" } else { "." }
}

/// At most `most` characters of the text, with an ellipsis where it is cut.
pub(crate) fn shortened(text: &str, most: usize) -> Cow<'_, str> {
    match text.char_indices().nth(most) {
        Some((end, _)) => format!("{}…", text[..end].trim_end()).into(),
        None => text.into(),
    }
}

/// The candidate most like `wrong`, if one is close enough to be a slip of the hand.
pub(crate) fn nearest<'a>(
    wrong: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let wrong = wrong.to_lowercase();
    let length = wrong.chars().count();
    let allowed = (length.min(60) / 3).max(1) + usize::from(length > 7);
    candidates
        .into_iter()
        .filter(|candidate| length <= 200 && candidate.chars().count().abs_diff(length) <= allowed)
        .map(|candidate| (strsim::osa_distance(&wrong, &candidate.to_lowercase()), candidate))
        .filter(|(distance, _)| *distance <= allowed && *distance < length)
        .min_by_key(|(distance, _)| *distance)
        .map(|(_, candidate)| candidate)
}

/// A sentence to append to an error, or nothing.
pub(crate) fn did_you_mean(suggestion: Option<&str>) -> String {
    suggestion.map_or_else(String::new, |name| format!(" Did you mean `{name}`?"))
}

/// The text on one line, with nothing in it that a terminal or a comment reader would obey.
pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    let is_unsafe = |character: char| {
        character.is_control()
            || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    if !text.contains(is_unsafe) {
        return text.into();
    }
    let mut safe = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '\n' | '\r' | '\t' | '\u{2028}' | '\u{2029}' => safe.push(' '),
            _ if is_unsafe(character) => safe.extend(character.escape_unicode()),
            _ => safe.push(character),
        }
    }
    safe.into()
}

/// Spells German letters in ASCII, so that `Käufer` and `Kaeufer` compare equal.
pub(crate) fn without_umlauts(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        return text.into();
    }
    let letters =
        [("ä", "ae"), ("ö", "oe"), ("ü", "ue"), ("Ä", "Ae"), ("Ö", "Oe"), ("Ü", "Ue"), ("ß", "ss")];
    let plain = |text: String, (letter, ascii): &(&str, &str)| text.replace(letter, ascii);
    letters.iter().fold(text.to_owned(), plain).into()
}

pub(crate) fn is_name_character(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// `cure due date` for `cure.DueDate`.
pub(crate) fn spaced(name: &str) -> String {
    let mut spaced = String::new();
    let mut previous = ' ';
    for sign in name.chars().map(|sign| if "._-".contains(sign) { ' ' } else { sign }) {
        if sign.is_uppercase() && previous.is_lowercase() {
            spaced.push(' ');
        }
        spaced.extend(sign.to_lowercase());
        previous = sign;
    }
    spaced
}
