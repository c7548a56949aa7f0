//! The draft as the page shows it.

use serde_json::{Value, json};

use super::App;
use super::draft::Editor;
use super::fields::{self, Fields, Source};
use crate::blocks::edit::{Entry, List};
use crate::blocks::{Block, BlockId, LineId, Span};
use crate::contract::{Contract, Problem, Site};
use crate::library::{Draft, Library, Parameter};
use crate::output::prose::{Document, Passage, Run};
use crate::reading::import::{self, Suggestion};
use crate::values::language::Language;
use crate::web::message::Answer;

pub(super) fn of(app: &App, editor: &Editor, language: Language) -> Answer<Value> {
    let draft = editor.current.draft()?;
    let passages = Document::new(&draft.contract, language).passages;
    let is_clause = |passage: &&Passage| {
        passage.has_logic || passage.paragraphs.iter().any(|paragraph| !paragraph.runs.is_empty())
    };
    // The blocks of a reading are no clauses of the text.
    let is_read = |passage: &&Passage| draft.contract.document.blocks[passage.block].read.is_some();
    let own = || passages.iter().filter(|passage| !is_read(passage));
    let (on_disk, known) = (editor.disk.read().ok().flatten(), &editor.disk.known);
    let solvers = app.checks.names();
    let blocks = passages.iter().map(|passage| block(&draft, &app.library, passage, language));
    Ok(json!({
        "revision": editor.current.revision,
        "file": editor.disk.name(),
        "isSaved": on_disk.is_some() && known.as_ref() == Some(&editor.current.bytes),
        "hasChangedOnDisk": on_disk.is_some() && on_disk != *known,
        "canUndo": !editor.earlier.is_empty(),
        "canRedo": !editor.undone.is_empty(),
        "solvers": solvers,
        "solver": solvers.first(),
        "hasReading": draft.contract.document.is_partial(),
        "analysed": own().filter(|passage| passage.has_logic).count(),
        "clauses": own().filter(is_clause).count(),
        "blocks": blocks.collect::<Vec<_>>(),
    }))
}

fn block(draft: &Draft, library: &Library, passage: &Passage, language: Language) -> Value {
    let (contract, block) = (&draft.contract, passage.block);
    let source = &contract.document.blocks[block];
    let mut fields = Fields::new(draft, block);
    let mut runs = |runs: &[Run]| -> Vec<Value> {
        runs.iter().map(|one| run(contract, one, fields.source(one))).collect()
    };
    let title = passage.title.as_deref().map(&mut runs);
    let heading = passage
        .heading
        .as_ref()
        .map(|heading| json!({"level": heading.level, "runs": runs(&heading.runs)}));
    let paragraphs: Vec<Value> = (passage.paragraphs.iter())
        .map(|paragraph| json!({"marker": paragraph.marker, "runs": runs(&paragraph.runs)}))
        .collect();
    let logic = Logic::new(draft, block, text(source, language));
    let lines =
        |entries: &[Entry]| entries.iter().map(|entry| entry.line.clone()).collect::<Vec<_>>();
    let checks =
        logic.checks.iter().map(|check| json!({"holds": check.line, "message": check.message}));
    let waivers = (source.waivers.iter())
        .map(|it| json!({"rule": contract.document.lines[it.rule].text, "reason": it.reason}));
    let problems = contract.problems.iter().filter(|problem| problem.block == block);
    json!({
        "id": source.id,
        "number": passage.number,
        "cite": contract.cite(block),
        "depth": passage.depth,
        "under": draft.section(block).len() - 1,
        "waivers": waivers.collect::<Vec<_>>(),
        "hasLogic": passage.has_logic,
        "title": title,
        "heading": heading,
        "paragraphs": paragraphs,
        "text": logic.text,
        "fields": fields.json(),
        "objects": lines(&logic.declarations),
        "assignments": lines(&logic.assignments),
        "checks": checks.collect::<Vec<_>>(),
        "problems": problems.map(|problem| logic.problem(problem)).collect::<Vec<_>>(),
        "suggestions": import::suggestions_of(draft, block).iter().map(|one| suggestion(contract, library, one, language)).collect::<Vec<_>>(),
    })
}

/// One whose clause the library lacks is still listed, so that it can be dismissed.
fn suggestion(
    contract: &Contract,
    library: &Library,
    Suggestion { clause: name, set }: &Suggestion,
    language: Language,
) -> Value {
    let clause = library.clauses.get(name).ok();
    let field = |parameter: &Parameter| {
        let found = set.get(&parameter.name).map(String::as_str);
        let mut field = fields::offered(contract, parameter, found);
        field["isDefault"] = found.is_none().into();
        field
    };
    json!({
        "clause": name,
        "title": clause.map_or(name.as_str(), |clause| clause.title_in(language)),
        "summary": clause.map_or("The library has no such clause.", |clause| &clause.summary),
        "parameters": clause.iter().flat_map(|clause| &clause.parameters).map(field).collect::<Vec<_>>(),
    })
}

/// As written in that language, or else in the other.
fn text(block: &Block, language: Language) -> &str {
    let texts = language.pick([&block.text, &block.german_text], [&block.german_text, &block.text]);
    let mut texts = texts.into_iter().flatten().map(|text| text.text.as_str());
    texts.find(|text| !text.trim().is_empty()).unwrap_or_default()
}

fn run(contract: &Contract, run: &Run, source: Option<Source>) -> Value {
    let mut shown = json!({"text": run.text()});
    if !matches!(run, Run::Words(_)) {
        shown["isBlank"] = matches!(run, Run::Blank { .. }).into();
    }
    match source {
        Some(Source::Field(field)) => shown["field"] = field.into(),
        Some(Source::Block(block)) => shown["setIn"] = json!(contract.document.blocks[block].id),
        None => {}
    }
    shown
}

/// What can be typed into one block, and so where a problem can be marked.
struct Logic<'a> {
    contract: &'a Contract,
    source: &'a Block,
    text: &'a str,
    declarations: Vec<Entry>,
    assignments: Vec<Entry>,
    checks: Vec<Entry>,
}

impl<'a> Logic<'a> {
    fn new(Draft { file, contract }: &'a Draft, block: BlockId, text: &'a str) -> Self {
        let [declarations, assignments, checks] =
            [List::Declarations, List::Assignments, List::Checks]
                .map(|list| file.entries(block, list));
        let source = &contract.document.blocks[block];
        Self { contract, source, text, declarations, assignments, checks }
    }

    fn problem(&self, problem: &Problem) -> Value {
        let in_text = |span: Span| ("text", 0, self.text, span);
        let (list, index, text, span) = match &problem.site {
            Site::Line(line, span) => match self.entry(*line) {
                Some((list, index, text)) => (list, index, text, span.clone()),
                None => in_text(0..0),
            },
            Site::Text(_, written) => {
                in_text(self.text.find(written).map_or(0..0, |start| start..start + written.len()))
            }
        };
        let units = |offset: usize| text.get(..offset).unwrap_or(text).encode_utf16().count();
        json!({
            "list": list,
            "index": index,
            "start": units(span.start),
            "end": units(span.end),
            "severity": problem.rule.severity(),
            "message": problem.message,
        })
    }

    /// The list that shows a line, its place there, and its text.
    fn entry(&self, line: LineId) -> Option<(&'static str, usize, &str)> {
        let lines = &self.contract.document.lines;
        let checks: Vec<LineId> = self.source.checks.iter().map(|check| check.holds).collect();
        let lists = [
            ("objects", &self.source.declarations, &self.declarations),
            ("assignments", &self.source.assignments, &self.assignments),
            ("checks", &checks, &self.checks),
        ];
        let (list, own, entries) = lists.into_iter().find(|(_, own, _)| own.contains(&line))?;
        let text = lines[line].text.as_str();
        let twins =
            own.iter().filter(|other| **other < line && lines[**other].text == text).count();
        let (index, _) =
            entries.iter().enumerate().filter(|(_, entry)| entry.line == text).nth(twins)?;
        Some((list, index, text))
    }
}
