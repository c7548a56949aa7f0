//! Comments and tracked changes, to be written into the file that a document was read from.

use std::collections::BTreeMap;

use super::content::Span;
use crate::base::digest;
use crate::base::{pattern, words};

/// The kind of a comment that explains a tracked change. It stays for as long as the change is open.
pub(crate) const OF_A_CHANGE: &str = "change";

pub(crate) struct Marks {
    pub author: String,
    pub comments: Vec<Comment>,
    /// No two overlap.
    pub changes: Vec<Change>,
}

#[derive(Clone)]
pub(crate) struct Comment {
    /// `None` puts it at the first word.
    pub span: Option<Span>,
    /// Small letters and hyphens, for its last line.
    pub kind: &'static str,
    pub heading: String,
    pub paragraphs: Vec<String>,
    /// Red, green and blue from 0 to 1, where the format has highlights.
    pub colour: [f32; 3],
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Change {
    pub span: Span,
    pub words: String,
}

/// A file with its marks.
pub(crate) struct Marked {
    pub bytes: Vec<u8>,
    /// How many comments were added.
    pub comments: usize,
    /// What its owner must know, in sentences without a capital or a stop.
    pub warnings: Vec<String>,
}

/// The comments and tracked changes that a file has already.
#[derive(Default)]
pub(super) struct Remarks {
    /// Whether the file shows that nothing was saved on top of our marks.
    pub is_as_we_wrote_it: bool,
    /// Each that is not ours: its kind with its author, and its words.
    pub others: Vec<(String, String)>,
}

impl Remarks {
    pub fn add_comment(&mut self, origin: String, words: String) {
        if !Seal::of(&words).is_some_and(|seal| seal.is_intact) {
            self.others.push((origin, words));
        }
    }

    /// Whether another file has all that are not ours. A change may have been cut or joined there.
    pub fn are_within(&self, other: &Self) -> bool {
        let mut known = BTreeMap::<&String, String>::new();
        for (origin, words) in &other.others {
            known.entry(origin).or_default().push_str(words);
        }
        let is_known = |(origin, words): &(String, String)| {
            known.get(origin).is_some_and(|all| all.contains(words))
        };
        self.others.iter().all(is_known)
    }
}

/// The last line of each of our comments: `clausewise, blank, 3fa2`. Its figure is a digest of the
/// lines above. Names and IDs do not survive every program, and would not show that somebody has
/// added words of their own.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Seal {
    pub line: String,
    pub is_intact: bool,
    pub is_of_a_change: bool,
}

impl Seal {
    pub fn of(comment: &str) -> Option<Self> {
        let found =
            pattern!("clausewise, ([a-z-]+), ([0-9a-f]{4})").captures_iter(comment).last()?;
        let line = found.get(0)?;
        let is_last = comment[line.end()..].trim().is_empty();
        Some(Self {
            line: line.as_str().to_owned(),
            is_intact: is_last && digest(&comment[..line.start()]) == found[2],
            is_of_a_change: &found[1] == OF_A_CHANGE,
        })
    }
}

impl Comment {
    /// The heading, the paragraphs and the seal.
    pub(super) fn lines(&self) -> Vec<String> {
        let lines = [&self.heading].into_iter().chain(&self.paragraphs);
        let mut lines: Vec<String> = lines.map(|line| plain(line)).collect();
        lines.push(format!("clausewise, {}, {}", self.kind, digest(&lines.concat())));
        lines
    }
}

/// On one line, and without what XML forbids.
pub(super) fn plain(text: &str) -> String {
    words::printable(text).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}")
}

fn digest(text: &str) -> String {
    let letters: String = text.chars().filter(|sign| sign.is_alphanumeric()).collect();
    digest::of(letters)[..4].to_owned()
}

/// For earlier comments that stay although their finding is gone.
pub(super) fn outdated(count: usize) -> Option<String> {
    let comments = words::count(count, "earlier comment");
    (count > 0).then(|| {
        format!(
            "kept {comments} that somebody has answered or edited, and this check does not make"
        )
    })
}
