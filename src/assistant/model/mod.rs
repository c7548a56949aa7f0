//! Has a language model answer a brief, in as many parts as its context needs.

mod chat;
mod endpoint;

use std::collections::VecDeque;
use std::path::Path;

use super::answer::{Answer, Recorded};
use super::brief::{Brief, Part};
use crate::base::words;
use crate::reading::file::{Author, ReadingFile};
pub(crate) use chat::Chat;
use chat::{Failure, Message};
pub(crate) use endpoint::Endpoint;

/// IDs and figures make a brief dearer than prose.
const BYTES_A_TOKEN: usize = 3;
/// A model that never comes to an end would otherwise be asked about each passage alone.
const MOST_HALVINGS: usize = 3;
const MOST_SENT_BACK: usize = 40;

pub(crate) struct Interview<'a> {
    pub chat: &'a Chat,
    pub brief: &'a Brief<'a>,
    /// The size of the model's context, in tokens.
    pub context: usize,
    /// The reading file. It is changed after each part, so that no finished part is lost.
    pub path: &'a Path,
    pub tell: &'a dyn Fn(&str),
}

#[derive(Default)]
pub(crate) struct Outcome {
    pub recorded: Recorded,
    /// How many passages got no whole answer.
    pub unanswered: usize,
    /// Why the model was not asked about the rest.
    pub failure: Option<String>,
}

impl Interview<'_> {
    /// An error is one of saving.
    pub fn run(&self, wanted: &Part, file: &mut ReadingFile) -> Result<Outcome, String> {
        // Two fifths of the context stay free for the answer, and for sending ties back.
        let mut bytes = self.context.saturating_mul(BYTES_A_TOKEN) / 5 * 3;
        let mut parts: VecDeque<(Part, usize)> =
            self.brief.split(wanted, bytes).into_iter().map(|it| (it, 0)).collect();
        let (mut outcome, mut done) = (Outcome::default(), 0);
        while let Some((part, halvings)) = parts.pop_front() {
            let passages = words::count(part.len(), "passage");
            (self.tell)(&format!("Part {} of {}: {passages}", done + 1, done + 1 + parts.len()));
            let text = self.brief.text(&part, Some(file), bytes);
            let (answers, is_cut_off) = match self.answers(&text) {
                Ok(answered) => answered,
                Err(Failure::TooLong) if part.len() > 1 => {
                    (self.tell)("That is too long for the model, so it is split");
                    bytes = text.len() * 2 / 3;
                    let rest = part
                        .halves()
                        .into_iter()
                        .flatten()
                        .chain(parts.drain(..).map(|(part, _)| part));
                    parts = rest
                        .flat_map(|it| self.brief.split(&it, bytes))
                        .map(|it| (it, 0))
                        .collect();
                    continue;
                }
                Err(failure) => {
                    outcome.unanswered +=
                        part.len() + parts.iter().map(|(it, _)| it.len()).sum::<usize>();
                    outcome.failure = Some(match failure {
                        Failure::TooLong => "not even one passage fits the model's context; give the model a larger one".into(),
                        Failure::Passing(cause, _) | Failure::Lasting(cause) => cause,
                    });
                    break;
                }
            };
            let is_answered = answers.iter().any(Answer::settles);
            for mut answer in answers {
                let record = |now: &mut _| answer.record(self.brief, &part, now);
                let (changed, recorded) = ReadingFile::change(self.path, Author::Model, record)?;
                *file = changed;
                answer.dropped.iter().for_each(|dropped| (self.tell)(dropped));
                outcome.recorded.ties += recorded.ties;
                outcome.recorded.roles += recorded.roles;
            }
            match part.halves().filter(|_| is_cut_off && halvings < MOST_HALVINGS) {
                Some(halves) => {
                    (self.tell)("The answer was cut off, so the part is asked again in halves");
                    halves
                        .into_iter()
                        .rev()
                        .for_each(|half| parts.push_front((half, halvings + 1)));
                }
                None => {
                    done += 1;
                    outcome.unanswered += if is_answered { 0 } else { part.len() };
                }
            }
        }
        Ok(outcome)
    }

    /// The answer, and a second one if something was refused and sent back; and whether the first was cut off.
    fn answers(&self, brief: &str) -> Result<(Vec<Answer>, bool), Failure> {
        let question = Message { role: "user", content: brief };
        let reply = self.chat.ask(std::slice::from_ref(&question), self.tell)?;
        let mut answers = Vec::new();
        let complaint = match Answer::read(self.brief, &reply.text) {
            Ok(mut answer) => {
                answer.is_whole &= !reply.is_cut_off;
                let dropped = answer
                    .dropped
                    .iter()
                    .take(MOST_SENT_BACK)
                    .cloned()
                    .collect::<Vec<_>>()
                    .join("\n");
                let complaint = match answer.is_whole {
                    true if dropped.is_empty() => None,
                    true => Some(format!(
                        "{dropped}\n\nThe rest is kept. Answer in the same form with these alone, mended. Leave out what cannot be mended."
                    )),
                    false => Some(format!(
                        "{dropped}\n\nYour answer is no whole JSON object. Give it again."
                    )),
                };
                answers.push(answer);
                complaint
            }
            Err(cause) => {
                (self.tell)(&format!("The answer cannot be used: {cause}"));
                Some(format!(
                    "Your answer cannot be used: {cause}. Give one JSON object, as the brief says."
                ))
            }
        };
        if let Some(complaint) = complaint.filter(|_| !reply.is_cut_off) {
            (self.tell)("What was refused is sent back");
            let messages = [
                question,
                Message { role: "assistant", content: &reply.text },
                Message { role: "user", content: complaint.trim() },
            ];
            // The first answer is worth keeping, whatever becomes of the second.
            match self.chat.ask(&messages, self.tell).map(|it| Answer::read(self.brief, &it.text)) {
                Ok(Ok(answer)) => answers.push(answer),
                Ok(Err(cause)) => {
                    (self.tell)(&format!("The second answer cannot be used: {cause}"))
                }
                Err(Failure::TooLong) => {
                    (self.tell)("There is no room for that in the model's context")
                }
                Err(failure) if answers.is_empty() => return Err(failure),
                Err(Failure::Passing(cause, _) | Failure::Lasting(cause)) => (self.tell)(&cause),
            }
        }
        Ok((answers, reply.is_cut_off))
    }
}
