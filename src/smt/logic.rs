//! The name of the logic that terms are in.

use super::{Sort, Term};

/// What a solver process is set to, before it is known what it will be asked.
pub(crate) const LINEAR_LOGIC: &str = "QF_AUFLIRA";
pub(crate) const NONLINEAR_LOGIC: &str = "QF_NIRA";

/// The narrowest logic that has the sorts and the products of these terms.
pub(super) fn narrowest(terms: &[&Term]) -> &'static str {
    let (mut integers, mut reals, mut products) = (false, false, false);
    for term in terms {
        term.walk(&mut |part| {
            integers |= part.sort() == Sort::Int;
            reals |= part.sort() == Sort::Real;
            products |= part.is_nonlinear_step();
        });
    }
    match (integers, reals, products) {
        (false, false, _) => "QF_UF",
        (true, false, false) => "QF_LIA",
        (false, true, false) => "QF_LRA",
        (true, true, false) => "QF_LIRA",
        (true, false, true) => "QF_NIA",
        (false, true, true) => "QF_NRA",
        (true, true, true) => NONLINEAR_LOGIC,
    }
}
