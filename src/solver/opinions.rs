//! What a second solver has made of the `unsat` answers about one contract.

#[derive(Default)]
pub(crate) struct Opinions {
    /// The query that is being answered.
    pub(super) query: String,
    pub confirmed: usize,
    /// They are kept, since a caller may take a failure as a reason to try another way.
    pub doubts: Vec<Doubt>,
}

/// An `unsat` that the second solver did not confirm.
pub(crate) struct Doubt {
    pub query: String,
    pub reason: String,
    /// Where the second solver has a model: a file with what both were asked.
    pub script: Option<String>,
}

impl Opinions {
    pub(super) fn doubt(&mut self, reason: String, script: Option<String>) {
        self.doubts.push(Doubt { query: self.query.clone(), reason, script });
    }

    /// Whether the second solver has failed to answer in this query.
    pub(super) fn is_undecided(&self) -> bool {
        self.doubts.last().is_some_and(|last| last.query == self.query && last.script.is_none())
    }
}
