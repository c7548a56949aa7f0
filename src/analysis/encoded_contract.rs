//! A contract with its encoding: all that is needed to write a query.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::base::words;
use crate::contract::{Check, ClaimId, Contract};
use crate::encode::{Encoding, Goal};

/// Two of these and a prefix must fit in a file name.
const LONGEST_TAG: usize = 80;

pub(crate) struct EncodedContract<'a> {
    pub contract: &'a Contract,
    pub encoding: Arc<Encoding>,
    /// Each claim's part in the IDs of queries.
    tags: Vec<String>,
    check_tags: Vec<String>,
}

impl<'a> EncodedContract<'a> {
    pub fn new(contract: &'a Contract) -> Self {
        Self::with(contract, Arc::new(Encoding::new(contract)))
    }

    pub fn with(contract: &'a Contract, encoding: Arc<Encoding>) -> Self {
        let claims = (0..contract.claims.len()).map(|claim| contract.claim_id(claim).to_owned());
        let block_of = |check: &Check| contract.document.lines[check.line].block;
        let checks =
            contract.checks.chunk_by(|a, b| block_of(a) == block_of(b)).flat_map(|checks| {
                (1..=checks.len()).map(|number| {
                    format!("{}-{number}", contract.document.blocks[block_of(&checks[0])].id)
                })
            });
        Self { contract, encoding, tags: tags(claims), check_tags: tags(checks) }
    }

    pub(crate) fn query_id(&self, prefix: &str, claim: ClaimId) -> String {
        format!("{prefix}-{}", self.tags[claim])
    }

    pub(crate) fn check_id(&self, check: usize) -> String {
        format!("check-{}", self.check_tags[check])
    }

    /// A root is performed or met, if it arises.
    pub(crate) fn honoured(&self, root: ClaimId) -> Goal {
        let Goal { words, .. } = self.fulfilled(root);
        let proviso =
            if self.contract.claims[root].arisen.is_some() { " if it arises" } else { "" };
        Goal {
            term: self.encoding.honoured(self.contract, root),
            words: format!("{words}{proviso}"),
        }
    }

    pub(crate) fn performed(&self, claim: ClaimId) -> Goal {
        let words =
            format!("{} is {}", self.contract.claim_cited(claim), self.fulfilled_word(claim));
        Goal { term: self.encoding.performed(self.contract, claim), words }
    }

    /// It is performed, and not late.
    pub(crate) fn fulfilled(&self, claim: ClaimId) -> Goal {
        let Goal { words, .. } = self.performed(claim);
        let in_time = if self.contract.claims[claim].lateness.is_some() { " in time" } else { "" };
        Goal { term: self.encoding.fulfilled(self.contract, claim), words: words + in_time }
    }

    pub(crate) fn arisen(&self, claim: ClaimId) -> Goal {
        let words = format!("{} has arisen", self.contract.claim_cited(claim));
        Goal { term: self.encoding.arisen(self.contract, claim), words }
    }

    pub(crate) fn breached(&self, claim: ClaimId) -> Goal {
        let words = format!("{} is breached", self.contract.claim_cited(claim));
        Goal { term: self.encoding.breached(self.contract, claim), words }
    }

    pub(crate) fn fulfilled_word(&self, claim: ClaimId) -> &'static str {
        if self.contract.claims[claim].role == crate::contract::Role::Warranty {
            "met"
        } else {
            "performed"
        }
    }
}

/// The names, made safe as file names and distinct even where a file system ignores case.
pub(super) fn tags(names: impl Iterator<Item = String>) -> Vec<String> {
    let mut taken = FxHashSet::default();
    let tag = |(index, name): (usize, String)| {
        let safe = |letter: char| {
            if letter.is_alphanumeric() || "_-.".contains(letter) { letter } else { '_' }
        };
        let mut tag = String::new();
        for letter in words::printable(&name).chars().map(safe) {
            if tag.len() < LONGEST_TAG {
                tag.push(letter);
            }
        }
        if taken.insert(tag.to_lowercase()) { tag } else { format!("{tag}~{index}") }
    };
    names.enumerate().map(tag).collect()
}
