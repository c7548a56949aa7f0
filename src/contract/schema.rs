//! A JSON Schema for contract files. Its suggestions come from the ontology, so they cannot fall behind.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use super::{Holds, Type};
use crate::base::rule::Rule;
use crate::blocks::Read;
use crate::blocks::parameter::Kind;

pub(crate) fn schema() -> Value {
    let text = |description: &str| json!({"type": ["string", "null"], "description": description});
    let declarations =
        one_or_many("declaration", "The objects and references that this block declares.");
    json!({
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "A clausewise contract",
        "type": "object",
        "required": ["contract"],
        "properties": {
            "$schema": {"type": "string"},
            "contract": {"description": "The clauses, in order.", "type": "array", "minItems": 1, "items": {"$ref": "#/definitions/block"}},
        },
        "definitions": {
            "block": {
                "type": "object",
                "required": ["ID"],
                "properties": {
                    "ID": {"type": ["string", "number"], "minLength": 1, "description": "Unique in the file. An object's full name is <ID>_<name>."},
                    "Index": {"type": ["string", "number", "null"], "description": "Blocks are sorted by this number."},
                    "Text": text("The clause in English. $name and $name.Attribute are filled in."),
                    "Text-DE": text("The clause in German."),
                    "Object": declarations,
                    "Objects": declarations,
                    "Variable": declarations,
                    "Assignment": one_or_many("assignment", "Equations and constraints. Their order does not matter."),
                    "Check": one_or_many("check", "What should hold in every execution. A check is no fact."),
                    "Clause": text("The library clause that this block was copied from."),
                    "Parameters": {"description": "The lines that are meant to be filled in.", "type": "array", "items": {"$ref": "#/definitions/parameter"}},
                    "DealRoles": {"description": "For each role of the deal rules, the name of what has it.", "type": "object", "additionalProperties": {"type": "string"}},
                    "WordsOnly": {"description": "The passages of the text that have no logic.", "type": "array", "items": {"$ref": "#/definitions/passage"}},
                    "Suggestions": {"description": "Library clauses that may fit an imported text, best first. They have no effect.", "type": "array", "items": {"$ref": "#/definitions/suggestion"}},
                    Read::KEY: {"enum": Read::ALL.map(Read::name), "description": "What this block is of a reading. A file with such blocks is taken to be incomplete."},
                    Read::WORDS_KEY: text("The words that it was read from, or the reason for a tie."),
                    "StandsFor": {"description": "The library clauses that take the place of this block when they are accepted.", "type": "array", "items": {"type": "string"}},
                    Read::SOURCE_KEY: text("Where in the agreement it was read."),
                    "StandIn": {"type": "boolean", "description": "The block has no wording, and holds logic that an accepted clause needs."},
                    "FormerID": {"type": "string", "description": "The ID that an imported block had before a clause was accepted for it."},
                    "Waive": one_or_many("waiver", "Findings about this clause that the parties accept."),
                },
                "defaultSnippets": [{"label": "clause", "body": {"ID": "$1", "Text": "$2", "Object": [], "Assignment": []}}],
            },
            "declaration": {
                "type": "string",
                "description": "name:Type declares an object, name:$Type a reference, and % starts a comment.",
                "pattern": r"^\s*(%|$)|:",
                "examples": Type::all().map(declaration).collect::<Vec<_>>(),
            },
            "assignment": {
                "type": "string",
                "description": "An equation such as claim.DueDate=+14, a constraint such as spa.Closing<=90, or a % comment.",
                "examples": Type::all().flat_map(assignments).collect::<BTreeSet<_>>(),
            },
            "check": {
                "type": "object",
                "required": ["Holds"],
                "properties": {
                    "Holds": {"type": "string", "minLength": 1, "description": "A condition."},
                    "Message": text("What is reported if it can fail. $name is filled in from the witness."),
                    "Severity": text("With `warning`, a failure is no error."),
                },
            },
            "parameter": {
                "type": "object",
                "required": ["Name", "Type"],
                "properties": {
                    "Name": {"type": "string"},
                    "Type": {"enum": Kind::ALL},
                    "Sets": text("The left side of its lines. Without it, the name."),
                    "Help": text("What the value means."),
                    "Default": text("The value that the library suggests."),
                    "Choices": {"type": "array", "items": {"type": "string"}},
                    "Optional": {"type": "boolean"},
                    "Called": text("What a message calls the value."),
                    "Range": bounds("The values that are possible."),
                    "Usual": bounds("The values that bring no warning."),
                    "OwnCurrency": {"type": "boolean", "description": "The amount may be in another currency than the rest."},
                },
            },
            "passage": {
                "type": "object",
                "required": ["Text"],
                "properties": {"Text": {"type": "string"}, "Text-DE": {"type": "string"}},
            },
            "suggestion": {
                "type": "object",
                "required": ["Clause"],
                "properties": {
                    "Clause": {"type": "string"},
                    "Set": {"type": "object", "additionalProperties": {"type": "string"}, "description": "The values found in the text."},
                },
            },
            "waiver": {
                "type": "object",
                "required": ["Rule", "Reason"],
                "properties": {
                    "Rule": {"enum": Rule::of_blocks().filter(|rule| !rule.is_vital()).collect::<Vec<_>>()},
                    "Claim": text("The claim that the finding is about. Without it, the waiver covers this clause."),
                    "Reason": {"type": "string", "minLength": 1, "description": "Why the parties accept the finding."},
                },
            },
        },
    })
}

fn bounds(description: &str) -> Value {
    let keys = ["Min", "Above", "Max", "Below", "Why"].map(|key| (key, json!({"type": "string"})));
    json!({"description": description, "type": "object", "properties": Value::from_iter(keys)})
}

fn one_or_many(definition: &str, description: &str) -> Value {
    let one = json!({"$ref": format!("#/definitions/{definition}")});
    json!({"description": description, "anyOf": [{"type": "array", "items": one}, one, {"type": "null"}]})
}

/// What an object of this type is called in a suggestion.
fn example_name(kind: Type) -> String {
    kind.lineage().last().filter(|_| kind != Type::Spa).unwrap_or(kind).name().to_lowercase()
}

fn declaration(kind: Type) -> String {
    format!("{}:{}{}", example_name(kind), if kind == Type::Block { "$" } else { "" }, kind.name())
}

fn assignments(kind: Type) -> impl Iterator<Item = String> {
    kind.attribute_names().map(move |names| {
        let holds = kind.attribute(names[0]).and_then(|matched| kind.holds(matched.found));
        let start = if matches!(holds, Some(Holds::One(_) | Holds::Many(_))) { "$" } else { "" };
        format!("{}.{}={start}", example_name(kind), names[0])
    })
}
