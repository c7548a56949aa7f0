//! The parts of a block that are objects and not lines.

use jsonc_parser::ast::{ObjectProp, Value};
use jsonc_parser::common::Ranged;

use super::{Reader, is_key};
use crate::base::words;
use crate::blocks::{CheckSource, Line, LineId, Located, Waiver, pasted};

pub(crate) const CHECK_KEYS: [&str; 2] = ["Check", "Checks"];
pub(crate) const WAIVER_KEYS: [&str; 3] = ["Waive", "Waiver", "Waivers"];

impl Reader<'_> {
    pub(super) fn checks(&mut self, value: &Value<'_>) -> Vec<CheckSource> {
        const SHAPE: &str = r#"A check has the form {"Holds": "formula", "Message": "text"}."#;
        let mut checks = Vec::new();
        for record in one_or_many(value) {
            match self.record(record, ["Holds", "Message", "Severity"]) {
                Ok([Some(holds), message, severity]) => {
                    // Any other value is the user's own note.
                    let is_warning =
                        severity.is_some_and(|it| it.text.trim().eq_ignore_ascii_case("warning"));
                    checks.push(CheckSource {
                        holds: self.located_line(holds),
                        message,
                        is_warning,
                    })
                }
                Ok(_) => self.stray_record(record, SHAPE),
                Err(cause) => self.stray_record(record, &format!("{cause} {SHAPE}")),
            }
        }
        checks
    }

    pub(super) fn waivers(&mut self, value: &Value<'_>) -> Vec<Waiver> {
        const SHAPE: &str =
            r#"A waiver has the form {"Rule": "…", "Reason": "…"}, and may name a "Claim"."#;
        let mut waivers = Vec::new();
        for record in one_or_many(value) {
            match self.record(record, ["Rule", "Claim", "Reason"]) {
                Ok([Some(rule), claim, Some(reason)]) => {
                    let claim =
                        claim.map(|claim| claim.text.trim().trim_start_matches('$').to_owned());
                    waivers.push(Waiver {
                        rule: self.located_line(rule),
                        claim,
                        reason: reason.text.trim().to_owned(),
                    });
                }
                Ok([Some(_), ..]) => {
                    self.stray_record(record, &format!("This waiver gives no reason. {SHAPE}"))
                }
                Ok(_) => self.stray_record(record, SHAPE),
                Err(cause) => self.stray_record(record, &format!("{cause} {SHAPE}")),
            }
        }
        waivers
    }

    /// Blocks under any key but `contract` would otherwise be left out without a word.
    pub(super) fn misplaced_blocks(&mut self, property: &ObjectProp<'_>) {
        let key = property.name.as_str();
        let has = |value: &Value<'_>, wanted: &str| {
            value
                .as_object()
                .is_some_and(|block| block.properties.iter().any(|field| is_key(field, wanted)))
        };
        if !key.starts_with('_')
            && one_or_many(&property.value)
                .any(|value| has(value, "ID") && (has(value, "Assignment") || has(value, "Object")))
        {
            let message = format!(
                "The blocks under `{key}` are not read. Move them into the list `contract`, or write `_{key}` to keep them aside."
            );
            self.stray(key, property.start() + 1, message);
        }
    }

    /// The text under each key, where it is not blank. An error is a sentence.
    fn record<const N: usize>(
        &mut self,
        value: &Value<'_>,
        keys: [&str; N],
    ) -> Result<[Option<Located>; N], String> {
        let mut fields = [const { None }; N];
        for property in &value.as_object().ok_or("This is no object.")?.properties {
            let key = property.name.as_str();
            match keys.iter().position(|known| is_key(property, known)) {
                Some(index) => self
                    .single(property, &mut fields[index])
                    .map_err(|refusal| format!("{}.", words::capitalised(&refusal.cause)))?,
                // Other keys, such as who agreed and when, are the user's own.
                None => words::nearest(key, keys).map_or(Ok(()), |meant| {
                    Err(format!("`{key}` is not read.{}", words::did_you_mean(Some(meant))))
                })?,
            }
        }
        Ok(fields.map(|field: Option<Located>| field.filter(|field| !field.text.trim().is_empty())))
    }

    fn located_line(&mut self, Located { text, place, spelling }: Located) -> LineId {
        self.document.lines.push(Line {
            text: pasted::plain_line(&text),
            place,
            block: 0,
            spelling,
        });
        self.document.lines.len() - 1
    }

    pub(super) fn stray_record(&mut self, record: &Value<'_>, message: &str) {
        let written: Vec<&str> =
            self.json[record.start()..record.end()].split_whitespace().take(40).collect();
        self.stray(&words::shortened(&written.join(" "), 80), record.start(), message.into());
    }
}

pub(super) fn one_or_many<'v>(value: &'v Value<'v>) -> impl Iterator<Item = &'v Value<'v>> {
    let values = value.as_array().map_or(std::slice::from_ref(value), |list| &list.elements);
    values.iter().filter(|value| !matches!(value, Value::NullKeyword(_)))
}
