//! Extracts in a second process of this program, whose crash, endless loop or greed is its own.
//!
//! The child gets the file's length and bytes, and answers with a line of JSON for each page.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Instant;
use std::{env, process, thread};

use super::extract::{self, DAMAGED};
use super::page::Page;
use crate::base::limits;

/// The hidden command that runs [`serve`].
pub(crate) const COMMAND: &str = "extract-pdf";
const LONGEST_MESSAGE: u64 = 32 << 20;

/// A page, the end of the pages, or a refusal.
type Message = Result<Option<Page>, String>;

/// A child that ends when it is dropped.
struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        // Both fail only if it is already gone.
        let _ = (self.0.kill(), self.0.wait());
    }
}

/// Does what [`extract::pages`] does.
pub(super) fn pages(
    bytes: &[u8],
    take: &mut dyn FnMut(Page) -> Result<(), String>,
) -> Result<(), String> {
    let mut child =
        start().map_err(|error| format!("the PDF reader cannot be started: {error}"))?;
    let (mut input, output) = child.0.stdin.take().zip(child.0.stdout.take()).ok_or(DAMAGED)?;
    let (sender, messages) = mpsc::sync_channel(4);
    thread::scope(move |scope| {
        // Dropped before the scope waits, which ends the thread.
        let (_child, messages) = (child, messages);
        scope.spawn(move || -> Option<()> {
            input.write_all(&(bytes.len() as u64).to_le_bytes()).ok()?;
            input.write_all(bytes).ok()?;
            let (mut output, mut line) = (BufReader::with_capacity(1 << 16, output), Vec::new());
            loop {
                line.clear();
                output.by_ref().take(LONGEST_MESSAGE).read_until(b'\n', &mut line).ok()?;
                sender.send(serde_json::from_slice::<Message>(&line).ok()?).ok()?;
            }
        });
        let end = Instant::now() + limits::PDF_TIME;
        loop {
            let patience = end.saturating_duration_since(Instant::now()).min(limits::PDF_PAGE_TIME);
            match messages.recv_timeout(patience) {
                Ok(message) => match message? {
                    Some(page) => take(page)?,
                    None => return Ok(()),
                },
                Err(RecvTimeoutError::Timeout) => return Err(gave_up("takes too long to read")),
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(gave_up("needs too much memory to read"));
                }
            }
        }
    })
}

fn gave_up(cause: &str) -> String {
    format!(
        "this PDF file is damaged, or {cause}; open it in a PDF viewer and print it to a new PDF"
    )
}

fn start() -> io::Result<Running> {
    let mut command = Command::new(env::current_exe()?);
    command.arg(COMMAND).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
    command.spawn().map(Running)
}

/// The child's side.
pub(crate) fn serve() -> io::Result<()> {
    cap_memory()?;
    let (mut length, mut bytes) = ([0; 8], Vec::new());
    io::stdin().read_exact(&mut length)?;
    io::stdin()
        .take(u64::from_le_bytes(length).min(limits::FILE_BYTES as u64))
        .read_to_end(&mut bytes)?;
    // The input closes when the parent ends, however it ends.
    thread::spawn(|| {
        let _ = io::copy(&mut io::stdin(), &mut io::sink());
        process::exit(1)
    });
    let send = |message: Message| {
        let mut line = serde_json::to_vec(&message)?;
        line.push(b'\n');
        io::stdout().write_all(&line)
    };
    let ending =
        extract::pages(&bytes, &mut |page| send(Ok(Some(page))).map_err(|error| error.to_string()));
    send(ending.map(|()| None))
}

#[cfg(unix)]
fn cap_memory() -> io::Result<()> {
    use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};
    // A core dump would leave the agreement's words on the disk.
    for (resource, cap) in [(Resource::Data, limits::PDF_MEMORY_BYTES), (Resource::Core, 0)] {
        let Rlimit { current, maximum } = getrlimit(resource);
        let capped = setrlimit(
            resource,
            Rlimit { current: Some(current.map_or(cap, |old| old.min(cap))), maximum },
        );
        // macOS refuses a cap below the address space that every process reserves at its start.
        if !cfg!(target_os = "macos") {
            capped?;
        }
    }
    Ok(())
}

#[cfg(windows)]
fn cap_memory() -> io::Result<()> {
    use crate::base::windows::{Job, Process};
    let job = Job::new(usize::try_from(limits::PDF_MEMORY_BYTES).ok())?;
    job.add(&Process::open(process::id())?)?;
    // Closing it would kill this process.
    std::mem::forget(job);
    Ok(())
}
