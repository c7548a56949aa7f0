//! The names that commands introduce and use.

use rustc_hash::FxHashSet;

use crate::smt::sexpr::SExpr;

pub(super) fn is_declaration(command: &SExpr) -> bool {
    command.head().is_some_and(|head| head.starts_with("declare-") || head.starts_with("define-"))
}

/// Every atom, among them the names that are used.
pub(super) fn mentioned(expr: &SExpr) -> impl Iterator<Item = &str> {
    expr.parts().filter_map(SExpr::symbol)
}

/// The names that one `(! TERM ...)` gives to its term.
pub(super) fn given(annotated: &SExpr) -> impl Iterator<Item = &str> {
    let attributes = if annotated.head() == Some("!") { annotated.arguments() } else { &[] };
    let named = attributes.windows(2).filter(|pair| pair[0].symbol() == Some(":named"));
    named.filter_map(|pair| pair[1].symbol())
}

/// The names by which a core can blame an assertion.
pub(super) fn of_assertion(command: &SExpr) -> Vec<&str> {
    let term = command.arguments().first().filter(|_| command.head() == Some("assert"));
    let layers = std::iter::successors(term, |term| {
        term.arguments().first().filter(|_| term.head() == Some("!"))
    });
    layers.flat_map(given).collect()
}

/// The names that a command introduces. For a datatype it also gives some that it only uses.
pub(super) fn introduced(command: &SExpr) -> Vec<&str> {
    let mut names: Vec<&str> = command.parts().flat_map(given).collect();
    match (command.head().unwrap_or_default(), command.arguments()) {
        ("define-funs-rec", [functions, ..]) => {
            names.extend(functions.items().unwrap_or_default().iter().filter_map(SExpr::head));
        }
        (head, arguments) if head.contains("datatype") => {
            let is_own = |name: &&str| {
                !matches!(*name, "Bool" | "Int" | "Real" | "Array" | "BitVec" | "_" | "par")
                    && !name.starts_with(|first: char| first.is_ascii_digit())
            };
            names.extend(arguments.iter().flat_map(mentioned).filter(is_own));
        }
        (_, [name, ..]) if is_declaration(command) => names.extend(name.symbol()),
        _ => {}
    }
    names
}

/// The term without its annotations' names, so that it can be sent more than once.
pub(super) fn without_names(term: &SExpr) -> SExpr {
    match (term, term.arguments()) {
        (_, [inner, ..]) if given(term).next().is_some() => without_names(inner),
        (SExpr::List(items), _) => SExpr::List(items.iter().map(without_names).collect()),
        (SExpr::Atom(_), _) => term.clone(),
    }
}

/// An assertion that says nothing, but still gives the names in the term their meaning.
pub(super) fn idle_assertion(term: &SExpr) -> SExpr {
    SExpr::call("assert", [SExpr::call("or", [SExpr::atom(true), term.clone()])])
}

/// The commands without the named assertions outside the core. An error is a name that none gives.
///
/// cvc5 calls an assertion by any name that its term has, so the name of an inner term is asserted.
pub(super) fn restricted(commands: &[&SExpr], core: &[String]) -> Result<Vec<SExpr>, String> {
    let parts = || commands.iter().flat_map(|command| command.parts());
    let whole: FxHashSet<&str> =
        commands.iter().flat_map(|command| of_assertion(command)).collect();
    let (mut kept, mut used) = (Vec::new(), FxHashSet::default());
    for name in core.iter().map(String::as_str).filter(|name| !whole.contains(name)) {
        let annotated = parts().find(|part| given(part).any(|own| own == name));
        let written =
            annotated.and_then(|it| it.arguments().iter().find(|atom| atom.symbol() == Some(name)));
        kept.push(SExpr::call("assert", [written.ok_or_else(|| name.to_owned())?.clone()]));
        used.insert(name);
    }
    let core: FxHashSet<&str> = core.iter().map(String::as_str).collect();
    for command in commands.iter().copied().rev() {
        let names = of_assertion(command);
        if names.is_empty() || names.iter().any(|name| core.contains(name)) {
            kept.push(command.clone());
        } else if introduced(command).iter().any(|name| used.contains(name)) {
            kept.extend(command.arguments().first().map(idle_assertion));
        } else {
            continue;
        }
        used.extend(mentioned(command));
    }
    kept.reverse();
    Ok(kept)
}

/// For each command, whether it is no declaration, or one that `used` or a later such command needs.
pub(super) fn needed<'a>(commands: &[&'a SExpr], mut used: FxHashSet<&'a str>) -> Vec<bool> {
    let mut needed = vec![false; commands.len()];
    for (command, is_needed) in commands.iter().zip(&mut needed).rev() {
        let names = introduced(command);
        *is_needed = !is_declaration(command)
            || names.is_empty()
            || names.iter().any(|name| used.contains(name));
        if *is_needed {
            used.extend(mentioned(command));
        }
    }
    needed
}
