//! An agreement of 100 pages, at 500 words a page, in each format that `import` reads.

use std::io::{Cursor, Write};

use zip::write::{SimpleFileOptions, ZipWriter};

pub const CLAUSES: usize = 500;
/// About 100 words. It gets suggestions, so that its values are searched too.
const WORDING: &str = "The representations and warranties of the Seller shall survive the Closing \
    for eighteen (18) months after the Closing Date. The maximum aggregate liability of the Seller \
    shall not exceed $1,500,000 or ten percent (10%) of the Purchase Price, whichever is lower. The \
    Buyer shall give notice of each claim within ten Business Days after becoming aware of it, and \
    in any event before March 1, 2029. The Escrow Agent shall hold the Escrow Amount until all \
    pending claims are finally resolved, and shall then release the remaining funds to the Seller \
    by wire transfer without any deduction.";

pub fn file(format: &str) -> Vec<u8> {
    let clauses =
        (0..CLAUSES).map(|index| format!("{}.{} Limits.", index / 20 + 1, index % 20 + 1));
    let each = |write: &dyn Fn(String) -> String| clauses.clone().map(write).collect::<String>();
    match format {
        "txt" => each(&|start| textwrap::fill(&format!("{start} {WORDING}"), 78) + "\n\n").into(),
        "md" => each(&|start| format!("## {start}\n\n{WORDING}\n\n")).into(),
        _ => word(&each(&|start| {
            let run = |word| format!("<r><rPr><sz val=\"22\"/></rPr><t>{word} </t></r>");
            format!(
                "<p>{}{}</p>",
                run(start.as_str()),
                String::from_iter(WORDING.split(' ').map(run))
            )
        })),
    }
}

/// A paragraph for each of the text's, and a run for each word.
pub fn word_file(text: &str) -> Vec<u8> {
    let run = |word: &str| {
        format!("<r><rPr><sz val=\"22\"/></rPr><t xml:space=\"preserve\">{word} </t></r>")
    };
    let paragraph =
        |words: &str| format!("<p>{}</p>", String::from_iter(words.split_whitespace().map(run)));
    word(&String::from_iter(text.split("\n\n").map(paragraph)))
}

fn word(body: &str) -> Vec<u8> {
    let space = "http://schemas.openxmlformats.org/wordprocessingml/2006/main";
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    zip.start_file("word/document.xml", SimpleFileOptions::default()).expect("a part");
    write!(zip, "<document xmlns=\"{space}\"><body>{body}</body></document>").expect("a part");
    zip.start_file("[Content_Types].xml", SimpleFileOptions::default()).expect("a part");
    let types = "http://schemas.openxmlformats.org/package/2006/content-types";
    write!(zip, "<Types xmlns=\"{types}\"/>").expect("a part");
    zip.finish().expect("a zip").into_inner()
}
