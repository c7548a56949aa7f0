//! The few shapes in which agreements tie one value to another. Each is a file.

mod naming;

use super::Builder;

/// Roles come first, since shapes use them.
pub(super) const ALL: &[fn(&mut Builder<'_>)] = &[naming::read];
