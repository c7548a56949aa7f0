//! How the program was started: from a shell, or on Windows by a double click or a dropped file.

use std::ffi::OsString;
use std::io;
use std::path::Path;

use super::output;

pub(super) struct Launch {
    pub arguments: Vec<OsString>,
    is_by_mouse: bool,
}

impl Launch {
    /// A start by mouse means `serve`.
    pub fn of_this_process() -> Self {
        // The shells of Windows leave `*.docx` to the program.
        let mut arguments: Vec<OsString> = wild::args_os().collect();
        let is_dropped = |file: &Path| file.is_absolute() && file.is_file();
        let names_no_command = match &arguments[..] {
            [_] => true,
            [_, file] => is_dropped(Path::new(file)),
            _ => false,
        };
        let is_by_mouse = names_no_command && has_own_console();
        if is_by_mouse {
            arguments.insert(1, "serve".into());
        }
        Self { arguments, is_by_mouse }
    }

    /// The window closes with the program, and would take an error with it.
    pub fn keep_the_window(&self) {
        if self.is_by_mouse {
            output::note("Press Enter to close this window.");
            let _ = io::stdin().read_line(&mut String::new());
        }
    }
}

#[cfg(windows)]
use crate::base::windows::has_own_console;

#[cfg(not(windows))]
fn has_own_console() -> bool {
    false
}
