//! Rules and severities as a client reads them.

use maud::{Markup, html};

use crate::base::rule::Severity;
use crate::base::words;
pub(super) use crate::output::report::headlines::headline;

pub(super) const NOT_REPLAYED: &str =
    "This has an irrational value, so it could not be confirmed against the contract.";

/// Each severity has a shape of its own, for those who do not see its colour.
pub(super) fn sign(severity: Severity) -> Markup {
    let sign = match severity {
        Severity::Error => "⚑",
        Severity::Warning => "△",
        Severity::Waived => "○",
        Severity::Note => "◇",
    };
    html! { span aria-hidden="true" { (sign) " " } }
}

/// `⚑ Error 2`, for the finding with that index.
pub(super) fn badge(severity: Severity, index: usize) -> Markup {
    html! {
        span class={ "badge " (severity.name()) } {
            (sign(severity)) (words::capitalised(severity.name())) " " (index + 1)
        }
    }
}
