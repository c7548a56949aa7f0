//! The types of object that a contract may declare, and their attributes.

use crate::base::words;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Type {
    /// A contract of any kind, which names its own essentials.
    Agreement,
    Spa,
    Person,
    NaturalPerson,
    LegalPerson,
    Corporation,
    Object,
    Shares,
    Thing,
    Right,
    PurchasePrice,
    PropertyRight,
    PropertyTransfer,
    Claim,
    PrimaryClaim,
    /// A duty that lasts, and can be breached on any of its days.
    Covenant,
    /// A right that its creditor may use or not.
    Option,
    SecondaryClaim,
    WarrantyClaim,
    PerformanceClaim,
    RestitutionClaim,
    CompensationClaim,
    IndemnityClaim,
    PriceAdjustment,
    Limit,
    /// An amount, less what is paid on the claims that draw on it.
    Balance,
    /// Makes a further person liable for claims.
    CoLiability,
    Integer,
    Date,
    Period,
    Real,
    Bool,
    String,
    /// These three gather their value from `Part` lines in any number of blocks.
    Sum,
    Latest,
    All,
    Head,
    Head2,
    Clause1,
    Clause2,
    Clause3,
    /// Only a reference has this type.
    Block,
}

/// Each type with its supertype and its names, the usual one first.
const TYPES: &[(Type, Option<Type>, &[&str])] = &[
    (Type::Agreement, None, &["Agreement", "Vertrag"]),
    (Type::Spa, Some(Type::Agreement), &["SPA", "Unternehmenskaufvertrag"]),
    (Type::Person, None, &["Person"]),
    (Type::NaturalPerson, Some(Type::Person), &["NaturalPerson"]),
    (Type::LegalPerson, Some(Type::Person), &["LegalPerson", "JuristischePerson"]),
    (Type::Corporation, Some(Type::LegalPerson), &["Corporation"]),
    (Type::Object, None, &["Object"]),
    (Type::Shares, Some(Type::Object), &["Shares", "Share", "Anteil", "Unternehmen"]),
    (Type::Thing, Some(Type::Object), &["Thing"]),
    (Type::Right, Some(Type::Object), &["Right"]),
    (Type::PurchasePrice, Some(Type::Object), &["PurchasePrice", "Preis"]),
    (Type::PropertyRight, None, &["PropertyRight", "EigentumsRecht", "MittelbarerBesitz"]),
    (Type::PropertyTransfer, None, &["PropertyTransfer", "Eigentumsuebergang"]),
    (Type::Claim, None, &["Claim", "Pflicht"]),
    (Type::PrimaryClaim, Some(Type::Claim), &["PrimaryClaim", "Verpflichtung", "Primaerpflicht"]),
    (Type::Covenant, Some(Type::PrimaryClaim), &["Covenant", "Dauerpflicht"]),
    (Type::Option, Some(Type::Claim), &["Option", "Gestaltungsrecht"]),
    (Type::SecondaryClaim, Some(Type::Claim), &["SecondaryClaim"]),
    (Type::WarrantyClaim, Some(Type::Claim), &["WarrantyClaim", "Garantie"]),
    (Type::PerformanceClaim, Some(Type::Claim), &["PerformanceClaim", "Nacherfuellung"]),
    (Type::RestitutionClaim, Some(Type::Claim), &["RestitutionClaim", "Ruecktritt"]),
    (Type::CompensationClaim, Some(Type::Claim), &["CompensationClaim", "Schadensersatz"]),
    (Type::IndemnityClaim, Some(Type::Claim), &["IndemnityClaim", "Indemnity", "Freistellung"]),
    (Type::PriceAdjustment, Some(Type::Claim), &["PriceAdjustment", "Kaufpreisanpassung"]),
    (Type::Limit, None, &["LiabilityOfLimitation"]),
    (Type::Balance, None, &["Balance", "Saldo"]),
    (Type::CoLiability, None, &["CoLiability", "Mithaftung"]),
    (Type::Integer, None, &["Integer"]),
    (Type::Date, None, &["Date"]),
    (Type::Period, None, &["Period", "Zeitraum"]),
    (Type::Real, None, &["Real", "Float"]),
    (Type::Bool, None, &["Bool"]),
    (Type::String, None, &["String"]),
    (Type::Sum, None, &["Sum"]),
    (Type::Latest, None, &["Latest"]),
    (Type::All, None, &["All"]),
    (Type::Head, None, &["Head"]),
    (Type::Head2, None, &["Head2", "Paragraph"]),
    (Type::Clause1, None, &["Clause1"]),
    (Type::Clause2, None, &["Clause2"]),
    (Type::Clause3, None, &["Clause3"]),
    (Type::Block, None, &["Block"]),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Attribute {
    /// What a plain variable or a heading holds. It has no name in a file.
    Value,
    Name,
    Default,
    Item,
    Seller,
    Purchaser,
    Object,
    Price,
    Claim,
    Signing,
    Closing,
    Calendar,
    Holiday,
    Roll,
    Amount,
    Owner,
    Property,
    From,
    To,
    Debtor,
    Creditor,
    Trigger,
    /// `Trigger`, seen from the other end.
    Consequence,
    Precede,
    Performance,
    WarrantyCondition,
    Arise,
    DueDate,
    Limitation,
    Non,
    Compensation,
    Min,
    Max,
    SumMin,
    SumMax,
    Deductible,
    SetOff,
    Condition,
    Deadline,
    Arisen,
    Performed,
    Breached,
    Day,
    Paid,
    Total,
    Count,
    Part,
    Essential,
    Ends,
    Survives,
    Each,
    Instead,
    MayBeLate,
    Loss,
    Ended,
    Overdue,
    Draw,
    Share,
}

/// What a variable ranges over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Domain {
    Day,
    Integer,
    Real,
    Truth,
    /// Persons, objects or texts, each told apart by a number.
    Identity,
}

/// What an attribute holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Holds {
    Text,
    One(Type),
    Many(Type),
    Formula,
    Variable(Domain),
}

type Row = (Attribute, Holds, &'static [&'static str]);

const DAY: Holds = Holds::Variable(Domain::Day);
const AMOUNT: Holds = Holds::Variable(Domain::Real);
const PERSON: Holds = Holds::One(Type::Person);
const CLAIMS: Holds = Holds::Many(Type::Claim);
const NAME: Row = (Attribute::Name, Holds::Text, &["Name"]);
const DEFAULT: Row = (Attribute::Default, Holds::Text, &["Default"]);
const PROPERTY: Row = (Attribute::Property, Holds::One(Type::Object), &["Property", "Eigentum"]);
const TRUTH: Holds = Holds::Variable(Domain::Truth);
const COUNT: Row =
    (Attribute::Count, Holds::Variable(Domain::Integer), &["Count", "Quantity", "Anzahl"]);
const PART: Row = (Attribute::Part, Holds::Formula, &["Part"]);
const TRIGGER: Row = (Attribute::Trigger, CLAIMS, &["Trigger", "Pflicht"]);

const SPA: &[Row] = &[
    (Attribute::Seller, Holds::Many(Type::Person), &["Seller", "Verkaeufer"]),
    (Attribute::Purchaser, Holds::Many(Type::Person), &["Purchaser", "Buyer", "Kaeufer"]),
    (Attribute::Object, Holds::One(Type::Object), &["Object", "PurchaseObject", "Kaufgegenstand"]),
    (Attribute::Price, Holds::One(Type::PurchasePrice), &["Price", "Kaufpreis"]),
];
const AGREEMENT: &[Row] = &[
    (Attribute::Essential, Holds::Text, &["Essential"]),
    (Attribute::Claim, CLAIMS, &["Claim", "Pflicht", "Folge"]),
    (Attribute::Signing, DAY, &["Signing"]),
    (Attribute::Closing, DAY, &["Closing"]),
    (Attribute::Calendar, Holds::Text, &["Calendar", "Kalender"]),
    (Attribute::Holiday, Holds::Text, &["Holiday", "Feiertag"]),
    (Attribute::Roll, Holds::Text, &["Roll"]),
];
const TRANSFER: &[Row] = &[
    PROPERTY,
    (Attribute::From, PERSON, &["From", "Von"]),
    (Attribute::To, PERSON, &["To", "An"]),
    COUNT,
];
const CLAIM: &[Row] = &[
    (Attribute::Debtor, PERSON, &["Debtor", "Schuldner"]),
    (Attribute::Creditor, PERSON, &["Creditor", "Glaeubiger"]),
    TRIGGER,
    (Attribute::Consequence, CLAIMS, &["Folge"]),
    (Attribute::Precede, CLAIMS, &["Precede", "Depend"]),
    (Attribute::Performance, Holds::Formula, &["Performance", "Leistung", "Tatsache"]),
    (Attribute::WarrantyCondition, Holds::Formula, &["WarrantyCondition"]),
    (Attribute::Arise, DAY, &["Arise"]),
    (Attribute::DueDate, DAY, &["DueDate", "Frist"]),
    (Attribute::Limitation, DAY, &["Limitation", "Verjaehrung"]),
    (Attribute::Non, TRUTH, &["Non"]),
    (Attribute::Condition, Holds::Formula, &["Condition", "Bedingung"]),
    (Attribute::Deadline, DAY, &["Deadline"]),
    (Attribute::Arisen, TRUTH, &["Arisen"]),
    (Attribute::Performed, TRUTH, &["Performed", "Met"]),
    (Attribute::Breached, TRUTH, &["Breached"]),
    (Attribute::Day, DAY, &["Day"]),
    (Attribute::Paid, AMOUNT, &["Paid"]),
    (Attribute::Ends, CLAIMS, &["Ends"]),
    (Attribute::Survives, Holds::Text, &["Survives"]),
    (Attribute::Each, Holds::Text, &["Each"]),
    (Attribute::Instead, Holds::Text, &["Instead"]),
    (Attribute::MayBeLate, Holds::Text, &["MayBeLate"]),
    (Attribute::Loss, AMOUNT, &["Loss"]),
    (Attribute::Ended, TRUTH, &["Ended"]),
    (Attribute::Overdue, AMOUNT, &["Overdue"]),
];
const BALANCE: &[Row] = &[
    (Attribute::Value, AMOUNT, &[]),
    (Attribute::Amount, AMOUNT, &["Amount"]),
    (Attribute::Draw, CLAIMS, &["Draw"]),
];
const CO_LIABILITY: &[Row] = &[
    (Attribute::Debtor, PERSON, &["Debtor", "Schuldner"]),
    (Attribute::Claim, CLAIMS, &["Claim", "Pflicht"]),
    (Attribute::Share, AMOUNT, &["Share", "Quote"]),
];
const COMPENSATION: &[Row] = &[
    (Attribute::Compensation, AMOUNT, &["Compensation", "Schaden", "Change"]),
    (Attribute::SetOff, TRUTH, &["SetOff", "Aufrechnung"]),
    (Attribute::Min, AMOUNT, &["Min"]),
    (Attribute::Max, AMOUNT, &["Max"]),
];
const LIMIT: &[Row] = &[
    TRIGGER,
    (Attribute::SumMin, AMOUNT, &["SumMin"]),
    (Attribute::SumMax, AMOUNT, &["SumMax"]),
    (Attribute::Deductible, AMOUNT, &["Deductible", "Freibetrag"]),
];

/// A type or an attribute, and the spelling that matched where only the case was off.
pub(crate) struct Match<T> {
    pub found: T,
    pub respelled: Option<&'static str>,
}

fn find<T: Copy>(
    written: &str,
    rows: impl Iterator<Item = (T, &'static [&'static str])>,
) -> Option<Match<T>> {
    let written = words::without_umlauts(written);
    let mut names = rows.flat_map(|(found, names)| names.iter().map(move |name| (found, *name)));
    let (found, name) = names.find(|(_, name)| name.eq_ignore_ascii_case(&written))?;
    Some(Match { found, respelled: (name != written).then_some(name) })
}

impl Type {
    pub fn named(written: &str) -> Option<Match<Self>> {
        find(written, TYPES.iter().map(|(found, _, names)| (*found, *names)))
    }

    pub fn all() -> impl Iterator<Item = Self> {
        TYPES.iter().map(|(kind, ..)| *kind)
    }

    pub fn all_names() -> impl Iterator<Item = &'static str> {
        TYPES.iter().flat_map(|(_, _, names)| names.iter().copied())
    }

    pub fn name(self) -> &'static str {
        TYPES[self as usize].2[0]
    }

    /// This type and its supertypes, the most special first.
    pub fn lineage(self) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(self), |special| TYPES[*special as usize].1)
    }

    pub fn is_a(self, general: Self) -> bool {
        self.lineage().any(|candidate| candidate == general)
    }

    /// Whether a reference of this type may be bound to an object of the other.
    pub fn accepts(self, other: Self) -> bool {
        match self {
            Self::SecondaryClaim => other.is_a(Self::Claim) && !other.is_a(Self::PrimaryClaim),
            Self::CompensationClaim => other.is_compensation(),
            Self::Block | Self::Clause1 | Self::Clause2 | Self::Clause3 => {
                other.outline_level().is_some()
            }
            _ => other.is_a(self),
        }
    }

    pub fn is_compensation(self) -> bool {
        matches!(self, Self::CompensationClaim | Self::IndemnityClaim | Self::PriceAdjustment)
    }

    pub fn is_clause(self) -> bool {
        matches!(self, Self::Clause1 | Self::Clause2 | Self::Clause3)
    }

    /// How deep in the outline an object of this type stands.
    pub fn outline_level(self) -> Option<usize> {
        [Self::Head, Self::Head2, Self::Clause1, Self::Clause2, Self::Clause3]
            .iter()
            .position(|level| *level == self)
    }

    /// The attribute that the object's bare name stands for in an equation or a formula.
    pub fn own_value(self) -> Option<Attribute> {
        match self {
            Self::PurchasePrice => Some(Attribute::Amount),
            _ if self.is_clause() => Some(Attribute::Item),
            _ => self.holds(Attribute::Value).map(|_| Attribute::Value),
        }
    }

    fn rows(self) -> impl Iterator<Item = &'static Row> {
        let (own, more): (&[Row], &[Row]) = match self {
            Self::Agreement => (AGREEMENT, &[]),
            Self::Spa => (SPA, AGREEMENT),
            Self::Shares => (
                &[(
                    Attribute::Total,
                    Holds::Variable(Domain::Integer),
                    &["Total", "Count", "Gesamtzahl"],
                )],
                &[],
            ),
            Self::Sum => (&[(Attribute::Value, AMOUNT, &[]), PART], &[]),
            Self::Latest => (&[(Attribute::Value, DAY, &[]), PART], &[]),
            Self::All => (&[(Attribute::Value, TRUTH, &[]), PART], &[]),
            Self::PurchasePrice => (&[(Attribute::Amount, AMOUNT, &["Amount", "Preis"])], &[]),
            Self::PropertyRight => {
                (&[(Attribute::Owner, PERSON, &["Owner", "Eigentuemer"]), PROPERTY, COUNT], &[])
            }
            Self::PropertyTransfer => (TRANSFER, &[]),
            Self::Limit => (LIMIT, &[]),
            Self::Balance => (BALANCE, &[]),
            Self::CoLiability => (CO_LIABILITY, &[]),
            Self::Integer => {
                (&[(Attribute::Value, Holds::Variable(Domain::Integer), &[]), DEFAULT], &[])
            }
            Self::Date => (&[(Attribute::Value, DAY, &[]), DEFAULT], &[]),
            Self::Real => (&[(Attribute::Value, AMOUNT, &[]), DEFAULT], &[]),
            Self::Bool => {
                (&[(Attribute::Value, Holds::Variable(Domain::Truth), &[]), DEFAULT], &[])
            }
            Self::String | Self::Period | Self::Head | Self::Head2 => {
                (&[(Attribute::Value, Holds::Text, &[]), DEFAULT], &[])
            }
            _ if self.is_clause() => (&[(Attribute::Item, Holds::Text, &["Item"])], &[]),
            _ if self.is_compensation() => (CLAIM, COMPENSATION),
            _ if self.is_a(Self::Claim) => (CLAIM, &[]),
            _ => (&[], &[]),
        };
        own.iter().chain(more).chain([&NAME])
    }

    pub fn attribute(self, written: &str) -> Option<Match<Attribute>> {
        find(written, self.rows().map(|(found, _, names)| (*found, *names)))
    }

    pub fn attributes(self) -> impl Iterator<Item = (Attribute, Holds)> {
        self.rows().map(|(attribute, holds, _)| (*attribute, *holds))
    }

    /// The names of each attribute that can be written, the usual one first.
    pub fn attribute_names(self) -> impl Iterator<Item = &'static [&'static str]> {
        self.rows().map(|(_, _, names)| *names).filter(|names| !names.is_empty())
    }

    pub fn holds(self, attribute: Attribute) -> Option<Holds> {
        self.rows().find(|row| row.0 == attribute).map(|row| row.1)
    }
}

impl Attribute {
    /// Whether it is a bound that does not exist unless a line states it.
    pub fn is_optional(self) -> bool {
        matches!(
            self,
            Self::Limitation
                | Self::Deadline
                | Self::Min
                | Self::Max
                | Self::SumMin
                | Self::SumMax
                | Self::Deductible
        )
    }

    /// Whether it is `true` or `false` outright, since it decides which rules apply to a claim.
    pub fn is_switch(self) -> bool {
        matches!(self, Self::Survives | Self::Each | Self::Instead | Self::MayBeLate)
    }

    /// What becomes of a claim, as formulas can read it.
    pub const OUTCOMES: [Self; 7] = [
        Self::Arisen,
        Self::Performed,
        Self::Breached,
        Self::Day,
        Self::Paid,
        Self::Ended,
        Self::Overdue,
    ];

    pub fn name(self) -> String {
        format!("{self:?}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_is_in_the_order_of_the_enum() {
        for (index, (listed, _, _)) in TYPES.iter().enumerate() {
            assert_eq!(*listed as usize, index);
        }
        assert_eq!(TYPES.len(), Type::Block as usize + 1);
    }
}
