//! Contracts that are large enough to be cut into parts give exactly their seeded findings.

use crate::common;
use crate::generate::{self, Shape};

fn finds_what_was_seeded(solver: &str) {
    for (name, shape) in [("usual", Shape::Usual)].into_iter().chain(Shape::VARIATIONS) {
        let seeded = generate::contract(60, shape);
        let report = common::check(&seeded.blocks.into(), solver);
        assert_eq!(generate::found(&report), (seeded.findings, seeded.cost), "{name}");
    }
}

#[test]
fn z3_finds_what_was_seeded() {
    finds_what_was_seeded("z3");
}

#[test]
fn cvc5_finds_what_was_seeded() {
    finds_what_was_seeded("cvc5");
}
