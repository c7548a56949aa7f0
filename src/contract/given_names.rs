//! The names that a contract gives, which are printed as they are written.

use super::{Attribute, Contract};
use crate::base::words;

impl Contract {
    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        let named = self.texts.iter().filter(|((_, attribute), _)| *attribute == Attribute::Name);
        named.flat_map(|(_, names)| names).map(|(name, _)| name.as_str())
    }

    /// The text as the start of a sentence. A name such as `adidas AG` keeps its small letter.
    pub(crate) fn capitalised(&self, text: &str) -> String {
        let opens_it = |name: &str| {
            let rest = text.strip_prefix(name).filter(|_| !name.is_empty());
            rest.is_some_and(|rest| !rest.starts_with(char::is_alphanumeric))
        };
        let may_be_name = text.starts_with(char::is_lowercase) && !text.starts_with("the ");
        if may_be_name && self.names().any(opens_it) {
            text.into()
        } else {
            words::capitalised(text)
        }
    }
}
