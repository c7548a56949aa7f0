//! `--out` means the same to every command that writes one file.

use std::fs::{self, File};

use crate::common::{self, BAKERY};
use crate::marked::{MAIN, Parts};
use crate::pdf;

const COMMANDS: [&[&str]; 3] = [&["check"], &["diagram", "--kind", "objects"], &["render"]];

#[test]
fn the_contract_is_never_replaced_and_any_other_file_is() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    fs::copy(BAKERY, path("deal.json")).unwrap();
    fs::hard_link(path("deal.json"), path("link.txt")).unwrap();
    for command in COMMANDS {
        let run = |arguments: [&str; 3]| {
            let (mut program, input) = (common::command(), File::open(path("deal.json")).unwrap());
            program
                .current_dir(&folder)
                .args(command)
                .args(arguments)
                .stdin(input)
                .output()
                .unwrap()
        };
        for (input, flag) in [("deal.json", "--out"), ("-", "--output")] {
            let refused = run([input, flag, "link.txt"]);
            assert_eq!(refused.status.code(), Some(2));
            assert!(String::from_utf8_lossy(&refused.stderr).contains("the contract itself"));
            run([input, flag, "new"]);
            assert!(fs::read_to_string(path("new")).unwrap().len() > 100, "{command:?}");
            fs::remove_file(path("new")).unwrap();
        }
    }
}

#[test]
fn a_reading_file_is_never_replaced() {
    let folder = tempfile::tempdir().unwrap();
    for (name, reading) in [("ties", r#"{"format": 1, "ties": []}"#), ("a.reading.json", "{,")] {
        let file = folder.path().join(name);
        fs::write(&file, reading).unwrap();
        for command in COMMANDS {
            let ran = common::run([command, &[BAKERY, "-o", file.to_str().unwrap()]].concat());
            assert!(ran.status == 2 && ran.stderr.contains("is a reading file"), "{ran:#?}");
            assert_eq!(fs::read_to_string(&file).unwrap(), reading);
        }
    }
}

#[test]
fn a_word_file_is_replaced_only_if_nobodys_work_is_lost() {
    let folder = tempfile::tempdir().unwrap();
    let [file, copy] = ["a.docx", "b.docx"].map(|name| folder.path().join(name));
    let faulty = "1. Pay within ten (12) days.";
    for command in ["check", "fix"] {
        let is_replaced = |text: &str| {
            Parts::of_lines(text).save(&file);
            let before = fs::read(&copy).ok();
            let ran =
                common::finish(common::command().arg(command).arg(&file).arg("-o").arg(&copy), b"");
            let is_refused = ran.status == 2 && ran.stderr.contains("it is left as it is");
            assert_eq!(is_refused, fs::read(&copy).ok() == before, "{ran:#?}");
            !is_refused
        };
        Parts::of_lines("1. The barn is let.").save(&copy);
        assert!(!is_replaced(faulty));
        Parts::of_lines("1. Pay within {nine>ten} (12) days.").save(&copy);
        assert!(!is_replaced(faulty));
        Parts::of_lines(faulty).save(&copy);
        // Each run finds the copy of the draft before: with marks, with none, with changes since accepted.
        for draft in [faulty, "1. Pay at once.", "1. Pay {at once>soon}.", faulty] {
            assert!(is_replaced(draft), "{draft}");
        }
        Parts::of(&fs::read(&copy).unwrap()).save(&copy);
        assert!(!is_replaced("1. Pay within ten (14) days."), "a saved copy may have been edited");
        Parts::of_lines(faulty).save(&copy);
        assert!(is_replaced(faulty));
        let mut edited = Parts::of(&fs::read(&copy).unwrap());
        let insertion =
            r#"<w:ins w:id="90" w:author="Ann"><w:r><w:t>No.</w:t></w:r></w:ins></w:p>"#;
        edited.edit(MAIN, "</w:p>", insertion);
        edited.save(&copy);
        assert!(!is_replaced(faulty));
    }
}

#[test]
fn render_keeps_a_copy_of_a_word_file_that_is_not_its_own() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().join("deal.docx");
    let render =
        |language| common::run(["render", BAKERY, "--lang", language, "-o", out.to_str().unwrap()]);
    assert_eq!([render("en").status, render("de").status], [0, 0]);
    Parts::of_lines("1. The barn is let.").save(&out);
    let before = fs::read(&out).unwrap();
    let ran = render("en");
    assert!(ran.status == 0 && ran.stderr.contains("deal-copy-1.docx"), "{ran:#?}");
    assert_ne!(fs::read(&out).unwrap(), before);
    assert_eq!(fs::read(folder.path().join("deal-copy-1.docx")).unwrap(), before);
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
}

#[test]
fn a_pdf_is_replaced_only_if_it_is_a_copy() {
    let folder = tempfile::tempdir().unwrap();
    let [file, copy] = ["a.pdf", "b.pdf"].map(|name| folder.path().join(name));
    let status = |line: &str| {
        fs::write(&file, pdf::file(&[&[line]])).unwrap();
        common::finish(common::command().arg("check").arg(&file).arg("-o").arg(&copy), b"").status
    };
    assert_eq!(status("1. The buyer shall pay for the mill within ten (12) days."), 1);
    assert_eq!(status("1. The buyer shall pay for the mill within ten (14) days."), 1);
    fs::write(&copy, pdf::file(&[&["1. The barn is let to the tenant for the summer."]])).unwrap();
    assert_eq!(status("1. The buyer shall pay for the mill within ten (14) days."), 2);
}

#[test]
fn a_report_never_gets_the_name_of_a_word_file() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().join("a.docx");
    for command in ["check", "render"] {
        let ran = common::run([command, BAKERY, "--format", "html", "-o", out.to_str().unwrap()]);
        assert!(
            ran.status == 2 && ran.stderr.contains("a .docx file") && !out.exists(),
            "{ran:#?}"
        );
    }
}
