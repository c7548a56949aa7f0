//! What each rule is called in a report for a client.

use crate::base::rule::Rule;
use crate::base::words;

pub(crate) fn headline(rule: Rule) -> String {
    let headline = match rule {
        Rule::BadAssignment => "A line could not be read and was left out",
        Rule::ContradictoryFacts => "The contract contradicts itself",
        Rule::MissingEssential => "An essential term is missing",
        Rule::Unperformable => "A claim can never be fulfilled",
        Rule::NotExecutable => "The contract cannot be carried out",
        Rule::Incompatible => "Claims exclude each other",
        Rule::Unremediable => "A breach cannot be remedied",
        Rule::DueBeforePredecessor => "A claim can fall due before one that it waits for",
        Rule::ExpiresBeforeDue => "A claim can expire before it is due",
        Rule::CircularPrecede => "Claims wait for each other",
        Rule::NegativePrice => "The price can fall below zero",
        Rule::CheckViolated => "What a clause relies on can fail",
        Rule::OutOfRange => "A value is impossible or unusual",
        Rule::DealRule => "Terms of the deal do not fit together",
        Rule::NoEffect => "A line has no effect",
        Rule::AssumedValue => "A value is assumed, and not from the text",
        Rule::UnusedWaiver => "A waiver has no effect",
        Rule::Unbreachable => "A claim can never be breached",
        Rule::NoRemedy => "Nothing follows from a breach",
        Rule::MissingParty => "A party is not named",
        Rule::WrongReceiver => "A transfer does not go to the creditor",
        Rule::SubtractedRange => "A range is taken for a subtraction",
        Rule::GuessedName => "A name had to be guessed",
        Rule::BadPlaceholder => "A blank in the text is not filled",
        Rule::BrokenReference => "A reference leads nowhere",
        Rule::WrongReference => "A reference leads to the wrong place",
        Rule::WordsAndFigures => "Words and figures differ",
        Rule::HalfChanged => "A change was not carried through",
        Rule::WrongParty => "The wrong party is named",
        Rule::UndefinedTerm => "A term is not defined",
        Rule::DefinedTwice => "A term is defined twice",
        Rule::Numbering => "The numbering is out of step",
        Rule::Contents => "The table of contents differs from the body",
        Rule::Blank => "Something is left open",
        Rule::UnusedTerm => "A term is never used",
        Rule::LostPlace => "A place of the reading was not found",
        Rule::IdleDismissal => "A waiver or a withdrawal has no effect",
        Rule::UnusableTie => "A tie could not be checked",
        other => return words::capitalised(&other.name().replace('-', " ")),
    };
    headline.into()
}
