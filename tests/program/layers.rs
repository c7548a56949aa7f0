//! The layers of `src` stay in order, and no files import each other.
//!
//! A file uses another if it names a path into it, from `crate`, `super` or a child module. A name
//! that a module only passes on counts for the file that defines it. A folder's own file (`mod.rs`,
//! or `json.rs` beside `json/`) and the files under it are one unit: it declares them and they share
//! its types, so that is no circle. Comments do not count.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use regex::{Captures, Regex};

/// A layer uses only those before it.
const LAYERS: [&str; 17] = [
    "base",
    "values",
    "smt",
    "solver",
    "document",
    "blocks",
    "contract",
    "library",
    "reading",
    "encode",
    "analysis",
    "wording",
    "questions",
    "output",
    "assistant",
    "web",
    "cli",
];

/// Each module by its path, such as `crate::smt::term`.
struct Sources(BTreeMap<String, Module>);

struct Module {
    code: String,
    /// The paths in its `use` lines, as written.
    imports: Vec<String>,
}

impl Sources {
    /// From each file's path under `src`, and its text.
    fn new<S: AsRef<str>>(files: &[(S, S)]) -> Self {
        let import = Regex::new(r"(?m)^\s*(?:pub\S* )?use ([^;]+);").unwrap();
        let inline_module = Regex::new(r"(?ms)^(?:pub\S* )?mod \w+ \{$.*?^\}").unwrap();
        let module = |(file, text): &(S, S)| {
            let path =
                format!("crate::{}", file.as_ref().trim_end_matches(".rs").replace('/', "::"));
            let lines = text.as_ref().lines().filter(|line| !line.trim_start().starts_with("//"));
            let code = lines.collect::<Vec<_>>().join("\n");
            let code =
                inline_module.replace_all(&code, |found: &Captures<'_>| one_level_up(&found[0]));
            let imports =
                import.captures_iter(&code).flat_map(|found| expanded(&found[1])).collect();
            let code = import.replace_all(&code, "").into_owned();
            (
                path.trim_end_matches("::mod").trim_end_matches("::lib").to_owned(),
                Module { code, imports },
            )
        };
        Self(files.iter().map(module).collect())
    }

    /// The module that defines what a path names; `None` outside the crate.
    fn home<'a>(&'a self, from: &'a str, path: &str) -> Option<&'a str> {
        let mut module = from;
        for (index, name) in path.split("::").enumerate() {
            module = match (name, self.0.get_key_value(&format!("{module}::{name}"))) {
                ("crate", _) => "crate",
                ("super", _) => module.rsplit_once("::")?.0,
                ("self", _) => module,
                (_, Some((child, _))) => child,
                _ if index == 0 => return None,
                _ => {
                    let mut imports = self.0.get(module)?.imports.iter();
                    // `use self::name` in an inner module leads back here.
                    let passed_on = imports.find(|import| {
                        import.rsplit([':', ' ']).next() == Some(name)
                            && *import != &format!("self::{name}")
                    });
                    return passed_on
                        .and_then(|import| self.home(module, import.split(' ').next()?))
                        .or(Some(module));
                }
            };
        }
        Some(module)
    }

    /// For each module but the root, the others that it uses.
    fn uses(&self) -> BTreeMap<&str, BTreeSet<&str>> {
        let inline = Regex::new(r"\b(?:crate|super)(?:::\w+)+").unwrap();
        let mut uses = BTreeMap::new();
        for (name, module) in self.0.iter().filter(|(name, _)| *name != "crate") {
            let imported = module.imports.iter().filter_map(|import| import.split(' ').next());
            let paths = imported.chain(inline.find_iter(&module.code).map(|path| path.as_str()));
            let homes = paths.filter_map(|path| self.home(name, path));
            uses.insert(
                name.as_str(),
                homes.filter(|home| home != name && *home != "crate").collect(),
            );
        }
        uses
    }

    fn out_of_order(&self) -> Vec<String> {
        let mut faults = Vec::new();
        for (module, used) in self.uses() {
            if rank(module).is_none() {
                faults.push(format!("{module} is in no layer"));
                continue;
            }
            let later = used.into_iter().filter(|other| rank(other) > rank(module));
            faults.extend(later.map(|other| format!("{module} uses {other}")));
        }
        faults.extend(self.calls_of_later_methods());
        faults
    }

    /// An `impl` in a later layer needs no import. So a method that only later layers define, on a
    /// type that they import, must not be called.
    fn calls_of_later_methods(&self) -> Vec<String> {
        let [block, function, call] = [
            r"(?ms)^impl(?:<[^>]*>)? (\w+)(?:<[^>]*>)? \{$(.*?)^\}",
            r"fn (\w+)",
            r"(?:\.|::)(\w+)\(",
        ]
        .map(|pattern| Regex::new(pattern).unwrap());
        let names = |pattern: &Regex, code: &str| -> BTreeSet<String> {
            pattern.captures_iter(code).map(|found| found[1].to_owned()).collect()
        };
        let (mut added, mut first_defined) = (Vec::new(), BTreeMap::new());
        for (name, module) in &self.0 {
            for function in names(&function, &module.code) {
                let first = first_defined.entry(function).or_insert(rank(name));
                *first = rank(name).min(*first);
            }
            for found in block.captures_iter(&module.code) {
                let owner = self.home(name, &format!("self::{}", &found[1])).and_then(rank);
                added.extend(
                    names(&function, &found[2]).into_iter().map(|method| (method, owner, name)),
                );
            }
        }
        let mut faults = Vec::new();
        for (name, module) in &self.0 {
            let called = names(&call, &module.code);
            for (method, owner, definer) in &added {
                if (*owner..first_defined[method]).contains(&rank(name)) && called.contains(method)
                {
                    faults.push(format!("{name} calls `{method}` of {definer}"));
                }
            }
        }
        faults
    }

    /// The shortest circle through each module that is in one.
    fn circles(&self) -> Vec<String> {
        let is_under = |inner: &str, outer: &str| inner.starts_with(&format!("{outer}::"));
        let mut uses = self.uses();
        for (module, used) in &mut uses {
            used.retain(|other| !is_under(module, other) && !is_under(other, module));
        }
        let circle = |start: &&str| {
            let (mut trails, mut seen) = (vec![vec![*start]], BTreeSet::new());
            while !trails.is_empty() {
                let trail = trails.remove(0);
                let next = &uses[trail[trail.len() - 1]];
                if next.contains(start) {
                    return Some(format!("{} -> {start}", trail.join(" -> ")));
                }
                let new = next.iter().filter(|other| seen.insert(**other));
                trails.extend(new.map(|other| [&trail[..], &[other]].concat()));
            }
            None
        };
        uses.keys().filter_map(circle).collect()
    }
}

/// The paths of a module inside a file, as the file would write them.
fn one_level_up(module: &str) -> String {
    let own = Regex::new(r"\bsuper::(super::)?").unwrap();
    own.replace_all(module, |found: &Captures<'_>| found.get(1).map_or("self::", |_| "super::"))
        .into_owned()
}

fn rank(module: &str) -> Option<usize> {
    LAYERS.iter().position(|layer| module.split("::").nth(1) == Some(layer))
}

/// `a::{b, c::{d}}` as `a::b` and `a::c::d`.
fn expanded(tree: &str) -> Vec<String> {
    let (mut paths, mut stems, mut path) = (Vec::new(), vec![String::new()], String::new());
    for sign in tree.chars().chain([',']) {
        if !"{},".contains(sign) {
            path.push(sign);
            continue;
        }
        let whole = format!("{}{}", stems[stems.len() - 1], path.trim());
        match sign {
            '{' => stems.push(whole),
            _ if path.trim().is_empty() => {}
            _ => paths.push(whole),
        }
        if sign == '}' {
            stems.pop();
        }
        path.clear();
    }
    paths
}

fn read_folder(folder: &Path, files: &mut Vec<(String, String)>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.strip_prefix("src").unwrap().to_str().unwrap().to_owned();
        if path.is_dir() {
            read_folder(&path, files);
        } else if name.ends_with(".rs") && name != "main.rs" {
            files.push((name, fs::read_to_string(&path).unwrap()));
        }
    }
}

fn sources() -> Sources {
    let mut files = Vec::new();
    read_folder(Path::new("src"), &mut files);
    Sources::new(&files)
}

#[test]
fn a_module_uses_only_earlier_layers() {
    let faults = sources().out_of_order();
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn no_files_import_each_other() {
    let circles = sources().circles();
    assert!(circles.is_empty(), "{circles:#?}");
}

#[test]
fn each_way_to_reach_a_later_layer_is_noticed() {
    let faults = |file: &str, code: &str| {
        let later = "use crate::smt::Term;\nimpl Term {\n    pub fn shown(&self) {}\n}";
        let others =
            [("lib.rs", "pub use output::Page;"), ("smt/mod.rs", ""), ("output/mod.rs", later)];
        Sources::new(&[&others[..], &[(file, code)]].concat()).out_of_order()
    };
    for code in [
        "use crate::output::Page;",
        "use crate::{\n    smt::{self, Term},\n    output as later,\n};",
        "use super::super::output::*;",
        "use crate::Page;",
        "fn page() { crate::output::page() }",
    ] {
        assert_eq!(faults("smt/term.rs", code), ["crate::smt::term uses crate::output"], "{code}");
        assert_eq!(faults("cli/check.rs", code).len(), 0, "{code}");
    }
    assert_eq!(
        faults("smt/term.rs", "term.shown()"),
        ["crate::smt::term calls `shown` of crate::output"]
    );
    assert_eq!(faults("helpers.rs", ""), ["crate::helpers is in no layer"]);
}

#[test]
fn a_circle_is_noticed_behind_a_re_export() {
    let circles = |last: &str| {
        let files = [
            ("smt/mod.rs", "pub(crate) use a::A;\nstruct Shared;"),
            ("smt/a.rs", "use super::b::B;"),
            ("smt/b.rs", "use crate::smt::c::C;"),
            ("smt/c.rs", last),
        ];
        Sources::new(&files).circles().len()
    };
    assert_eq!(circles("use super::A;"), 3);
    assert_eq!(circles("use super::b;"), 2);
    assert_eq!(circles("use super::Shared;"), 0);
}

#[test]
fn an_inner_module_may_import_what_its_parent_passes_on() {
    let files = [
        ("smt/mod.rs", "pub(crate) use a::read;"),
        (
            "smt/a.rs",
            "fn read() {}\nmod tests {\n    use super::{read};\n    use super::super::b::B;\n}",
        ),
        ("smt/b.rs", ""),
    ];
    let sources = Sources::new(&files);
    assert_eq!(sources.uses()["crate::smt::a"], BTreeSet::from(["crate::smt::b"]));
}
