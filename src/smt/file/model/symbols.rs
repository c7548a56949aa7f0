//! What the names of a file stand for.

use rustc_hash::{FxHashMap, FxHashSet};

use super::value::Sort;
use crate::smt::file::names;
use crate::smt::sexpr::SExpr;

/// Sorts that are defined by one another are not followed further than this.
const DEEPEST_SORT: usize = 12;

pub(super) enum Meaning<'a> {
    /// With its name as it is written.
    Declared { name: &'a SExpr, parameters: Vec<Sort>, result: Sort },
    /// A named term has no stated sort.
    Defined { parameters: Vec<(&'a str, Sort)>, result: Sort, body: &'a SExpr },
    /// It has several meanings, or belongs to a datatype.
    Unclear,
}

#[derive(Default)]
pub(super) struct Symbols<'a> {
    pub meanings: FxHashMap<&'a str, Meaning<'a>>,
    /// The declared constants and the definitions without parameters, in the order of the file.
    pub constants: Vec<&'a str>,
    declared_sorts: FxHashSet<&'a str>,
    defined_sorts: FxHashMap<&'a str, (&'a [SExpr], &'a SExpr)>,
}

impl<'a> Symbols<'a> {
    pub fn of(commands: impl Iterator<Item = &'a SExpr>) -> Self {
        let mut symbols = Self::default();
        for command in commands {
            symbols.add_named_terms(command);
            symbols.add(command);
        }
        symbols
    }

    fn add(&mut self, command: &'a SExpr) {
        match (command.head().unwrap_or_default(), command.arguments()) {
            ("declare-sort", [name, ..]) => self.declared_sorts.extend(name.symbol()),
            ("define-sort", [name, SExpr::List(parameters), sort]) => {
                self.defined_sorts
                    .extend(name.symbol().map(|name| (name, (&parameters[..], sort))));
            }
            ("declare-const", [name, result]) => self.declare(name, &[], result),
            ("declare-fun", [name, SExpr::List(sorts), result]) => {
                self.declare(name, sorts, result)
            }
            ("define-const", [name, result, body]) => self.define(name, &[], result, body),
            ("define-fun" | "define-fun-rec", [name, SExpr::List(parameters), result, body]) => {
                self.define(name, parameters, result, body);
            }
            ("define-funs-rec", [SExpr::List(functions), SExpr::List(bodies)]) => {
                for (function, body) in functions.iter().zip(bodies) {
                    if let Some([name, SExpr::List(parameters), result]) = function.items() {
                        self.define(name, parameters, result, body);
                    }
                }
            }
            _ if names::is_declaration(command) => {
                names::introduced(command)
                    .into_iter()
                    .for_each(|name| self.insert(name, Meaning::Unclear));
            }
            _ => {}
        }
    }

    /// A term under a binder may use its variables, so it cannot be evaluated by its name alone.
    fn add_named_terms(&mut self, command: &'a SExpr) {
        let has_parameters = match (command.head(), command.arguments()) {
            (Some("assert" | "define-const"), _) => false,
            (Some("define-fun"), [_, SExpr::List(parameters), ..]) => !parameters.is_empty(),
            _ => true,
        };
        let mut waiting = vec![(command, has_parameters)];
        while let Some((term, is_bound)) = waiting.pop() {
            for name in names::given(term) {
                let body = &term.arguments()[0];
                let defined =
                    Meaning::Defined { parameters: Vec::new(), result: Sort::Other, body };
                self.insert(name, if is_bound { Meaning::Unclear } else { defined });
            }
            let binds =
                matches!(term.head(), Some("let" | "forall" | "exists" | "lambda" | "match"));
            waiting.extend(
                term.items().unwrap_or_default().iter().map(|item| (item, is_bound || binds)),
            );
        }
    }

    fn declare(&mut self, name: &'a SExpr, parameters: &[SExpr], result: &SExpr) {
        let Some(symbol) = name.symbol() else { return };
        self.constants.extend(parameters.is_empty().then_some(symbol));
        let parameters = parameters.iter().map(|sort| self.sort(sort)).collect();
        self.insert(symbol, Meaning::Declared { name, parameters, result: self.sort(result) });
    }

    fn define(
        &mut self,
        name: &'a SExpr,
        parameters: &'a [SExpr],
        result: &SExpr,
        body: &'a SExpr,
    ) {
        let Some(symbol) = name.symbol() else { return };
        self.constants.extend(parameters.is_empty().then_some(symbol));
        let parameter =
            |pair: &'a SExpr| Some((pair.head()?, self.sort(pair.arguments().first()?)));
        let meaning = match parameters.iter().map(parameter).collect() {
            Some(parameters) => Meaning::Defined { parameters, result: self.sort(result), body },
            None => Meaning::Unclear,
        };
        self.insert(symbol, meaning);
    }

    fn insert(&mut self, name: &'a str, meaning: Meaning<'a>) {
        self.meanings.entry(name).and_modify(|old| *old = Meaning::Unclear).or_insert(meaning);
    }

    pub fn sort(&self, sort: &SExpr) -> Sort {
        self.sort_with(sort, &[], 0)
    }

    fn sort_with(&self, sort: &SExpr, bound: &[(&str, Sort)], depth: usize) -> Sort {
        let name = sort.symbol().or(sort.head()).unwrap_or_default();
        let inner = |sort| self.sort_with(sort, bound, depth + 1);
        if depth > DEEPEST_SORT {
            return Sort::Other;
        }
        if let Some((_, sort)) = bound.iter().find(|(parameter, _)| *parameter == name) {
            return sort.clone();
        }
        if let Some((parameters, body)) = self.defined_sorts.get(name) {
            let names = parameters.iter().filter_map(SExpr::symbol);
            let bound: Vec<_> = names.zip(sort.arguments().iter().map(inner)).collect();
            return self.sort_with(body, &bound, depth + 1);
        }
        match (name, sort.arguments()) {
            _ if self.declared_sorts.contains(name) => Sort::Declared,
            ("Bool", []) => Sort::Bool,
            ("Int", []) => Sort::Int,
            ("Real", []) => Sort::Real,
            ("_", [name, width]) if name.symbol() == Some("BitVec") => {
                width.symbol().and_then(|width| width.parse().ok()).map_or(Sort::Other, Sort::Bits)
            }
            ("Array", [index, element]) => match (inner(index), inner(element)) {
                (Sort::Other | Sort::Array(..), _) | (_, Sort::Other) => Sort::Other,
                (index, element) => Sort::Array(Box::new(index), Box::new(element)),
            },
            _ => Sort::Other,
        }
    }
}
