//! `--out` means the same to every command that writes one file.

use std::fs::{self, File};

use crate::common::{self, BAKERY};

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
