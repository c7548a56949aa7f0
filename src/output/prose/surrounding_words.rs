//! The words around a placeholder, which decide how its value is worded.

/// The nearest words of the same sentence, in lower case.
#[derive(Clone, Debug, Default)]
pub(super) struct SurroundingWords {
    before: String,
    after: [String; 2],
}

/// The German case that a preposition asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Case {
    Nominative,
    Accusative,
    Dative,
}

/// What may stand between a number and its unit of time.
const BUSINESS: &str = "business working banking bank";
const QUALIFIERS: &str = "calendar full further more clear weitere weiteren volle vollen";

fn is_among(word: &str, words: &str) -> bool {
    words.split(' ').any(|one| one == word)
}

impl SurroundingWords {
    pub fn between(before: &str, after: &str) -> Self {
        let last = before.split_whitespace().next_back().unwrap_or_default();
        let sentence = after.split(['.', ',', ';', ':', '\n']).next().unwrap_or_default();
        let mut ahead = sentence
            .split([' ', '\u{a0}', '\u{202f}', '\u{2009}', '-', '(', ')', '\'', '’'])
            .filter(|word| !word.is_empty());
        Self {
            before: last.trim_start_matches('(').to_lowercase(),
            after: [(); 2].map(|()| ahead.next().unwrap_or_default().to_lowercase()),
        }
    }

    /// Whether the word before is one of these, which spaces separate.
    pub fn follows(&self, words: &str) -> bool {
        is_among(&self.before, words)
    }

    pub fn precedes(&self, words: &str) -> bool {
        is_among(&self.after[0], words)
    }

    /// The word that would be a unit of time.
    fn unit(&self) -> &str {
        &self.after[usize::from(self.precedes(BUSINESS) || self.precedes(QUALIFIERS))]
    }

    /// `$x days`, but neither `$x weeks` nor `$x business days`.
    pub fn has_calendar_days(&self) -> bool {
        let unit = self.unit().trim_start_matches("kalender");
        !self.precedes(BUSINESS) && ["day", "tag", "tägig"].iter().any(|day| unit.starts_with(day))
    }

    /// The words after a placeholder that reads `1`, with their unit of time in the singular.
    pub fn after_one(&self, words: &str) -> Option<String> {
        const PLURALS: [(&str, usize); 11] = [
            ("days", 1),
            ("weeks", 1),
            ("months", 1),
            ("years", 1),
            ("tage", 1),
            ("tagen", 2),
            ("wochen", 1),
            ("monate", 1),
            ("monaten", 2),
            ("jahre", 1),
            ("jahren", 2),
        ];
        let unit = self.has_unit_of_time().then(|| self.unit())?;
        let (plural, ending) = PLURALS.iter().find(|(plural, _)| unit.ends_with(plural))?;
        let end = words.to_ascii_lowercase().find(plural)? + plural.len();
        let (singular, rest) = (&words[..end - ending], &words[end..]);
        Some(match rest.split_once(' ') {
            Some((mark @ ("'" | "’"), rest)) => format!("{singular}{mark}s {rest}"),
            _ => format!("{singular}{rest}"),
        })
    }

    /// `$x days`, `$x business days`, `$x Werktagen`.
    pub fn has_unit_of_time(&self) -> bool {
        let unit = self.unit();
        let is_german = |stem: &str| {
            ["", "e", "en", "n", "es"]
                .iter()
                .any(|ending| unit.strip_suffix(ending).is_some_and(|rest| rest.ends_with(stem)))
        };
        is_among(unit, "day days week weeks month months year years")
            || ["tag", "tägig", "woche", "monat", "jahr"].into_iter().any(is_german)
    }

    /// Whether these words come next, in the singular, the plural or any case.
    pub fn goes_on_with(&self, words: &str) -> bool {
        let stem = |word: &str| word.to_lowercase().trim_end_matches(['s', 'e', 'n']).to_owned();
        words.split(' ').zip(&self.after).all(|(word, next)| stem(word) == stem(next))
    }

    pub fn has_currency(&self) -> bool {
        const CURRENCIES: &str = "eur euro euros € usd $ us$ dollar dollars gbp £ pounds chf";
        self.follows(CURRENCIES) || self.precedes(CURRENCIES)
    }

    pub fn has_article(&self) -> bool {
        self.follows("the a an this that such any each its their said")
            || self.follows(
                "der die das dem den des ein eine einer einem einen diese dieser diesem diesen",
            )
            || self.follows("am im vom zum zur beim")
    }

    pub fn case(&self) -> Case {
        if self.follows("von nach binnen innerhalb in mit seit ab vor aus bei zu") {
            Case::Dative
        } else if self.follows("für gegen ohne um durch über") {
            Case::Accusative
        } else {
            Case::Nominative
        }
    }
}
