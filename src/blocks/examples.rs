//! The example contracts that are built into the program.

/// Each example's name and file.
pub(crate) const EXAMPLES: &[(&str, &str)] = &[
    ("bakery", include_str!("../../blocks/examples/bakery.json")),
    ("bakery-repaired", include_str!("../../blocks/examples/bakery-repaired.json")),
];
