//! The brief that a person takes to a language model, and the answer that they bring back.

use serde_json::json;

use super::Review;
use crate::assistant::answer::Answer as ModelAnswer;
use crate::assistant::brief::Brief;
use crate::base::decode;
use crate::web::message::{Answer, Reply, Request};

pub(super) fn brief(review: &Review, request: &Request) -> Answer {
    review.with_shown(request, |checked| {
        let brief = Brief::new(checked.agreement);
        if brief.whole().is_empty() {
            return Err("The agreement has no amount, date, period or name to ask about."
                .to_owned()
                .into());
        }
        Ok(Reply::json(&json!({"brief": brief.text(&brief.whole(), None, 0)})))
    })
}

pub(super) fn answer(review: &Review, request: &Request) -> Answer {
    review.with_shown(request, |checked| {
        let brief = Brief::new(checked.agreement);
        let unusable = |cause: String| format!("The answer cannot be used: {cause}.");
        let text = decode::text(&request.body).map_err(|refusal| unusable(refusal.cause))?;
        let mut answer = ModelAnswer::read(&brief, &text).map_err(unusable)?;
        review.change_reading(|file| {
            let recorded = answer.record(&brief, &brief.whole(), file)?;
            let cut = "The answer is cut off or broken. Ask for the rest, and add it the same way.";
            let mut sentences = vec![format!("Added {}.", recorded.in_words())];
            sentences.extend((!answer.is_whole).then(|| cut.to_owned()));
            sentences.append(&mut answer.dropped);
            Ok(sentences)
        })
    })
}
