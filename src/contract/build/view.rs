//! The XML view of the diagram that `${...}` queries run on. docs/language.md describes it.

use std::panic::{self, AssertUnwindSafe};

use rustc_hash::FxHashMap;
use sxd_document::dom::{Document, Element};
use sxd_xpath::nodeset::Nodeset;
use sxd_xpath::{Context, Factory, Value};

use super::{Attempt, Builder, Job, fail};
use crate::base::limits;
use crate::base::rule::Rule;
use crate::base::words::{self, is_name_character};
use crate::blocks::{Flaw, Span, lexer};
use crate::contract::{Attribute, Contract, Holds, ObjectId, Target, Type};

const OTHER_ELEMENTS: [&str; 2] = ["Contract", "Reference"];

pub(super) struct View<'d> {
    document: Document<'d>,
    blocks: Vec<Element<'d>>,
    /// The outermost element of each object.
    elements: FxHashMap<ObjectId, Element<'d>>,
    objects: FxHashMap<Element<'d>, ObjectId>,
}

impl<'d> View<'d> {
    pub fn new(contract: &Contract, document: Document<'d>) -> Self {
        let mut view = Self {
            document,
            blocks: Vec::new(),
            elements: FxHashMap::default(),
            objects: FxHashMap::default(),
        };
        let root = document.create_element("Contract");
        document.root().append_child(root);
        for (block, enclosing) in contract.document.blocks.iter().zip(&contract.outline.enclosing) {
            let mut parent = root;
            for heading in enclosing {
                if !view.elements.contains_key(heading) {
                    view.add_object(contract, parent, *heading);
                }
                parent = view.elements[heading];
            }
            let element = view.child(parent, "Block");
            element.set_attribute_value("id", &block.id);
            view.blocks.push(element);
        }
        for (id, object) in contract.objects.iter().enumerate() {
            if object.is_reference {
                view.add_reference(contract, id);
            } else if object.kind.outline_level().is_none() {
                view.add_object(contract, view.blocks[object.block], id);
            }
        }
        view
    }

    fn child(&self, parent: Element<'d>, name: &str) -> Element<'d> {
        let element = self.document.create_element(name);
        parent.append_child(element);
        element
    }

    /// One element for each of the object's types, so that `//Claim` and `//WarrantyClaim` both find it.
    fn add_object(&mut self, contract: &Contract, mut parent: Element<'d>, id: ObjectId) {
        let object = &contract.objects[id];
        let mut stated: Vec<(String, &str)> = Vec::new();
        for (attribute, holds) in object.kind.attributes() {
            let linked = contract
                .linked(id, attribute)
                .iter()
                .map(|(linked, _)| contract.objects[*linked].id.as_str());
            let text = contract.text(id, attribute).filter(|_| holds == Holds::Text);
            stated.extend(linked.chain(text).map(|value| (attribute.name(), value)));
        }
        let lineage: Vec<Type> = object.kind.lineage().collect();
        for kind in lineage.into_iter().rev() {
            parent = self.child(parent, kind.name());
            self.elements.entry(id).or_insert(parent);
            self.objects.insert(parent, id);
            parent.set_attribute_value("id", &object.id);
            parent.set_attribute_value("type", object.kind.name());
            parent.set_attribute_value("block", &contract.document.blocks[object.block].id);
            if let Some((number, _)) = contract.clause_number(object.block) {
                parent.set_attribute_value("Item", number);
            }
            for (name, value) in stated.iter().rev() {
                parent.set_attribute_value(name.as_str(), value);
            }
            // `Claim` and `Object` are attributes of the SPA too, but as elements they are objects.
            for (name, value) in stated.iter().filter(|(name, _)| Type::named(name).is_none()) {
                self.child(parent, name).set_text(value);
            }
        }
    }

    fn add_reference(&mut self, contract: &Contract, id: ObjectId) {
        let element = self.child(self.blocks[contract.objects[id].block], "Reference");
        element.set_attribute_value("id", &contract.objects[id].id);
        if let Some(bound) = contract.bindings.get(&id) {
            element.set_attribute_value("ref", target_id(contract, *bound));
        }
    }
}

fn target_id(contract: &Contract, target: Target) -> &str {
    match target {
        Target::Block(block) => &contract.document.blocks[block].id,
        Target::Object(object) | Target::Attribute(object, _) | Target::OfTrigger(object, _) => {
            &contract.objects[object].id
        }
    }
}

/// A query in plain XPath 1.0, with the nodes of its variables.
#[derive(Default)]
struct Rewritten<'d> {
    xpath: String,
    variables: Vec<Element<'d>>,
    /// How many searches of the whole document stand inside one another's predicates.
    searches: i32,
    unknown_element: Option<String>,
}

impl Builder {
    /// The objects that a query selects, in the order of their declaration.
    pub(super) fn select(
        &mut self,
        view: &View<'_>,
        job: &Job,
        query: &Span,
    ) -> Attempt<Vec<ObjectId>> {
        if query.len() > limits::QUERY_CHARACTERS {
            return fail(
                query,
                format!(
                    "The query is longer than the limit of {} characters.",
                    limits::QUERY_CHARACTERS
                ),
            );
        }
        let rewritten = self.rewrite(view, job, query)?;
        if (view.objects.len() as f64).powi(rewritten.searches) > limits::QUERY_STEPS {
            return fail(
                query,
                "The query searches the whole contract inside a predicate too often; use a reference instead.",
            );
        }
        let mut context = Context::new();
        for (index, element) in rewritten.variables.iter().enumerate() {
            let mut nodes = Nodeset::new();
            nodes.add(*element);
            context.set_variable(format!("v{index}").as_str(), nodes);
        }
        // The engine panics on a few malformed queries.
        let evaluated = panic::catch_unwind(AssertUnwindSafe(|| {
            let xpath =
                Factory::new().build(&rewritten.xpath).map_err(|error| error.to_string())?;
            let xpath = xpath.ok_or("it is empty")?;
            xpath.evaluate(&context, view.document.root()).map_err(|error| error.to_string())
        }));
        let nodes = match evaluated {
            Ok(Ok(Value::Nodeset(nodes))) => nodes,
            Ok(Ok(_)) => {
                return fail(query, "The query computes a value, but it must select objects.");
            }
            Ok(Err(cause)) => {
                return fail(query, format!("The query is not valid XPath 1.0: {cause}."));
            }
            Err(_) => return fail(query, "The query is not valid XPath 1.0."),
        };
        let mut selected: Vec<ObjectId> =
            nodes.iter().filter_map(|node| view.objects.get(&node.element()?).copied()).collect();
        selected.sort_unstable();
        selected.dedup();
        if selected.is_empty() {
            let meant =
                rewritten.unknown_element.and_then(|name| words::nearest(&name, Type::all_names()));
            let message = format!(
                "The query selects nothing, so the line has no effect.{}",
                words::did_you_mean(meant)
            );
            self.warnings.push((Rule::EmptyQuery, Flaw::new(query, message)));
        }
        Ok(selected)
    }

    /// Replaces `$names`, synonyms of types and curly quotes.
    fn rewrite<'d>(&mut self, view: &View<'d>, job: &Job, query: &Span) -> Attempt<Rewritten<'d>> {
        let text = &job.text[..query.end];
        let mut out = Rewritten { searches: 1, ..Rewritten::default() };
        let mut searching = vec![true];
        let mut at = query.start;
        while let Some(character) = text[at..].chars().next() {
            let start = at;
            at += character.len_utf8();
            if lexer::is_quote(character) {
                let closes = |other: char| {
                    if character.is_ascii() { other == character } else { lexer::is_quote(other) }
                };
                let Some((length, closing)) =
                    text[at..].char_indices().find(|(_, other)| closes(*other))
                else {
                    return fail(&(start..query.end), "This quote is not closed.");
                };
                let literal = self.literal(job, &(at..at + length))?;
                let quote = if literal.contains('\'') { "\"" } else { "'" };
                out.xpath.extend([quote, &literal, quote]);
                at += length + closing.len_utf8();
            } else if let Some(path) = self.lexer.path(text, start).filter(|_| character == '$') {
                at = path.span.end;
                let target = self.resolve(job.block, &path)?;
                let is_step = out.xpath.ends_with('/')
                    || text[at..].starts_with(['/', '['])
                    || searching.len() == 1;
                let element = match target {
                    Target::Block(block) => view.blocks[block],
                    _ => view.elements[&self.objects_at(target, &path.span)?[0]],
                };
                if !is_step {
                    out.xpath.push_str(&format!("$v{}/@id", out.variables.len()));
                } else if out
                    .xpath
                    .trim_end_matches('/')
                    .trim_end()
                    .ends_with(|last| !"([|= ".contains(last))
                {
                    out.xpath.push_str(&format!("*[@id=$v{}/@id]", out.variables.len()));
                } else {
                    out.xpath.truncate(out.xpath.trim_end_matches('/').len());
                    out.xpath.push_str(&format!("$v{}", out.variables.len()));
                }
                out.variables.push(element);
            } else if character.is_alphabetic() {
                at = text[at..]
                    .find(|next| !is_name_character(next))
                    .map_or(text.len(), |end| at + end);
                out.name(&text[start..at], searching.len() == 1);
            } else {
                match character {
                    '[' | '(' => searching.push(false),
                    ']' | ')' if searching.len() > 1 => drop(searching.pop()),
                    ':' if !text[at..].starts_with(':') && !out.xpath.ends_with(':') => {
                        return fail(
                            &(start..at),
                            "The view has no namespaces, so a name cannot hold `:`.",
                        );
                    }
                    '/' if text[at..].starts_with('/')
                        && !out.xpath.ends_with(|last: char| {
                            last.is_alphanumeric() || ".]*".contains(last)
                        }) =>
                    {
                        searching.last_mut().into_iter().for_each(|searches| *searches = true);
                        out.searches = out
                            .searches
                            .max(searching.iter().filter(|searches| **searches).count() as i32);
                    }
                    _ => {}
                }
                if searching.len() > limits::NESTING / 5 {
                    return fail(
                        query,
                        format!(
                            "The query is nested deeper than the limit of {} levels.",
                            limits::NESTING / 5
                        ),
                    );
                }
                out.xpath.push(character);
            }
        }
        Ok(out)
    }

    /// The text between quotes; `'$seller'` is that object's ID.
    fn literal(&mut self, job: &Job, span: &Span) -> Attempt<String> {
        let written = &job.text[span.clone()];
        let Some(path) = self
            .right_path(job, span)
            .filter(|path| written.starts_with('$') && path.looks_like_a_name())
        else {
            return Ok(written.to_owned());
        };
        let target = self.resolve(job.block, &path)?;
        let id = match (target, self.holds(target)) {
            (Target::Attribute(object, attribute), Some(Holds::Text)) => {
                self.contract.text(object, attribute).unwrap_or_default()
            }
            (Target::Block(_), _) => target_id(&self.contract, target),
            _ => &self.contract.objects[self.objects_at(target, span)?[0]].id,
        };
        Ok(id.to_owned())
    }
}

impl Rewritten<'_> {
    fn name(&mut self, written: &str, outside_predicates: bool) {
        let is_step = self.xpath.ends_with('/') || self.xpath.ends_with("::");
        let kind = Type::named(written).filter(|matched| is_step && matched.respelled.is_none());
        let is_known = OTHER_ELEMENTS.contains(&written) || written == Attribute::Item.name();
        if is_step && outside_predicates && kind.is_none() && !is_known {
            self.unknown_element.get_or_insert_with(|| written.to_owned());
        }
        self.xpath.push_str(kind.map_or(written, |matched| matched.found.name()));
    }
}
