//! The words by which messages and prose name a claim.

use super::{Attribute, ClaimId, Contract, Demand, Role, Type};

impl Contract {
    pub(super) fn claim_noun(&self, claim: ClaimId) -> String {
        let claim = &self.claims[claim];
        if let Some((property, ..)) = claim.transfers().next() {
            let is_price = self.objects[property].kind == Type::PurchasePrice;
            return format!(
                "{} of {}",
                if is_price { "payment" } else { "transfer" },
                self.called(property)
            );
        }
        let pays =
            claim.requirements.iter().any(|required| matches!(required.demand, Demand::Pay(_)));
        let noun = match (claim.role, claim.kind) {
            (_, Type::Covenant) => "covenant",
            (_, Type::Option) => "right",
            (Role::Warranty, _) | (_, Type::WarrantyClaim) => "warranty",
            (Role::Consequence, Type::PerformanceClaim) => "cure",
            (_, Type::RestitutionClaim) => "withdrawal",
            (_, Type::CompensationClaim) => "compensation",
            (_, Type::IndemnityClaim) => "indemnity",
            (_, Type::PriceAdjustment) => "adjustment",
            _ if pays => "payment",
            _ => "obligation",
        };
        noun.into()
    }

    /// `the transfer of Bakery AG`, `the warranty “Output”`.
    pub(crate) fn claim_words(&self, claim: ClaimId) -> String {
        let (declared, words) = (&self.claims[claim], self.own_claim_words(claim));
        match declared.triggers[..] {
            [trigger] if self.made_from.contains_key(&declared.object) => {
                format!("{words} under {}", self.claim_words(trigger))
            }
            _ => words,
        }
    }

    /// As [`Self::claim_words`], without the trigger that an `Each` made it for.
    pub(crate) fn own_claim_words(&self, claim: ClaimId) -> String {
        let noun = self.claim_noun(claim);
        let declared = &self.claims[claim];
        match self
            .text(declared.object, Attribute::Name)
            .filter(|_| declared.transfers().next().is_none())
        {
            Some(name) if name.to_lowercase().split(' ').any(|word| word == noun) => {
                format!("the {}", name.strip_prefix("the ").unwrap_or(name))
            }
            Some(name) => format!("the {noun} “{name}”"),
            None if self.has_namesake(claim, &noun) => {
                format!("the {noun} “{}”", self.objects[declared.object].name)
            }
            None => format!("the {noun}"),
        }
    }

    /// Whether another claim of the same block would be called the same.
    fn has_namesake(&self, claim: ClaimId, noun: &str) -> bool {
        let in_block = |other: &ClaimId| self.claims[*other].block == self.claims[claim].block;
        let (before, after) = (
            (0..claim).rev().take_while(in_block),
            (claim + 1..self.claims.len()).take_while(in_block),
        );
        before.chain(after).take(20).any(|other| self.claim_noun(other) == noun)
    }

    /// `the transfer of Bakery AG (clause 1.1)`.
    pub(crate) fn claim_cited(&self, claim: ClaimId) -> String {
        format!("{} ({})", self.claim_words(claim), self.cite(self.claims[claim].block))
    }
}
