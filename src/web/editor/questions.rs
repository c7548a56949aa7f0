//! Runs questions about the draft. Each has a solver of its own, so that no check waits for it.

use std::sync::Arc;

use super::App;
use super::draft::Version;
use crate::analysis::Checker;
use crate::web::message::{Answer, Refusal, Request};

impl App {
    /// Answers for the request's `revision` and `solver`. What cancels a check cancels this too, and
    /// so does a newer question of the same kind.
    pub(super) fn ask<T>(
        &self,
        kind: &'static str,
        request: &Request,
        work: impl FnOnce(&mut Checker, &Arc<Version>) -> Answer<T>,
    ) -> Answer<T> {
        let options = self.checks.options(request.optional("solver").as_deref())?;
        let mut editor = self.editor();
        let version = editor.at(request.parameter("revision")?)?;
        let cancellation = editor.begin_question(kind, options.solver.label());
        drop(editor);
        Checker::new(options.clone())
            .unless(&cancellation, |checker| work(checker, &version))
            .ok_or_else(Refusal::stale)?
    }
}
