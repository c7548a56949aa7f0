//! A reading as plain sentences, for a lawyer to review.

use std::fmt::Write;

use anstyle::Style;

use crate::base::words::{self, printable};
use crate::blocks::formula::{Formula, Shape};
use crate::reading::Agreement;
use crate::reading::deal::kinds::Kind;
use crate::reading::deal::scope::{Named, Scope};
use crate::reading::deal::terms::role_in_words;
use crate::reading::deal::{Author, Reading, Said, formulas};
use crate::reading::file::Quote;
use crate::values::number::Comparison;

const BOLD: Style = Style::new().bold();
const WIDTH: usize = 100;

struct Speaker<'a> {
    agreement: &'a Agreement,
    scope: Scope<'a>,
}

/// `columns` is the width of the terminal, if it goes to one.
pub(crate) fn render(agreement: &Agreement, reading: &Reading, columns: Option<usize>) -> String {
    let speaker = Speaker { agreement, scope: Scope::new(reading) };
    let source = agreement.reading_name.as_ref().map(|name| format!(", with {}", printable(name)));
    let mut out = format!(
        "{BOLD}The reading of {}{}{BOLD:#}\n",
        printable(&agreement.name),
        source.unwrap_or_default()
    );
    let options = textwrap::Options::new(columns.unwrap_or(WIDTH).clamp(40, WIDTH))
        .initial_indent("- ")
        .subsequent_indent("  ");
    let mut section = |title: &str, lines: Vec<String>| {
        if !lines.is_empty() {
            let _ = writeln!(out, "\n{BOLD}{title}{BOLD:#}");
        }
        for line in lines {
            let _ = writeln!(out, "{}", textwrap::fill(&printable(&line), &options));
        }
    };
    section("Roles", reading.roles.keys().map(|name| speaker.role(name)).collect());
    let authors = [
        (Author::Person, "Ties that a person wrote"),
        (Author::Model, "Ties that a language model wrote"),
        (Author::BuiltIn, "Ties of the built-in reader"),
    ];
    for (author, title) in authors {
        let ties = reading.ties.iter().filter(|tie| tie.author == author);
        let sentence = |holds: &str| words::capitalised(&speaker.formula(holds));
        section(title, ties.map(|tie| format!("{}. {}", sentence(&tie.holds), tie.why)).collect());
    }
    section("Not checked", reading.gaps.iter().map(|gap| gap.message.clone()).collect());
    if let Some(file) = &agreement.reading {
        let quoted = |quotes: &[Quote]| {
            words::short_list(quotes.iter().map(|it| format!("“{}”", it.exact)).collect(), 4)
        };
        let withdrawn = file
            .withdraw
            .iter()
            .map(|it| format!("The ties on {}. {}", quoted(&it.passages), it.why));
        section("Withdrawn", withdrawn.collect());
        let waived = file
            .waive
            .iter()
            .map(|it| format!("The {} at {}. {}", it.rule, quoted(&it.passages), it.why));
        section("Waived", waived.collect());
    }
    if reading.ties.is_empty() {
        out += "\nThere is no tie.\n";
    }
    out
}

/// What each tie says, as a sentence without its stop.
pub(crate) fn ties(agreement: &Agreement, reading: &Reading) -> Vec<String> {
    let speaker = Speaker { agreement, scope: Scope::new(reading) };
    reading.ties.iter().map(|tie| words::capitalised(&speaker.formula(&tie.holds))).collect()
}

impl Speaker<'_> {
    fn role(&self, name: &str) -> String {
        let role = &self.scope.reading.roles[name];
        let said = |said: &Said| match said {
            Said::Name(name) => name.clone(),
            Said::Value(value) => value.in_english(),
        };
        let said = words::list(&role.said.iter().map(said).collect::<Vec<_>>(), "and");
        let places =
            role.spans.iter().map(|span| self.agreement.document.place_in_words(span.start));
        let mut places: Vec<String> = places.collect();
        places.dedup();
        format!("The {} is {said}, by {}.", role_in_words(name), words::short_list(places, 3))
    }

    fn formula(&self, text: &str) -> String {
        formulas::parse(text).map_or_else(|_| text.to_owned(), |formula| self.words(text, &formula))
    }

    fn words(&self, text: &str, formula: &Formula) -> String {
        let own = |part: &Formula| self.words(text, part);
        let factor = |part: &Formula| match part.shape {
            Shape::Sum(_) => format!("[{}]", own(part)),
            _ => own(part),
        };
        let all = |parts: &[Formula]| parts.iter().map(own).collect::<Vec<_>>();
        match &formula.shape {
            Shape::Number(_) | Shape::Literal(_) => text[formula.span.clone()].to_owned(),
            Shape::Name(path) => self.name(&path.head.name),
            Shape::Negative(inner) => format!("minus {}", factor(inner)),
            Shape::Sum(parts) => {
                let signed = parts.iter().enumerate().map(|(index, part)| match part.shape {
                    Shape::Negative(_) => own(part),
                    _ if index == 0 => own(part),
                    _ => format!("plus {}", own(part)),
                });
                signed.collect::<Vec<_>>().join(" ")
            }
            Shape::Product(one, other) => format!("{} times {}", factor(one), factor(other)),
            Shape::Quotient(one, other) => format!("{} divided by {}", factor(one), factor(other)),
            Shape::Compare(how, one, other) => {
                let kind = self.scope.checked(&text[one.span.clone()]);
                let is_a_date = kind.is_ok_and(|(kind, _)| kind == Kind::Date);
                format!("{} should {} {}", own(one), comparison(*how, is_a_date), own(other))
            }
            Shape::Not(inner) => format!("it is not so that {}", own(inner)),
            Shape::And(parts) => all(parts).join(", and "),
            Shape::Or(parts) => all(parts).join(", or "),
            Shape::Call(path, parts) => {
                match (path.head.name.to_lowercase().as_str(), &all(parts)[..]) {
                    ("near", [one, other, slack]) => {
                        format!("{one} should be {other}, give or take {slack}")
                    }
                    ("if", [test, then, otherwise]) => {
                        format!("[{then} if {test}, and otherwise {otherwise}]")
                    }
                    ("min", parts) => format!("the least of [{}]", words::list(parts, "and")),
                    ("max", parts) => format!("the greatest of [{}]", words::list(parts, "and")),
                    (name, parts) => format!("{name} of [{}]", words::list(parts, "and")),
                }
            }
        }
    }

    fn name(&self, name: &str) -> String {
        match self.scope.get(name) {
            Some(Named::Place(place)) => {
                let clause = self.agreement.document.place_in_words(place.span.start);
                format!("“{}” in {clause}", self.agreement.text(&place.span))
            }
            Some(Named::Variable(variable, _)) => format!("the {}", variable.words),
            _ => format!("the {}", role_in_words(name)),
        }
    }
}

fn comparison(how: Comparison, is_a_date: bool) -> &'static str {
    let [plain, dated] = match how {
        Comparison::Equal => ["be the same as"; 2],
        Comparison::NotEqual => ["differ from"; 2],
        Comparison::Less => ["be less than", "be before"],
        Comparison::AtMost => ["be at most", "be no later than"],
        Comparison::Greater => ["be more than", "be after"],
        Comparison::AtLeast => ["be at least", "be no earlier than"],
    };
    if is_a_date { dated } else { plain }
}
