//! Reads a block's ranges, roles and marks of words only.

use jsonc_parser::ast::{ObjectProp, Value};
use jsonc_parser::common::Ranged;
use serde::de::DeserializeOwned;

use super::records::one_or_many;
use super::{Reader, is_key};
use crate::base::words;
use crate::blocks::annotations::{
    Annotations, Described, PARAMETERS_KEY, ROLES_KEY, WORDS_ONLY_KEY,
};
use crate::blocks::data;

impl Reader<'_> {
    pub(super) fn annotate(&mut self, property: &ObjectProp<'_>, annotations: &mut Annotations) {
        let values = one_or_many(&property.value);
        annotations.is_a_copy |= is_key(property, "Clause");
        if is_key(property, PARAMETERS_KEY) {
            let is_described = |value: &&Value<'_>| {
                let mut keys = value.as_object().into_iter().flat_map(|it| &it.properties);
                keys.any(|key| Described::KEYS.contains(&key.name.as_str()))
            };
            for value in values.filter(is_described) {
                let place = self.cursor.place(value.start());
                annotations.parameters.extend(self.typed(value).map(|it| (it, place)));
            }
        } else if is_key(property, WORDS_ONLY_KEY) {
            values.for_each(|value| annotations.words_only.extend(self.typed(value)));
        } else if is_key(property, ROLES_KEY) {
            const SHAPE: &str = r#"Roles have the form {"role": "name"}."#;
            for value in values {
                let Some(roles) = value.as_object() else {
                    self.stray_record(value, SHAPE);
                    continue;
                };
                for role in &roles.properties {
                    match role.value.as_string_lit() {
                        Some(name) => annotations.roles.push((
                            role.name.as_str().to_owned(),
                            name.value.trim().to_owned(),
                            self.cursor.place(role.start() + 1),
                        )),
                        None => self.stray_record(&role.value, SHAPE),
                    }
                }
            }
        }
    }

    fn typed<T: DeserializeOwned>(&mut self, value: &Value<'_>) -> Option<T> {
        let read = data::read(&self.json.as_bytes()[value.start()..value.end()]);
        let refuse = |cause: &str| format!("{}.", words::capitalised(cause));
        read.map_err(|refusal| self.stray_record(value, &refuse(&refusal.cause))).ok()
    }
}
