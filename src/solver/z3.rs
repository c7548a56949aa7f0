//! z3, from Debian or from PyPI's `z3-solver`.

use super::{Abilities, Files, Profile};
use crate::smt::Dialect;

pub(super) const PROFILE: Profile = Profile {
    name: "z3",
    program: "z3",
    arguments: &["-in", "-smt2"],
    files: Files::PLAIN,
    abilities: Abilities { soft: true, cores: true, nonlinear: true },
    dialect: Dialect {
        // With its default engine, 4.8.12 returns models that are not the cheapest, without a word.
        soft_options: Some("(set-option :opt.maxsat_engine wmax)\n"),
        has_nonlinear_cores: true,
        nonlinear_options: &[],
    },
    one_logic: true,
    has_fleeting_cores: false,
    how_to_get: "To get z3, run `clausewise solvers install`.",
};
