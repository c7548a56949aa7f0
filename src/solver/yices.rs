//! Yices 2. Its nonlinear engine gives no cores.

use super::{Abilities, Files, Profile};
use crate::smt::Dialect;

pub(super) const PROFILE: Profile = Profile {
    name: "yices",
    program: "yices-smt2",
    arguments: &["--incremental"],
    // Without the argument, the value of an array is a name that says nothing.
    files: Files {
        arguments: &["--smt2-model-format"],
        has_narrow_all: true,
        has_plain_quantifiers: true,
    },
    abilities: Abilities { soft: false, cores: true, nonlinear: true },
    dialect: Dialect::PORTABLE,
    one_logic: false,
    // 2.6.5 overwrites the names of the assumptions with the words of the next command.
    has_fleeting_cores: true,
    how_to_get: "To get yices, run `clausewise solvers install yices`.",
};
