//! Dismissing a finding, and bringing it back.

use serde::Deserialize;

use super::Review;
use super::work::Checked;
use crate::analysis::Finding;
use crate::web::message::{Answer, Refusal, Request};
use crate::wording::waivers;

#[derive(Deserialize)]
struct Body {
    /// Its index in the report.
    finding: usize,
    #[serde(default)]
    why: String,
}

pub(super) fn dismiss(review: &Review, request: &Request) -> Answer {
    let Body { finding, why } = request.json()?;
    review.with_shown(request, |checked| {
        let finding = chosen(&checked, finding)?;
        review.change_reading(|file| {
            if why.trim().is_empty() {
                return Err("Give the reason why this finding is dismissed.".into());
            }
            file.waive.push(waivers::waiver(checked.agreement, finding, why.trim()));
            Ok(vec!["The finding is dismissed.".into()])
        })
    })
}

pub(super) fn restore(review: &Review, request: &Request) -> Answer {
    let Body { finding, .. } = request.json()?;
    review.with_shown(request, |checked| {
        let finding = chosen(&checked, finding)?;
        review.change_reading(|file| {
            match waivers::lift(checked.agreement, finding, &mut file.waive) {
                true => Ok(vec!["The finding is back.".into()]),
                false => Err("This finding is not dismissed.".into()),
            }
        })
    })
}

fn chosen<'a>(checked: &Checked<'a>, index: usize) -> Answer<&'a Finding> {
    checked.report.findings.get(index).ok_or_else(|| Refusal::not_found("finding"))
}
