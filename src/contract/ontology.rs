//! The types of object that a contract may declare.

mod attributes;

pub(crate) use attributes::{Attribute, Domain, Holds};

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
