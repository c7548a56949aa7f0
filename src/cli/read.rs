//! `clausewise read`.

use std::path::{Path, PathBuf};
use std::time::Duration;

use super::destination::{self, Destination};
use super::input::{self, ReadingArgument};
use super::{Outcome, Status, output};
use crate::assistant::answer::Answer;
use crate::assistant::brief::{Brief, Part};
use crate::assistant::model::{Chat, Endpoint, Interview};
use crate::base::{decode, words};
use crate::output::sentences;
use crate::reading::Agreement;
use crate::reading::deal::{self, Author};
use crate::reading::file::{self, ReadingFile};

const KEY_VARIABLE: &str = "CLAUSEWISE_API_KEY";
/// Values from other passages are added to a printed brief up to this size.
const BRIEF_BYTES: usize = 150_000;

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("step").args(["brief", "answer", "model"]))]
pub(super) struct Arguments {
    /// The agreement
    file: PathBuf,
    /// Print what a model needs, to paste into any assistant
    #[arg(long)]
    brief: bool,
    /// Add a model's answer to the reading file; `-` is standard input
    #[arg(long, value_name = "FILE")]
    answer: Option<PathBuf>,
    /// Send the brief to this model, and add its answer to the reading file
    #[arg(long, value_name = "NAME", requires = "endpoint")]
    model: Option<String>,
    /// Where the model is: an OpenAI-compatible API, such as http://localhost:11434/v1
    #[arg(long, value_name = "URL", requires = "model")]
    endpoint: Option<String>,
    /// The environment variable that holds the key [default: CLAUSEWISE_API_KEY]
    #[arg(long, value_name = "NAME", requires = "model")]
    key_variable: Option<String>,
    /// The size of the model's context; a longer brief is sent in parts
    #[arg(long, value_name = "TOKENS", default_value_t = 64_000, value_parser = clap::value_parser!(u32).range(4_000..))]
    context: u32,
    /// How long to wait for each of the model's answers
    #[arg(long, value_name = "SECONDS", default_value_t = 1_200, value_parser = clap::value_parser!(u32).range(1..))]
    timeout: u32,
    #[command(flatten)]
    reading: ReadingArgument,
    /// Ask about every passage, also those that the reading's model has seen
    #[arg(long)]
    all: bool,
    /// Where the result goes [default: for an answer, the reading file; otherwise standard output]
    #[arg(long, short, visible_alias = "output", value_name = "FILE")]
    out: Option<PathBuf>,
}

pub(super) fn run(arguments: &Arguments) -> Outcome {
    let agreement = arguments.reading.agreement(&arguments.file, "read")?;
    let unread = &agreement.document.content.unread_pages;
    if !unread.is_empty() {
        output::warning(&format!(
            "{}: {} could not be read",
            agreement.name,
            words::count(unread.len(), "page")
        ));
    }
    match (&arguments.answer, arguments.model.as_ref().zip(arguments.endpoint.as_ref())) {
        (Some(answer), _) => add_answer(arguments, &agreement, answer),
        (_, Some((model, endpoint))) => ask(arguments, &agreement, model, endpoint),
        _ => print(arguments, &agreement),
    }
}

fn print(arguments: &Arguments, agreement: &Agreement) -> Outcome {
    let mut destination =
        Destination::new(arguments.out.as_deref(), std::slice::from_ref(&arguments.file))?;
    let text = if arguments.brief {
        let brief = Brief::new(agreement);
        let part = wanted(arguments, &brief, agreement.reading.as_ref());
        if part.is_empty() {
            return Ok(Status::Sound);
        }
        brief.text(&part, agreement.reading.as_ref(), BRIEF_BYTES)
    } else {
        sentences::render(agreement, deal::read(agreement), destination.columns())
    };
    destination.print(&text)?;
    destination.finish().map(|()| Status::Sound)
}

/// What a model is to be asked about. The user is told if that is not everything.
fn wanted(arguments: &Arguments, brief: &Brief<'_>, file: Option<&ReadingFile>) -> Part {
    let whole = brief.whole();
    let part = file.filter(|_| !arguments.all).map_or_else(|| whole.clone(), |it| brief.new_to(it));
    match (part.len(), whole.len()) {
        (_, 0) => output::note("The agreement has no amount, date, period or name to ask about."),
        (0, _) => output::note(
            "No passage has changed since the reading was written; --all asks about each again.",
        ),
        (some, all) if some < all => output::note(&format!(
            "Of {all} passages, the reading lacks {some}. Only those are asked about; --all asks about each."
        )),
        _ => {}
    }
    part
}

/// Where the reading is written, and what it starts from. Nothing that a file there holds is lost.
fn target(arguments: &Arguments, agreement: &Agreement) -> Result<(PathBuf, ReadingFile), String> {
    let given = arguments.reading.path(&arguments.file);
    let path = match &arguments.out {
        Some(out) => out.clone(),
        None if arguments.file == Path::new("-") => {
            return Err("name the reading file with --out".into());
        }
        None => file::beside(&arguments.file),
    };
    let is_the_given = given.is_some_and(|given| destination::is_same_file(&path, &given));
    if is_the_given || !path.is_file() {
        let file = agreement.reading.clone().unwrap_or_else(|| ReadingFile::new(Author::Model));
        return Ok((path, file));
    }
    let name = path.display();
    match ReadingFile::read(&input::bytes(&path)?) {
        Ok(_) if arguments.reading.is_chosen() => Err(format!(
            "{name}: this reading would be lost; go on from it, or name another file with --out"
        )),
        Ok(file) => Ok((path, file)),
        Err(cause) => Err(format!(
            "{name}: this is no reading file, and is left as it is ({cause}); name another with --out"
        )),
    }
}

/// Changes the file as it is by now. `start` is what one that does not exist yet begins with.
fn change<T>(
    path: &Path,
    mut start: ReadingFile,
    change: impl FnOnce(&mut ReadingFile) -> Result<T, String>,
) -> Result<(ReadingFile, T), String> {
    if path == Path::new("-") {
        let result = change(&mut start)?;
        return output::print_bytes(&start.bytes()).map(|()| (start, result));
    }
    ReadingFile::change(path, Author::Model, |file| {
        if !path.is_file() {
            *file = start;
        }
        change(file)
    })
}

fn add_answer(arguments: &Arguments, agreement: &Agreement, source: &Path) -> Outcome {
    let ((path, file), brief) = (target(arguments, agreement)?, Brief::new(agreement));
    let unusable =
        |cause: String| format!("{}: the answer cannot be used: {cause}", source.display());
    let bytes = input::bytes(source)?;
    let text = decode::text(&bytes).map_err(|refusal| unusable(refusal.cause))?;
    let mut answer = Answer::read(&brief, &text).map_err(unusable)?;
    let (_, recorded) = change(&path, file, |file| answer.record(&brief, &brief.whole(), file))?;
    answer.dropped.iter().for_each(|dropped| output::warning(dropped));
    if !answer.is_whole {
        output::warning(
            "The answer is cut off or broken, so only its whole ties and roles are kept. Ask for the rest, and add it the same way.",
        );
    }
    output::note(&format!("Added {} to {}.", recorded.in_words(), path.display()));
    Ok(Status::Sound)
}

fn ask(arguments: &Arguments, agreement: &Agreement, model: &str, url: &str) -> Outcome {
    let key = match &arguments.key_variable {
        // The name is not repeated, since it may be the key itself by mistake.
        Some(name) => Some(
            std::env::var(name).map_err(|_| "the variable that --key-variable names is not set")?,
        ),
        None => std::env::var(KEY_VARIABLE).ok(),
    };
    let chat = Chat::new(
        Endpoint::new(url, key)?,
        model.to_owned(),
        Duration::from_secs(arguments.timeout.into()),
    );
    let ((path, file), brief) = (target(arguments, agreement)?, Brief::new(agreement));
    if path == Path::new("-") {
        return Err("--model saves each part as it is finished, so --out must name a file".into());
    }
    let part = wanted(arguments, &brief, Some(&file));
    // Saved first, so that no answer is paid for that cannot be kept.
    let (mut file, ()) = change(&path, file, |_| Ok(()))?;
    if part.is_empty() {
        return Ok(Status::Sound);
    }
    let (passages, whither) = (words::count(part.len(), "passage"), chat.endpoint.in_words());
    output::note(&format!("Sending {passages} of {} to {model} at {whither}.", agreement.name));
    let interview = Interview {
        chat: &chat,
        brief: &brief,
        context: arguments.context as usize,
        path: &path,
        tell: &|line| output::note(&format!("  {line}")),
    };
    let outcome = interview.run(&part, &mut file)?;
    output::note(&format!("Added {} to {}.", outcome.recorded.in_words(), path.display()));
    if outcome.unanswered == 0 {
        return Ok(Status::Sound);
    }
    let cause = outcome.failure.unwrap_or("the model gave no answer that can be used".into());
    let left = words::count(outcome.unanswered, "passage");
    output::error(&format!("{cause}. Run the same command again to ask about the {left} left"));
    Ok(Status::Undecided)
}
