//! The edits that the page can make.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::json;

use super::file::view_after;
use crate::base::rule::Rule;
use crate::base::words::is_name_character;
use crate::blocks::BlockId;
use crate::blocks::edit::{Entry, List};
use crate::blocks::parameter::Kind;
use crate::library::{Draft, Library, Parameter, ParameterValue, Step, Use};
use crate::output::prose::{self, Document};
use crate::reading::import::{self, Suggestion};
use crate::values::language::Language;
use crate::web::editor::App;
use crate::web::editor::fields::Fields;
use crate::web::message::{self, Answer, Request};

#[derive(Deserialize)]
struct Body {
    revision: u64,
    edit: Edit,
    #[serde(default)]
    merge: bool,
}

#[derive(Deserialize)]
#[serde(tag = "op", rename_all = "kebab-case")]
enum Edit {
    SetField {
        block: String,
        left: String,
        values: Vec<String>,
    },
    SetText {
        block: String,
        lang: String,
        text: String,
    },
    SetLogic {
        block: String,
        objects: Vec<String>,
        assignments: Vec<String>,
        checks: Vec<Check>,
    },
    AddClause {
        clause: String,
        after: Option<String>,
        #[serde(default)]
        values: BTreeMap<String, ParameterValue>,
    },
    AddText {
        after: Option<String>,
    },
    Move {
        block: String,
        after: Option<String>,
    },
    Remove {
        block: String,
    },
    UseTemplate {
        name: String,
    },
    Accept {
        block: String,
        suggestion: usize,
        #[serde(default)]
        values: BTreeMap<String, String>,
    },
    Dismiss {
        block: String,
        suggestion: usize,
    },
    Waive {
        block: String,
        rule: String,
        claim: Option<String>,
        reason: String,
    },
    Unwaive {
        block: String,
        waiver: usize,
    },
}

#[derive(Deserialize)]
struct Check {
    holds: String,
    message: Option<String>,
}

pub(super) fn edit(app: &App, request: &Request) -> Answer {
    let Body { revision, edit, merge } = request.json()?;
    view_after(app, request, |editor| {
        let mut draft = editor.at(revision)?.draft()?;
        let added = apply(edit, &mut draft, &app.library)?;
        editor.change(draft.bytes(), merge)?;
        Ok(added.map(|id| ("focus", id.into())))
    })
}

/// Returns the ID of a block that it adds.
fn apply(edit: Edit, draft: &mut Draft, library: &Library) -> Answer<Option<String>> {
    match edit {
        Edit::SetField { block, left, values } => {
            let block = draft.block(&block)?;
            draft.set_values(block, &parameter(draft, block, &left)?, &values)?;
        }
        Edit::SetText { block, lang, text } => {
            let block = draft.block(&block)?;
            let key = text_key(draft, block, message::language(&lang)?);
            draft.file.set_string(block, key, &text);
        }
        Edit::SetLogic { block, objects, assignments, checks } => {
            let block = draft.block(&block)?;
            let lines =
                |lines: Vec<String>| lines.into_iter().map(Entry::of_line).collect::<Vec<_>>();
            let check = |check: Check| Entry {
                line: check.holds,
                message: check.message.unwrap_or_default(),
            };
            let checks: Vec<Entry> = checks.into_iter().map(check).collect();
            draft.file.set_entries(block, List::Declarations, &lines(objects));
            draft.file.set_entries(block, List::Assignments, &lines(assignments));
            draft.file.set_entries(block, List::Checks, &checks);
        }
        Edit::AddClause { clause, after, values } => {
            let step = Step::Clause(Use { clause, settings: values, id: None });
            let added = draft.add(library, &[step], after.as_deref(), prose::is_heading_only)?;
            *draft = added.draft;
            return Ok(Some(draft.contract.document.blocks[added.first].id.clone()));
        }
        Edit::AddText { after } => {
            return Ok(Some(draft.add_text(library, after.as_deref(), prose::is_heading_only)?));
        }
        Edit::Move { block, after } => {
            let after = after.map(|after| draft.block(&after)).transpose()?;
            draft.move_behind(draft.block(&block)?, after, prose::is_heading_only)?;
        }
        Edit::Remove { block } => draft.remove(draft.block(&block)?)?,
        Edit::UseTemplate { name } => *draft = with_template(draft, library, &name)?,
        Edit::Accept { block, suggestion, values } => {
            let clause = take_suggestion(draft, &block, suggestion)?.0.clause;
            *draft = import::accept_clause(draft, &block, Some(&clause), &values, library)?.draft;
        }
        Edit::Dismiss { block, suggestion } => {
            let (_, others) = take_suggestion(draft, &block, suggestion)?;
            let others = (!others.is_empty()).then(|| json!(others));
            draft.file.put_key(draft.block(&block)?, import::SUGGESTIONS_KEY, others.as_ref());
        }
        Edit::Waive { block, rule, claim, reason } => waive(draft, &block, &rule, claim, &reason)?,
        Edit::Unwaive { block, waiver } => {
            let (block, document) = (draft.block(&block)?, &draft.contract.document);
            let waiver = document.blocks[block].waivers.get(waiver);
            let waiver = waiver.ok_or_else(|| "This clause has no such waiver.".to_owned())?;
            draft.file.remove_waiver(block, &document.lines[waiver.rule].text, waiver);
        }
    }
    Ok(None)
}

/// One of a block's suggestions, and the others.
fn take_suggestion(
    draft: &Draft,
    block: &str,
    index: usize,
) -> Result<(Suggestion, Vec<Suggestion>), String> {
    let mut all = import::suggestions_of(draft, draft.block(block)?);
    let chosen = (index < all.len()).then(|| all.remove(index));
    Ok((chosen.ok_or("This clause has no such suggestion.")?, all))
}

/// The field with this left side. Any other line takes its values as they are typed.
fn parameter(draft: &Draft, block: BlockId, left: &str) -> Result<Parameter, String> {
    let mut fields = Fields::new(draft, block);
    for language in [Language::English, Language::German] {
        for run in Document::new(&draft.contract, language).passages[block].runs() {
            fields.source(run);
        }
    }
    let is_path =
        left.split('.').all(|name| !name.is_empty() && name.chars().all(is_name_character));
    match fields.position(left) {
        Some(field) => Ok(fields.parameters.swap_remove(field)),
        None if is_path => Ok(Parameter::of_line(left, Kind::Formula)),
        None => Err(format!("This clause has no field `{left}`.")),
    }
}

/// A contract that is only German may have its words under `Text`, and is then edited there.
fn text_key(draft: &Draft, block: BlockId, language: Language) -> &'static str {
    let source = &draft.contract.document.blocks[block];
    let is_only_german = || {
        source.german_text.is_none()
            && source.text.as_ref().is_some_and(|text| !text.text.trim().is_empty())
            && Document::new(&draft.contract, language).passages[block].language == language
    };
    if language == Language::English || is_only_german() { "Text" } else { "Text-DE" }
}

/// A new contract becomes the template. Any other keeps what it has, and gains the clauses.
fn with_template(draft: &Draft, library: &Library, name: &str) -> Result<Draft, String> {
    if draft.bytes() == Draft::empty(name)?.bytes() {
        return Draft::of_template(library, name);
    }
    Ok(draft.add(library, &library.templates.get(name)?.steps, None, prose::is_heading_only)?.draft)
}

fn waive(
    draft: &mut Draft,
    block: &str,
    rule: &str,
    claim: Option<String>,
    reason: &str,
) -> Result<(), String> {
    if Rule::named(rule).ok_or_else(|| format!("There is no rule `{rule}`."))?.is_vital() {
        return Err(
            "This finding cannot be waived: it keeps part of the contract from being checked."
                .into(),
        );
    }
    if reason.trim().is_empty() {
        return Err("Give the reason why the parties accept this finding.".into());
    }
    let waiver = match claim.filter(|claim| !claim.is_empty()) {
        Some(claim) => json!({"Rule": rule, "Claim": claim, "Reason": reason.trim()}),
        None => json!({"Rule": rule, "Reason": reason.trim()}),
    };
    draft.file.append(draft.block(block)?, List::Waivers, &waiver);
    Ok(())
}
