//! The kinds of finding, and the analyses that make them.

use std::fmt;

use serde::{Serialize, Serializer};

/// Declares an enum whose variants have stable names, used in JSON and on the command line.
macro_rules! named_enum {
    ($(#[$meta:meta])* $enum:ident { $($(#[$doc:meta])* $variant:ident = $name:literal,)* }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum $enum {
            $($(#[$doc])* $variant,)*
        }

        impl $enum {
            /// Every variant, in the order of reports.
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            #[allow(dead_code, reason = "not every kind of name is read")]
            pub(crate) fn named(name: &str) -> Option<Self> {
                Self::ALL.iter().copied().find(|known| known.name().eq_ignore_ascii_case(name.trim()))
            }

            /// The name used in reports and on the command line.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }
        }

        impl fmt::Display for $enum {
            fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
                out.pad(self.name())
            }
        }

        impl Serialize for $enum {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.serialize_str(self.name())
            }
        }
    };
}

named_enum! {
    /// A kind of finding.
    Rule {
        /// A line cannot be parsed, resolved or typed, and was left out.
        BadAssignment = "bad-assignment",
        /// The equations and constraints cannot all hold.
        ContradictoryFacts = "contradictory-facts",
        /// The agreement lacks a seller, a purchaser, an object or a price.
        MissingEssential = "missing-essential",
        /// A claim can never be performed or met.
        Unperformable = "unperformable",
        /// The contract has no execution.
        NotExecutable = "not-executable",
        /// Some claims can each be performed, but not together.
        Incompatible = "incompatible",
        /// A claim can be breached, but none of its remedies can then be had.
        Unremediable = "unremediable",
        /// A claim can fall due before one that it waits for.
        DueBeforePredecessor = "due-before-predecessor",
        /// A claim can expire before it is due.
        ExpiresBeforeDue = "expires-before-due",
        /// Some claims wait for each other.
        CircularPrecede = "circular-precede",
        /// What is set off against the price can exceed it.
        NegativePrice = "negative-price",
        /// A block's own check can fail.
        CheckViolated = "check-violated",
        /// A value is impossible or unusual.
        OutOfRange = "out-of-range",
        /// Two terms of the deal do not fit together, as those of any deal must or usually do.
        DealRule = "deal-rule",
        /// What a simulation assumes contradicts the contract.
        ImpossibleAssumption = "impossible-assumption",
        /// A claim can never be breached, so its clause is idle.
        Unbreachable = "unbreachable",
        /// Nothing follows from the breach of a primary claim or a warranty.
        NoRemedy = "no-remedy",
        /// A claim states neither when it arises nor when it is due.
        NoDueDate = "no-due-date",
        /// A claim lacks a debtor or a creditor, or a right its owner or its object.
        MissingParty = "missing-party",
        /// A transfer goes to someone who is not the creditor.
        WrongReceiver = "wrong-receiver",
        /// Months or business days can be counted from a day beyond the horizon of the calendar.
        BeyondHorizon = "beyond-horizon",
        /// A name was not found as written, and its only near match was used.
        GuessedName = "guessed-name",
        /// A line subtracts two values that look like a range.
        SubtractedRange = "subtracted-range",
        /// A `${...}` query selects nothing.
        EmptyQuery = "empty-query",
        /// A line is accepted, but nothing follows from it.
        NoEffect = "no-effect",
        /// A `$name` in a clause's text does not resolve.
        BadPlaceholder = "bad-placeholder",
        /// An imported clause has logic that is not from its text.
        AssumedValue = "assumed-value",
        /// A waiver matches no finding.
        UnusedWaiver = "unused-waiver",
        /// A reference leads to a clause, a limb or an annex that is not there.
        BrokenReference = "broken-reference",
        /// A reference leads to another clause than the one that is meant.
        WrongReference = "wrong-reference",
        /// A value is one thing in words and another in figures.
        WordsAndFigures = "words-and-figures",
        /// A party deals with itself, the seller pays the price, or a party's name differs.
        WrongParty = "wrong-party",
        /// A value or a name was changed, and a place that went with it did not follow.
        HalfChanged = "half-changed",
        /// Words are used as a term, and never defined.
        UndefinedTerm = "undefined-term",
        /// A term has two meanings.
        DefinedTwice = "defined-twice",
        /// Clauses or limbs are numbered with a gap or a repeat.
        Numbering = "numbering",
        /// The table of contents differs from the body.
        Contents = "contents",
        /// A gap, a choice or a note to the drafter is left in the text.
        Blank = "blank",
        /// A term is defined, and never used.
        UnusedTerm = "unused-term",
        /// A place of a reading file is not in this draft, or is there twice.
        LostPlace = "lost-place",
        /// A tie of a reading is no condition that can be checked.
        UnusableTie = "unusable-tie",
        /// A waiver or a withdrawal of a reading file has no effect in this draft.
        IdleDismissal = "idle-dismissal",
    }
}

impl Rule {
    /// How serious a finding of this rule is. One on wording is less so where there is doubt.
    pub fn severity(self) -> Severity {
        match self {
            Self::Unbreachable
            | Self::NoRemedy
            | Self::NoDueDate
            | Self::MissingParty
            | Self::WrongReceiver
            | Self::BeyondHorizon
            | Self::GuessedName
            | Self::SubtractedRange
            | Self::EmptyQuery
            | Self::NoEffect
            | Self::BadPlaceholder
            | Self::AssumedValue
            | Self::UnusedWaiver
            | Self::HalfChanged
            | Self::UndefinedTerm
            | Self::DefinedTwice
            | Self::Contents
            | Self::Blank => Severity::Warning,
            Self::UnusedTerm | Self::LostPlace | Self::UnusableTie | Self::IdleDismissal => {
                Severity::Note
            }
            _ => Severity::Error,
        }
    }

    /// Whether it means that part of the contract was not checked. It is then never held back or waived.
    pub(crate) fn is_vital(self) -> bool {
        matches!(self, Self::BadAssignment | Self::ContradictoryFacts | Self::ImpossibleAssumption)
    }

    /// The analysis that makes findings of this rule.
    pub(crate) fn analysis(self) -> Analysis {
        match self {
            Self::ContradictoryFacts | Self::Unperformable => Analysis::Consistency,
            Self::NotExecutable | Self::Incompatible | Self::ImpossibleAssumption => {
                Analysis::Executability
            }
            Self::Unbreachable | Self::Unremediable => Analysis::Breach,
            Self::DueBeforePredecessor => Analysis::Defense,
            Self::NegativePrice | Self::CheckViolated | Self::OutOfRange | Self::DealRule => {
                Analysis::Checks
            }
            Self::ExpiresBeforeDue | Self::BeyondHorizon => Analysis::Limitation,
            Self::BrokenReference
            | Self::WrongReference
            | Self::WordsAndFigures
            | Self::WrongParty
            | Self::HalfChanged
            | Self::UndefinedTerm
            | Self::DefinedTwice
            | Self::Numbering
            | Self::Contents
            | Self::Blank
            | Self::LostPlace
            | Self::UnusableTie
            | Self::IdleDismissal
            | Self::UnusedTerm => Analysis::Wording,
            _ => Analysis::Syntax,
        }
    }

    /// Whether a contract in blocks can have a finding of this rule.
    pub(crate) fn is_of_blocks(self) -> bool {
        self.analysis().is_of_blocks()
    }

    pub(crate) fn of_blocks() -> impl Iterator<Item = Self> {
        Self::ALL.iter().copied().filter(|rule| rule.is_of_blocks())
    }
}

named_enum! {
    /// How serious a finding is.
    Severity {
        /// The contract should not be signed as it stands.
        Error = "error",
        /// Worth a look, but nothing is contradicted.
        Warning = "warning",
        /// The parties accept it, and the contract says why.
        Waived = "waived",
        /// A matter of tidiness, or something that could not be checked.
        Note = "note",
    }
}

named_enum! {
    /// A group of checks that can be run on its own.
    Analysis {
        /// What can be seen without a solver.
        Syntax = "syntax",
        /// Whether the facts agree, and each claim can be performed.
        Consistency = "consistency",
        /// Whether the contract can be carried out as a whole.
        Executability = "executability",
        /// Whether each claim can be breached, and the breach remedied.
        Breach = "breach",
        /// Whether a claim can fall due before one that it waits for.
        Defense = "defense",
        /// Whether a claim can expire before it is due.
        Limitation = "limitation",
        /// Whether the blocks' own checks always hold, and the price stays above 0.
        Checks = "checks",
        /// The slips in the words of an agreement. It needs no solver, and does not apply to blocks.
        Wording = "wording",
    }
}

impl Analysis {
    pub(crate) fn is_of_blocks(self) -> bool {
        self != Self::Wording
    }

    pub(crate) fn needs_solver(self) -> bool {
        !matches!(self, Self::Syntax | Self::Wording)
    }
}

named_enum! {
    /// What came of a query.
    Verdict {
        /// The assertions can all hold.
        Sat = "sat",
        /// The assertions contradict each other.
        Unsat = "unsat",
        /// The solver gave no usable answer.
        Unknown = "unknown",
        /// An earlier answer made the query moot.
        Skipped = "skipped",
    }
}

named_enum! {
    /// What became of a claim in an execution.
    Outcome {
        /// The debtor performed.
        Performed = "performed",
        /// The warranty was true.
        Met = "met",
        /// The claim arose and was not performed, or the warranty was untrue.
        Breached = "breached",
        /// The claim waits for another, which is not performed.
        Waiting = "waiting",
        /// Another claim, such as a withdrawal, ended it before it was performed.
        Ended = "ended",
    }
}
