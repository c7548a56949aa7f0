//! `clausewise terms`.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use super::{Outcome, Status, batch, input, output};
use crate::document::EXTENSIONS;
use crate::output::report::coverage;
use crate::output::terms::{self, Sheet};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Agreements, or folders of them; `-` is standard input
    #[arg(required = true)]
    files: Vec<PathBuf>,
    #[command(flatten)]
    reading: input::ReadingArgument,
    /// The form of the answer
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// How many files to read at once [default: one for each core]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZeroUsize>,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    /// For people
    Text,
    /// One object for each file, each on one line
    Json,
    /// One table, with a row for each file
    Csv,
}

pub(super) fn run(arguments: &Arguments) -> Outcome {
    let files = input::files(&arguments.files, EXTENSIONS)?;
    let (mut status, mut is_first) = (Status::Sound, true);
    let work = |(): &mut (), path: &PathBuf| {
        arguments.reading.agreement(path, "terms").map(|it| Sheet::of(&it))
    };
    batch::run(
        &files,
        arguments.jobs,
        || (),
        work,
        |read| {
            let sheet = match read {
                Ok(read) => read,
                Err(message) => {
                    output::error(&message);
                    status = Status::Unusable;
                    return Ok(());
                }
            };
            sheet.gaps.iter().for_each(|gap| output::note(&format!("{}: {gap}", sheet.file)));
            if let Some(reading) =
                sheet.reading.as_ref().filter(|_| arguments.format == Format::Csv)
            {
                output::note(&coverage::reading_used(reading));
            }
            output::print(&match (arguments.format, std::mem::take(&mut is_first)) {
                (Format::Text, true) => terms::text(&sheet, output::columns()),
                (Format::Text, false) => {
                    format!("\n{}", terms::text(&sheet, output::columns()))
                }
                (Format::Json, _) => terms::json(&sheet),
                (Format::Csv, true) => terms::csv_head() + &terms::csv_row(&sheet),
                (Format::Csv, false) => terms::csv_row(&sheet),
            })
        },
    )?;
    Ok(status)
}
