//! Cuts words so that the forms of one term are the same.

use std::ops::Range;

use crate::reading::tokens::{Kind, Tokens};
use crate::reading::vocabulary::Words;
use crate::values::language::Language;

/// The stems of some words, with spaces between them. Signs and possessives leave no trace.
pub(crate) fn key(tokens: &Tokens, words: Range<usize>, language: Language) -> String {
    let mut key = String::new();
    for at in words {
        push(&mut key, tokens, at, language);
    }
    key
}

/// The key of each phrase in a list.
pub(crate) fn keys(words: &Words, language: Language) -> impl Iterator<Item = String> {
    words.all().map(Tokens::new).map(move |tokens| key(&tokens, 0..tokens.len(), language))
}

/// Adds a token's stem, and tells whether it has one.
pub(super) fn push(key: &mut String, tokens: &Tokens, at: usize, language: Language) -> bool {
    if !matches!(tokens.kind(at), Kind::Word | Kind::Number) {
        return false;
    }
    key.extend((!key.is_empty()).then_some(' '));
    let word = tokens.word(at);
    match language {
        Language::English => {
            let stem = english(word);
            key.extend(stem.strip_suffix('y').map_or([stem, ""], |stem| [stem, "i"]));
        }
        Language::German => key.extend(german(word).chars().map(without_dots)),
    }
    true
}

fn english(word: &str) -> &str {
    ['s', 'e', 's'].into_iter().fold(word, |word, ending| {
        word.strip_suffix(ending)
            .filter(|_| word.len() > 3 && !word.ends_with("ss"))
            .unwrap_or(word)
    })
}

fn german(mut word: &str) -> &str {
    let endings = ["innen", "en", "em", "er", "es", "e", "n", "s"];
    for _ in 0..2 {
        word = endings
            .iter()
            .filter_map(|ending| word.strip_suffix(ending))
            .find(|stem| stem.len() > 3 && !word.ends_with("ss"))
            .unwrap_or(word);
    }
    word
}

fn without_dots(letter: char) -> char {
    match letter {
        'ä' => 'a',
        'ö' => 'o',
        'ü' => 'u',
        other => other,
    }
}
