//! Yices 2. Its nonlinear engine gives no cores.

use super::{Abilities, Profile};
use crate::smt::Dialect;

pub(super) const PROFILE: Profile = Profile {
    name: "yices",
    program: "yices-smt2",
    arguments: &["--incremental"],
    whole_arguments: &[],
    abilities: Abilities { soft: false, cores: true, nonlinear: true },
    dialect: Dialect { soft_options: None, has_nonlinear_cores: false, nonlinear_options: "" },
    one_logic: false,
    // 2.6.5 overwrites the names of the assumptions with the words of the next command.
    has_fleeting_cores: true,
    how_to_get: "To get yices, run `clausewise solvers install yices` (no root needed).",
};
