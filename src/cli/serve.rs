//! `clausewise serve`.

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::thread;
use std::time::Duration;

use super::library::LibraryArguments;
use super::solver_args::SolverArguments;
use super::{Outcome, input, output};
use crate::document;
use crate::reading::file;
use crate::web::editor::App;
use crate::web::review::{Paths, Review};
use crate::web::{Server, Site};

/// How long a browser has to read the file that leads it to the editor.
const TIME_TO_OPEN: Duration = Duration::from_secs(60);

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// An agreement to review, or a contract in blocks to edit or create [default: drop an agreement on the page]
    file: Option<PathBuf>,
    /// Show only what this earlier draft of the agreement did not have
    #[arg(long, value_name = "OLD", requires = "file")]
    since: Option<PathBuf>,
    /// Where the agreement's dismissals and ties are kept [default: NAME.reading.json beside it]
    #[arg(long, value_name = "FILE", requires = "file")]
    reading: Option<PathBuf>,
    /// The port on 127.0.0.1 [default: any that is free]
    #[arg(long, value_name = "N")]
    port: Option<u16>,
    /// Print the address, and open no browser
    #[arg(long)]
    no_open: bool,
    #[command(flatten)]
    solver: SolverArguments,
    #[command(flatten)]
    library: LibraryArguments,
}

pub(super) fn run(arguments: &Arguments) -> Outcome {
    let (site, doing) = site(arguments)?;
    let server = Server::bind(arguments.port.unwrap_or(0))?;
    let address = server.address();
    output::print(&format!("{address}\n"))?;
    output::note(&format!("{doing} at this address. Ctrl-C ends it."));
    if !arguments.no_open {
        thread::spawn(move || {
            if let Err(error) = open_browser(&address) {
                output::note(&format!(
                    "No browser could be started ({error}). Open the address in one."
                ));
            }
        });
    }
    server.run(&site)
}

/// With what it is for, in words.
fn site(arguments: &Arguments) -> Result<(Site, String), String> {
    let options = arguments.solver.options();
    let Some(path) = &arguments.file else {
        return Ok((Review::open(None, options)?.site(), "Drop an agreement".into()));
    };
    let name = path.to_string_lossy();
    // A file that does not exist is told by its name.
    let bytes = if path.is_file() { input::bytes(path)? } else { Vec::new() };
    if document::is_document(&name, &bytes) {
        let reading = arguments.reading.clone().unwrap_or_else(|| file::beside(path));
        let paths =
            Paths { agreement: path, earlier: arguments.since.as_deref(), reading: &reading };
        return Ok((Review::open(Some(&paths), options)?.site(), format!("Reviewing {name}")));
    }
    if arguments.since.is_some() || arguments.reading.is_some() {
        return Err(format!(
            "{name}: --since and --reading are for an agreement, and this is a contract in blocks"
        ));
    }
    Ok((App::open(path, arguments.library.open()?, &options)?.site(), format!("Editing {name}")))
}

/// Goes through a file that only this user can read, since every user can read a command line.
fn open_browser(address: &str) -> io::Result<()> {
    let mut page = tempfile::Builder::new().prefix("clausewise-").suffix(".html").tempfile()?;
    let markup = maud::html! {
        (maud::DOCTYPE)
        meta http-equiv="refresh" content={ "0; url=" (address) };
        a href=(address) { "Open clausewise" }
    };
    page.write_all(markup.into_string().as_bytes())?;
    // Closed, since a browser on Windows may refuse a file that is open for writing.
    let page = page.into_temp_path();
    let (program, flag) = match std::env::consts::OS {
        "windows" => ("rundll32", Some("url.dll,FileProtocolHandler")),
        "macos" => ("open", None),
        _ => ("xdg-open", None),
    };
    let mut opener = Command::new(program);
    opener.args(flag).arg(&page).stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
    let status = opener.status()?;
    if !status.success() {
        return Err(io::Error::other(status.to_string()));
    }
    thread::sleep(TIME_TO_OPEN);
    Ok(())
}
