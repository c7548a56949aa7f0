//! Tells headings from sentences.

use crate::base::pattern;

const SMALL_WORDS: &str = "a an and as at be by etc for from in into not of on or per the this to \
    under upon with without after before against between among its than \
    der die das des dem den und oder von vom zur zum zu bei für im an auf über nach durch gegen";
const VERBS: [&str; 12] =
    ["shall", "will", "is", "are", "means", "has", "may", "must", "ist", "sind", "hat", "wird"];
const LONGEST: usize = 20;
/// In characters.
const LONGEST_TERM: usize = 60;
pub(super) const MOST_BYTES: usize = 1000;

/// `EXHIBIT A`, `Schedule 2.1 – Accounts`, `Anlage 3`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct AnnexHeading<'a> {
    pub written: &'a str,
    pub word: &'a str,
    /// Empty for a lone `SCHEDULE`.
    pub item: &'a str,
    pub title: &'a str,
}

/// The heading of an annex; but no sentence that starts with an annex's name.
pub(crate) fn annex(text: &str) -> Option<AnnexHeading<'_>> {
    let start = pattern!(
        r#"^(?i-u:(?:the |disclosure )?(exhibit|schedule|annexure|annex|appendix|attachment|addendum|anlage|anhang))(?:[ \t](?:No\. ?|Nr\. ?)?["“]?((?:[0-9]{1,3}|[IVX]{1,5}|[A-Z]{1,2})(?:[.-][0-9A-Z]{1,3})*[A-Za-z]?(?: ?\([a-zA-Z0-9]{1,5}\))*)["”]?)?"#
    );
    let found = start.captures(text)?;
    let (written, word) = (found.get(0)?.as_str(), found.get(1)?.as_str());
    let item = found.get(2).map_or("", |item| item.as_str());
    let rest = &text[written.len()..];
    let title = rest.trim_start_matches([' ', '\t', '-', '–', '—', ':', '.']);
    let is_set_off = rest.len() > title.len() + 1 || rest.starts_with('\t');
    let is_titled = is_heading(title.trim_start_matches('('))
        || title.starts_with("to ") && title.split(' ').count() < 12 && !is_finished(title)
        || is_set_off && !title.starts_with(char::is_lowercase) && title.len() < 160;
    let is_it = match item {
        "" => rest.is_empty() && !written.contains(char::is_lowercase),
        _ => rest.is_empty() || rest != title && is_titled,
    };
    (is_it && text.starts_with(char::is_uppercase)).then_some(AnnexHeading {
        written,
        word,
        item,
        title,
    })
}

/// A few words with capitals, as headings have them.
pub(crate) fn is_heading(text: &str) -> bool {
    let words: Vec<&str> = text.split([' ', '\t']).take(LONGEST + 1).collect();
    let is_plain = |word: &&&str| {
        let word = word.trim_matches(|sign: char| !sign.is_alphanumeric());
        word.starts_with(char::is_lowercase) && !SMALL_WORDS.split(' ').any(|small| small == word)
    };
    let plain = words.iter().filter(is_plain).count();
    let is_sentence = text.ends_with('.') && words.len() > 3 && plain > 1
        || text.ends_with('.') && words.len() > 3 && plain > 0 && starts_a_sentence(text)
        || words.iter().any(|word| VERBS.contains(word));
    let is_figure = |first: char| first.is_ascii_digit() && text.contains(char::is_uppercase);
    words.len() <= LONGEST
        && text.len() <= MOST_BYTES
        && text
            .trim_start_matches('[')
            .starts_with(|first: char| first.is_uppercase() || is_figure(first))
        && !text.ends_with([',', ';', ':'])
        && !is_sentence
        && (plain == 0 || words.len() <= 8 && plain <= 4 || plain * 6 <= words.len())
}

fn starts_a_sentence(text: &str) -> bool {
    pattern!(
        r"^(?:\(|(?:The|This|Each|All|Any|No|If|It|In|Except|Neither|Der|Die|Das|Dies[a-z]*|Es) )"
    )
    .is_match(text)
}

/// The heading that a clause's text starts with, as in `Price. The price is …`, and the rest.
pub(crate) fn run_in(text: &str) -> Option<(&str, &str)> {
    let is_stop = |(at, sign): &(usize, &str)| {
        text[at + sign.len()..].starts_with([' ', '\t']) || *sign == "\t"
    };
    let stops =
        text.match_indices(['.', ':', '\t']).take_while(|(at, _)| *at < 200).filter(is_stop);
    for (end, sign) in stops.take(3) {
        let (heading, rest) = (text[..=end].trim_end(), text[end + 1..].trim_start());
        let is_abbreviation = sign == "."
            && !starts_a_sentence(rest)
            && pattern!(r"(?:^|[ .])(?:[A-Z]|Mr|Ms|Mrs|Dr|No|Nr|Inc|Co|Corp|Ltd|St|Abs)\.$")
                .is_match(heading);
        if !is_abbreviation {
            let is_it = is_heading(&heading.replace(':', "."));
            return (is_it && !rest.starts_with(char::is_lowercase)).then_some((heading, rest));
        }
    }
    is_heading(text).then_some((text, ""))
}

/// Whether a text stops where a sentence or a list's item may.
pub(crate) fn is_finished(text: &str) -> bool {
    let text = text.trim_end_matches(['"', '”', '“', '’', '\'', ')', ']', ' ']);
    let last_item = ["; and", "; or", "; und", "; oder", ", and", ", or", "; and/or"];
    text.ends_with(['.', ':', ';', '!', '?']) || last_item.iter().any(|end| text.ends_with(end))
}

/// Whether a short quotation opens at the end of one text, and closes at the start of the next.
pub(super) fn cuts_a_quotation(text: &str, next: &str) -> bool {
    let is_mark = |sign: char| "\"“”„".contains(sign);
    let mut behind = text.chars().rev().take(LONGEST_TERM);
    let opens = behind.find(|sign| is_mark(*sign) || ".;:\t".contains(*sign)).is_some_and(is_mark)
        && behind.next().is_none_or(|before| " (\t".contains(before));
    let mut ahead = next.char_indices().take(LONGEST_TERM);
    opens
        && ahead.find(|(_, sign)| is_mark(*sign) || *sign == '\t').is_some_and(|(at, sign)| {
            is_mark(sign) && at > 0 && !next[..at].ends_with([' ', '(', '['])
        })
}

/// `[Reserved]`, `Intentionally omitted.`
pub(crate) fn is_placeholder(text: &str) -> bool {
    text.len() < 70
        && pattern!(
            r"^[\[(]?(?i:(?:this (?:section|clause|article) (?:is |has been )?)?(?:intentionally |deliberately )?(?:reserved|omitted|deleted|left blank|not used|entfällt|gestrichen|freibleibend|weggefallen)(?: intentionally)?)[\]). ]*$"
        )
        .is_match(text)
}
