//! Where a contract has no execution, every query about executions is unsat and tells nothing.
//! Each is then put to the claims that it concerns alone.

use super::CheckState;
use super::check_state::execution_rules;
use crate::base::rule::Verdict;
use crate::contract::ClaimId;
use crate::contract::replay::Rules;
use crate::encode::Query;
use crate::smt::Scope;

/// The same goals in a narrower scope. What the whole query lifts stays lifted.
pub(super) fn local_query(whole: &Query, scope: Scope, question: String) -> Query {
    Query {
        id: format!("local-{}", whole.id),
        is_follow_up: true,
        question,
        scope: Scope { lifted: whole.scope.lifted, ..scope },
        ..whole.clone()
    }
}

/// The rules of these claims alone, with nothing to settle.
pub(super) fn local_rules(claims: impl IntoIterator<Item = ClaimId>) -> Rules {
    Rules { claims: claims.into_iter().collect(), settled: Vec::new(), lifted: None }
}

impl CheckState<'_> {
    /// The query to ask. If that is the local one, the whole one is noted as skipped.
    pub(super) fn whole_or_local(
        &mut self,
        whole: Query,
        local: impl FnOnce(&Query) -> Query,
    ) -> Query {
        if self.executable != Verdict::Unsat {
            return whole;
        }
        let local = local(&whole);
        self.skip(whole);
        local
    }

    /// What a model of that query must obey. `related` are the claims of the local one.
    pub(super) fn whole_or_local_rules(&self, related: impl IntoIterator<Item = ClaimId>) -> Rules {
        match self.executable {
            Verdict::Unsat => local_rules(related),
            _ => execution_rules(self.encoded),
        }
    }
}
