//! `clausewise serve`.

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::thread;
use std::time::Duration;

use super::library::LibraryArguments;
use super::solver_args::SolverArguments;
use super::{Outcome, Status, output};
use crate::web::{App, Server};

/// How long a browser has to read the file that leads it to the editor.
const TIME_TO_OPEN: Duration = Duration::from_secs(60);

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The contract to edit; one that does not exist is created when it is first saved
    file: PathBuf,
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
    let app = App::open(&arguments.file, arguments.library.open()?, &arguments.solver.options())?;
    let server = Server::bind(arguments.port.unwrap_or(0))?;
    let address = server.address();
    output::print(&format!("{address}\n"))?;
    output::note(&format!("Editing {} at this address. Ctrl-C ends it.", arguments.file.display()));
    if !arguments.no_open {
        thread::spawn(move || {
            if let Err(error) = open_browser(&address) {
                output::note(&format!(
                    "No browser could be started ({error}). Open the address in one."
                ));
            }
        });
    }
    server.run(app).map(|()| Status::Sound).map_err(|error| format!("the editor stopped: {error}"))
}

/// Goes through a file that only this user can read, since every user can read a command line.
fn open_browser(address: &str) -> io::Result<()> {
    let mut page = tempfile::Builder::new().prefix("clausewise-").suffix(".html").tempfile()?;
    let markup = maud::html! {
        (maud::DOCTYPE)
        meta http-equiv="refresh" content={ "0; url=" (address) };
        a href=(address) { "Open the editor" }
    };
    page.write_all(markup.into_string().as_bytes())?;
    let mut opener = Command::new(if cfg!(target_os = "macos") { "open" } else { "xdg-open" });
    opener.arg(page.path()).stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
    let status = opener.status()?;
    if !status.success() {
        return Err(io::Error::other(status.to_string()));
    }
    thread::sleep(TIME_TO_OPEN);
    Ok(())
}
