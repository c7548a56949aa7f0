//! The languages that a contract is printed in.

use super::number::Number;
use crate::base::words;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Language {
    /// English, from `Text`
    #[value(name = "en")]
    English,
    /// German, from `Text-DE`
    #[value(name = "de")]
    German,
}

impl Language {
    pub fn pick<T>(self, english: T, german: T) -> T {
        match self {
            Self::English => english,
            Self::German => german,
        }
    }

    /// The English text stands in where there is no translation.
    pub fn translated<'a>(self, english: &'a str, german: &'a Option<String>) -> &'a str {
        self.pick(english, german.as_deref().unwrap_or(english))
    }

    /// The tag for HTML's `lang`.
    pub fn code(self) -> &'static str {
        self.pick("en", "de")
    }

    /// Which language a `Text` is in. A contract that is only German often has its clauses there,
    /// and an English `40,000` would read as forty.
    pub(crate) fn of_text(text: &str) -> Self {
        let count = |common: &str| {
            let words = text.split_whitespace().filter(|word| !word.starts_with('$'));
            words.filter(|word| common.split(' ').any(|one| one.eq_ignore_ascii_case(word))).count()
        };
        let english = count("the of and to is are shall may for by with a on if not at this");
        let german =
            count("der die das dem des und ist sind wird für nicht ein eine einen dass zahlt");
        if german > english + 1 || german > 0 && english == 0 && count("von am an zu den bis") > 0 {
            Self::German
        } else {
            Self::English
        }
    }

    /// `1,800.5` or `1.800,5`.
    pub(crate) fn number(self, number: &Number) -> String {
        self.punctuated(&number.for_reader())
    }

    /// An English figure with this language's separators.
    pub(crate) fn punctuated(self, figure: &str) -> String {
        if self == Self::English {
            return figure.to_owned();
        }
        let swapped = figure.chars().map(|character| match character {
            ',' => '.',
            '.' => ',',
            other => other,
        });
        swapped.collect::<String>().replace("about", "rund")
    }

    pub(crate) fn list(self, items: &[String]) -> String {
        words::list(items, self.pick("and", "und"))
    }

    pub(crate) fn quoted(self, text: &str) -> String {
        let (open, close) = self.pick(('“', '”'), ('„', '“'));
        format!("{open}{text}{close}")
    }
}
