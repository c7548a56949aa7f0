//! What needs Chromium. The modules mirror `src`.

mod chromium;
#[path = "../common/mod.rs"]
mod common;
#[allow(dead_code, reason = "only the contracts are needed, not their findings")]
#[path = "../../benches/speed/generate.rs"]
mod generate;
mod page;

mod web {
    mod editor;
    mod questions;
    mod review;
}
mod output {
    mod agreement_report;
    mod diagrams;
    mod html_report;
}
