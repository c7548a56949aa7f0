//! What the tests of the readers share.

use crate::document::content::{Content, Origin, Role};

/// Each paragraph as `Role: [number] text`. Body text goes without its role.
pub(crate) fn shown(content: &Content) -> Vec<String> {
    let paragraphs = content.paragraphs.iter().map(|paragraph| {
        let role = Some(paragraph.role)
            .filter(|role| *role != Role::Body)
            .map(|role| format!("{role:?}: "));
        let number =
            paragraph.automatic.as_ref().map(|automatic| format!("[{}] ", automatic.number));
        role.unwrap_or_default()
            + &number.unwrap_or_default()
            + &content.text[paragraph.span.clone()]
    });
    paragraphs.collect()
}

pub(crate) fn bold(content: &Content) -> Vec<&str> {
    content.bold.iter().map(|span| &content.text[span.clone()]).collect()
}

/// Each character that is no space, with its origin.
pub(crate) fn origins(content: &Content) -> impl Iterator<Item = (char, Origin)> {
    let signs = content.text.char_indices().filter(|(_, sign)| !sign.is_whitespace());
    signs.map(|(position, sign)| (sign, content.origin(position)))
}

/// Each character stands at its line and column, or the entity for it does.
pub(crate) fn assert_lines_and_columns(source: &str, content: &Content) {
    let lines: Vec<Vec<char>> = source.split('\n').map(|line| line.chars().collect()).collect();
    for (sign, origin) in origins(content) {
        match origin {
            Origin::Line { line, column } => {
                let written = lines[line as usize - 1][column as usize - 1];
                assert!(written == sign || written == '&', "{sign} at {origin:?} of {source:?}");
            }
            _ => assert!(sign == '•', "{sign} has no place in {source:?}"),
        }
    }
}

pub(crate) fn assert_well_formed(content: &Content) {
    let mut start = 0;
    for paragraph in &content.paragraphs {
        assert_eq!(paragraph.span.start, start);
        assert!(!content.text[paragraph.span.clone()].contains('\n'));
        start = paragraph.span.end + 1;
    }
    assert_eq!(start, content.text.len());
    for span in content.bold.iter().chain(content.fields.iter().map(|field| &field.span)) {
        assert!(
            content
                .text
                .get(span.clone())
                .is_some_and(|text| !text.is_empty() && text.trim() == text)
        );
    }
}

/// How many cases a seeded test tries. `CLAUSEWISE_FUZZ` asks for more.
pub(crate) fn seeds() -> impl Iterator<Item = fastrand::Rng> {
    let count = std::env::var("CLAUSEWISE_FUZZ").ok().and_then(|count| count.parse().ok());
    (0..count.unwrap_or(300)).map(fastrand::Rng::with_seed)
}

/// Some of the pieces, in any order.
pub(crate) fn jumble(random: &mut fastrand::Rng, pieces: &str) -> String {
    let pieces: Vec<&str> = pieces.split('¦').collect();
    (0..random.usize(..60)).map(|_| pieces[random.usize(..pieces.len())]).collect()
}

/// With a few stretches dropped, repeated or replaced.
pub(crate) fn mutated(random: &mut fastrand::Rng, source: &str) -> String {
    let mut signs: Vec<char> = source.chars().collect();
    for _ in 0..random.usize(1..4) {
        let start = random.usize(..=signs.len());
        let range = start..signs.len().min(start + random.usize(..12));
        let new: Vec<char> = match random.u8(..3) {
            0 => Vec::new(),
            1 => signs[range.clone()].repeat(3),
            _ => random
                .choice(['<', '&', '9', '\u{308}', '\u{a0}', '\u{200b}', '\0', 'ﬁ', '\n'])
                .into_iter()
                .collect(),
        };
        signs.splice(range, new);
    }
    signs.into_iter().collect()
}
