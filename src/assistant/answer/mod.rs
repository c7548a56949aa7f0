//! A model's answer to a brief. It is not trusted: it can add ties and roles, and do nothing else.

mod formula;
mod json;
mod record;

use serde_json::Value;

use super::brief::Brief;
use crate::base::words;
use crate::document::content::Span;
use crate::document::outline::Part;
use crate::reading::deal::Said;
use crate::reading::deal::kinds::Kind;
use crate::reading::file::Holding;
pub(crate) use record::Recorded;

const MOST_TIES: usize = 2_000;
const MOST_NAMES: usize = 100;
const LONGEST_WHY: usize = 300;

/// What is left of an answer once it is checked. Its formulas are over the brief's IDs.
#[derive(Default)]
pub(crate) struct Answer {
    ties: Vec<Tie>,
    roles: Vec<(String, Role)>,
    /// A sentence for each thing that was dropped.
    pub dropped: Vec<String>,
    /// Otherwise only some of it could be read.
    pub is_whole: bool,
}

struct Tie {
    holds: String,
    why: String,
}

enum Role {
    Formula(String),
    Names(Vec<Span>),
    /// They rest on the words of the basket.
    Words(String),
}

impl Answer {
    /// An error says why nothing of it can be used.
    pub fn read(brief: &Brief<'_>, text: &str) -> Result<Self, String> {
        if text.len() > json::LARGEST_BYTES {
            return Err(format!(
                "it is larger than the limit of {} MiB",
                json::LARGEST_BYTES >> 20
            ));
        }
        let found = json::find(text).ok_or("it holds no JSON object with `ties` or `roles`")?;
        let mut answer = Self { is_whole: found.is_whole, ..Self::default() };
        for (key, value) in &found.answer {
            match (key.as_str(), value) {
                ("draft", Value::String(draft)) if *draft != brief.draft => {
                    return Err(format!(
                        "it answers the brief of another draft, whose IDs mean other values: its `draft` is {}, and this one's is {}",
                        words::shortened(draft, 20),
                        brief.draft
                    ));
                }
                ("draft", _) | (_, Value::Null) => {}
                ("ties", Value::Array(ties)) => answer.add_ties(brief, ties),
                ("roles", Value::Object(roles)) => {
                    for (name, value) in roles.iter().filter(|(_, value)| !value.is_null()) {
                        let name = name.replace('_', "-");
                        match role(brief, &name, value) {
                            Ok(role) => answer.roles.push((name, role)),
                            Err(cause) => answer.drop(&format!("The role `{name}`"), &cause),
                        }
                    }
                }
                ("ties", _) => answer.drop("`ties`", "It is no list."),
                ("roles", _) => answer.drop("`roles`", "It is no object."),
                _ => answer.drop(&format!("`{key}`"), "An answer has only ties and roles."),
            }
        }
        Ok(answer)
    }

    /// Whether its passages count as read: it is whole, and not all of it was dropped.
    pub fn settles(&self) -> bool {
        self.is_whole
            && (self.dropped.is_empty() || !self.ties.is_empty() || !self.roles.is_empty())
    }

    fn add_ties(&mut self, brief: &Brief<'_>, ties: &[Value]) {
        for (index, given) in ties.iter().enumerate().take(MOST_TIES) {
            match tie(brief, given) {
                Ok(tie) => self.ties.push(tie),
                Err(cause) => {
                    let holds = given["holds"].as_str().map(|it| format!(", `{it}`,"));
                    self.drop(&format!("Tie {}{}", index + 1, holds.unwrap_or_default()), &cause);
                }
            }
        }
        if ties.len() > MOST_TIES {
            self.drop(&format!("Each tie after the first {MOST_TIES}"), "No answer has so many.");
        }
    }

    fn drop(&mut self, what: &str, cause: &str) {
        let [what, cause] = [words::shortened(what, 120), words::shortened(cause, 300)];
        self.dropped.push(words::printable(&format!("{what} is dropped. {cause}")).into_owned());
    }
}

fn tie(brief: &Brief<'_>, given: &Value) -> Result<Tie, String> {
    let text = |key: &str| {
        let text = given[key].as_str().map(str::trim).filter(|it| !it.is_empty());
        text.ok_or(format!("It has no `{key}`."))
    };
    let (holds, kind) = formula::checked(brief, text("holds")?)?;
    if kind != Kind::Truth {
        return Err(format!("It is {}, and no condition.", kind.in_words()));
    }
    // A lawyer has the agreement and not the brief, so an ID becomes its words.
    let in_words = |piece: &str| {
        let id = piece.trim_end_matches(|it| !words::is_name_character(it));
        let own = brief.item(id).map(|item| brief.agreement.text(&item.span));
        format!("{}{}", own.unwrap_or(id), &piece[id.len()..])
    };
    let why: String =
        text("why")?.split_inclusive(|it| !words::is_name_character(it)).map(in_words).collect();
    Ok(Tie { holds, why: words::sentence(&words::printable(&words::shortened(&why, LONGEST_WHY))) })
}

fn role(brief: &Brief<'_>, name: &str, given: &Value) -> Result<Role, String> {
    let holding =
        Holding::of(name).filter(|_| name != "currency").ok_or("There is no such role.")?;
    let texts = given.as_array().map_or(std::slice::from_ref(given), Vec::as_slice);
    let texts: Vec<&str> = texts
        .iter()
        .map(Value::as_str)
        .collect::<Option<_>>()
        .ok_or("It is no text and no list of texts.")?;
    match (holding, &texts[..]) {
        (_, []) => Err("It is empty.".into()),
        (Holding::Names, names) if names.len() <= MOST_NAMES => names
            .iter()
            .map(|name| place_of_a_name(brief, name.trim()))
            .collect::<Result<_, _>>()
            .map(Role::Names),
        (Holding::Words(choices), [words]) if choices.contains(words) => {
            Ok(Role::Words((*words).to_owned()))
        }
        (Holding::Words(choices), _) => Err(format!("It is {}.", words::list(choices, "or"))),
        (_, [text]) => match formula::checked(brief, text)? {
            (text, kind) if kind.fits(holding) => Ok(Role::Formula(text)),
            (_, kind) => Err(format!("It cannot be {}.", kind.in_words())),
        },
        _ => Err("It has too many values.".into()),
    }
}

/// By its ID, or else where the agreement first has its very words, behind the cover if it can.
fn place_of_a_name(brief: &Brief<'_>, name: &str) -> Result<Span, String> {
    if let Some(item) = brief.item(name.trim_matches(['{', '}']).split(':').next().unwrap_or(name))
    {
        let is_a_name = matches!(item.said, Said::Name(_));
        return is_a_name.then(|| item.span.clone()).ok_or(format!("`{}` is no name.", item.id));
    }
    let (document, tokens) = (&brief.agreement.document, &brief.agreement.tokens);
    let is_a_name = name.contains(char::is_uppercase) && name.len() < 200;
    let places = document.content.text.match_indices(name).map(|(at, _)| at..at + name.len());
    let places = places
        .take_while(|_| is_a_name)
        .filter(|span| tokens.span_of(&tokens.within(span)) == *span);
    let place = places
        .take(20)
        .min_by_key(|span| matches!(document.part_at(span.start), Part::Cover | Part::Contents));
    place.ok_or(format!("`{name}` is no ID, and no name that the agreement has."))
}
