//! A reading file: places, roles and ties that a person or a model wrote down, and what they dismiss.

mod named;
mod validate;

use std::io;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use super::deal::formulas;
use crate::base::lock::Lock;
use crate::base::{decode, files, limits};
pub(crate) use named::Named;
pub(crate) use validate::Holding;

pub(crate) const SCHEMA: &str = include_str!("schema.json");
pub(crate) const EXTENSION: &str = "reading.json";
const FORMAT: u32 = 1;

#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(deny_unknown_fields, expecting = "a reading: an object with `format`, `places` and `ties`")]
pub(crate) struct ReadingFile {
    #[serde(rename = "$schema", default, skip_serializing_if = "Option::is_none")]
    schema: Option<String>,
    format: u32,
    /// Of each role and tie that names none.
    #[serde(default)]
    pub author: Author,
    #[serde(default)]
    pub places: Named<Quote>,
    /// `None` takes away a role that the built-in reader gave.
    #[serde(default, skip_serializing_if = "Named::is_empty")]
    pub roles: Named<Option<Role>>,
    #[serde(default)]
    pub ties: Vec<Tie>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub withdraw: Vec<Withdrawal>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub waive: Vec<Waiver>,
    /// A fingerprint of each passage that a model was asked about.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub asked: Vec<String>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Author {
    BuiltIn,
    Model,
    #[default]
    Person,
}

/// Words of the draft that the file was written for. A passage of a report is one too.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
#[serde(deny_unknown_fields, expecting = "an object with `prefix`, `exact` and `suffix`")]
pub(crate) struct Quote {
    /// Where it stood. It tells apart passages with the very same words, where there is no `rival`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub clause: Option<String>,
    #[serde(default)]
    pub prefix: String,
    pub exact: String,
    #[serde(default)]
    pub suffix: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub role: Option<String>,
    /// Whether it is a name even if it holds a figure.
    #[serde(rename = "name", default, skip_serializing_if = "std::ops::Not::not")]
    pub is_name: bool,
    /// How like it, in percent, the likest other place of that draft was. A match must be better.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub rival: Option<u32>,
    /// Whether no like place had the same `exact`. One that still has it need not beat the rival.
    #[serde(rename = "unique", default, skip_serializing_if = "std::ops::Not::not")]
    pub is_unique: bool,
    /// Which of how many it was, where that draft had the very same words several times.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub occurrence: Option<[usize; 2]>,
    #[serde(default, rename = "page", skip_serializing)]
    _page: Option<u32>,
    #[serde(default, rename = "line", skip_serializing)]
    _line: Option<u32>,
    #[serde(default, rename = "supporting", skip_serializing)]
    _supporting: bool,
    #[serde(default, rename = "was", skip_serializing)]
    _was: Option<String>,
    #[serde(default, rename = "needs", skip_serializing)]
    _needs: Option<String>,
}

/// A formula, or places of names, or words with the places that they rest on.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
#[serde(deny_unknown_fields, expecting = "an object with `formula`, or with `places`")]
pub(crate) struct Role {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub formula: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub words: Option<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub places: Vec<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub author: Option<Author>,
}

#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(deny_unknown_fields, expecting = "a tie: an object with `holds` and `why`")]
pub(crate) struct Tie {
    pub holds: String,
    pub why: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub author: Option<Author>,
}

/// Takes back each built-in tie that rests on all of these passages.
#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(deny_unknown_fields, expecting = "an object with `passages` and `why`")]
pub(crate) struct Withdrawal {
    pub passages: Vec<Quote>,
    pub why: String,
}

#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(deny_unknown_fields, expecting = "an object with `rule`, `passages` and `why`")]
pub(crate) struct Waiver {
    pub rule: String,
    pub passages: Vec<Quote>,
    pub why: String,
}

/// Where an agreement's reading file is looked for: `deal.reading.json` beside `deal.docx`.
pub(crate) fn beside(agreement: &Path) -> PathBuf {
    agreement.with_extension(EXTENSION)
}

/// Drafts that are compared share one reading file: that of the first which has one beside it.
pub(crate) fn shared_by<'a>(drafts: impl IntoIterator<Item = &'a Path>) -> Option<PathBuf> {
    drafts.into_iter().map(beside).find(|file| file.is_file())
}

impl Author {
    pub fn name(self) -> &'static str {
        match self {
            Self::BuiltIn => "built-in",
            Self::Model => "model",
            Self::Person => "person",
        }
    }
}

impl Quote {
    pub fn new(prefix: &str, exact: &str, suffix: &str) -> Self {
        let [prefix, exact, suffix] = [prefix, exact, suffix].map(str::to_owned);
        Self { prefix, exact, suffix, ..Self::default() }
    }
}

impl ReadingFile {
    pub fn new(author: Author) -> Self {
        let (places, roles, ties, withdraw, waive, asked) = Default::default();
        Self { schema: None, format: FORMAT, author, places, roles, ties, withdraw, waive, asked }
    }

    /// An error names the place and the cause, and not the file.
    pub fn read(bytes: &[u8]) -> Result<Self, String> {
        if bytes.len() > limits::FILE_BYTES {
            return Err(format!("it is larger than the limit of {} MiB", limits::FILE_BYTES >> 20));
        }
        let text = decode::text(bytes).map_err(|refusal| {
            format!(
                "{} at line {} column {}",
                refusal.cause, refusal.place.line, refusal.place.column
            )
        })?;
        // A later format may have other keys, which are then not the cause.
        let json: serde_json::Value = serde_json::from_str(&text).map_err(|it| it.to_string())?;
        if let Some(other) = json["format"].as_u64().filter(|it| *it != u64::from(FORMAT)) {
            return Err(format!("it has format {other}, and this version reads format {FORMAT}"));
        }
        let mut file: Self = serde_json::from_str(&text).map_err(|error| error.to_string())?;
        let roles = file.roles.0.iter_mut().filter_map(|(_, role)| role.as_mut()?.formula.as_mut());
        for formula in file.ties.iter_mut().map(|tie| &mut tie.holds).chain(roles) {
            *formula = formulas::with_whole_periods(formula);
        }
        validate::file(&file).map(|()| file)
    }

    pub fn bytes(&self) -> Vec<u8> {
        format!("{:#}\n", serde_json::json!(self)).into_bytes()
    }

    /// What is saved must open again.
    pub fn checked_bytes(&self) -> Result<Vec<u8>, String> {
        let bytes = self.bytes();
        Self::read(&bytes).map_err(|cause| format!("the reading would not open: {cause}"))?;
        Ok(bytes)
    }

    /// Changes the file as it is now, under a lock, so that no other program's change is lost.
    /// One that does not exist starts as `author`'s. Gives the new file, and what `change` gives.
    pub fn change<T>(
        path: &Path,
        author: Author,
        change: impl FnOnce(&mut Self) -> Result<T, String>,
    ) -> Result<(Self, T), String> {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let cannot = |verb: &str, error: io::Error| format!("{name}: cannot be {verb}: {error}");
        let _lock = Lock::take(path).map_err(|error| cannot("written", error))?;
        let mut file = match path.is_file() {
            true => Self::read(&std::fs::read(path).map_err(|error| cannot("read", error))?)
                .map_err(|cause| {
                    format!("{name}: this is no reading file, and is left as it is: {cause}")
                })?,
            false => Self::new(author),
        };
        if path.metadata().is_ok_and(|found| found.permissions().readonly()) {
            return Err(format!("{name}: is read-only, and is left as it is"));
        }
        let result = change(&mut file)?;
        files::write_atomically(path, &file.checked_bytes()?)
            .map_err(|error| cannot("written", error))?;
        Ok((file, result))
    }

    /// Takes out each place that no tie and no role names, unless it is one of `kept`.
    pub fn drop_unused_places(&mut self, kept: &Named<Quote>) {
        let roles = self.all_roles().into_iter().filter_map(|(_, role)| role);
        let of_roles = roles.flat_map(|it| it.formula.map_or(it.places, |it| formulas::names(&it)));
        let of_ties = self.ties.iter().flat_map(|tie| formulas::names(&tie.holds));
        let kept = kept.0.iter().map(|(name, _)| name.clone());
        let used: FxHashSet<String> = of_roles.chain(of_ties).chain(kept).collect();
        self.places.0.retain(|(name, _)| used.contains(name));
    }

    /// Those under `roles`, and those that places name.
    pub fn all_roles(&self) -> Vec<(String, Option<Role>)> {
        let mut roles = self.roles.0.clone();
        for (place, quote) in &self.places.0 {
            let Some(name) = &quote.role else { continue };
            match roles.iter_mut().find(|(known, _)| known == name) {
                Some((_, role)) => role.get_or_insert_default().places.push(place.clone()),
                None => {
                    let role = Role { places: vec![place.clone()], ..Role::default() };
                    roles.push((name.clone(), Some(role)));
                }
            }
        }
        roles
    }
}
