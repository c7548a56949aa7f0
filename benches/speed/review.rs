//! From saving an agreement to its new page, with the findings in it.

use std::cell::Cell;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use crate::drafted;
use crate::measure::{self, Timed};
use crate::rows::{Row, Target};
use crate::served::Served;

struct Saving {
    server: Served,
    file: PathBuf,
    text: String,
    /// A new figure for each run, so that no report can be used twice.
    days: Cell<u32>,
}

pub fn row() -> Row {
    let row = Row::new("review", "from saving the file to new findings", Saving::new);
    Row { targets: vec![Target::Seconds(1.0)], ..row }
}

impl Saving {
    fn new(folder: &Path) -> Self {
        let (file, text) = (folder.join("agreement.txt"), drafted::text(drafted::ARTICLES));
        fs::write(&file, &text).expect("writing an agreement");
        Self { server: Served::open(&file, &["--solver", "z3"]), file, text, days: Cell::new(100) }
    }
}

impl Timed for Saving {
    fn time(&self) -> Duration {
        let old = self.server.get("review").ok()["revision"].take();
        let slip = format!("({})", self.days.replace(self.days.get() + 1));
        let draft = self.file.with_extension("tmp");
        fs::write(&draft, self.text.replacen("(30)", &slip, 1)).expect("writing a draft");
        let start = Instant::now();
        fs::rename(&draft, &self.file).expect("saving the draft");
        self.server.get(&format!("changes?revision={old}")).ok();
        let page = self.server.get("review").ok();
        let time = start.elapsed();
        let html = page["check"]["html"].as_str().expect("a page");
        assert!(html.contains(&format!("<mark>thirty {slip}")), "no new finding");
        time
    }

    fn peak_memory(&self) -> Option<u64> {
        self.time();
        measure::memory_of_tree(self.server.process.id())
    }
}
