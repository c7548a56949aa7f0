//! Saving: nothing is lost, and nothing is overwritten unasked.

use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;
use std::process::Command;

use serde_json::json;

use super::{Desk, assert_refused, bakery, common};
use crate::served::Served;

/// A desk with an edit that is not saved.
fn edited() -> Desk {
    let desk = Desk::bakery();
    assert_eq!(desk.set("Expiry", "last", "99")["isSaved"], false);
    desk
}

#[test]
fn a_new_file_is_created_by_the_first_save() {
    let desk = Desk::new(None, &[]);
    assert_eq!(desk.add("deal")["isSaved"], false);
    assert!(!desk.file.exists());
    assert_eq!(desk.act("save", json!({})).ok()["isSaved"], true);
    assert_eq!(desk.on_disk(), desk.draft());
}

#[test]
fn a_file_that_appears_meanwhile_is_not_overwritten() {
    let desk = Desk::new(None, &[]);
    fs::write(&desk.file, "theirs").unwrap();
    assert_refused(&desk.act("save", json!({})), 409, "conflict");
    assert!(
        assert_refused(&desk.post("reload", json!({})), 422, "refused").starts_with("deal.json:1:")
    );
    assert_refused(&desk.act("save", json!({})), 409, "conflict");
    assert_eq!(desk.on_disk(), "theirs");
}

#[test]
fn a_killed_server_loses_nothing_that_was_saved() {
    let mut desk = edited();
    desk.act("save", json!({})).ok();
    desk.server.process.kill().unwrap();
    assert_eq!(desk.on_disk(), bakery().replace("last=70", "last=99"));
    assert_eq!(fs::read_dir(desk.folder.path()).unwrap().count(), 1);
}

#[test]
fn after_a_change_on_disk_the_person_chooses() {
    let desk = edited();
    let (ours, theirs) = (desk.draft(), bakery().replace("Eva", "Ava"));
    fs::write(&desk.file, &theirs).unwrap();
    fs::set_permissions(&desk.file, Permissions::from_mode(0o640)).unwrap();
    assert_eq!(desk.view()["hasChangedOnDisk"], true);
    assert_refused(&desk.act("save", json!({})), 409, "conflict");
    for name in ["deal-copy-1.json", "deal-copy-2.json"] {
        assert_eq!(desk.act("save", json!({"onConflict": "copy"})).ok()["copy"], name);
        let copy = desk.folder.path().join(name);
        assert_eq!(fs::read_to_string(&copy).unwrap(), ours);
        assert_eq!(copy.metadata().unwrap().permissions().mode() & 0o777, 0o640);
    }
    assert_eq!(desk.on_disk(), theirs);
    assert_eq!(
        desk.act("save", json!({"onConflict": "overwrite"})).ok()["hasChangedOnDisk"],
        false
    );
    assert_eq!(desk.on_disk(), ours);
}

#[test]
fn a_reload_can_be_undone() {
    let desk = edited();
    let (ours, theirs) = (desk.draft(), bakery().replace("Eva", "Ava"));
    fs::write(&desk.file, &theirs).unwrap();
    assert_eq!(desk.post("reload", json!({})).ok()["isSaved"], true);
    assert_eq!(desk.draft(), theirs);
    desk.post("undo", json!({})).ok();
    assert_eq!(desk.draft(), ours);
}

#[test]
fn a_read_only_file_is_left_and_the_draft_kept() {
    let desk = edited();
    fs::set_permissions(&desk.file, Permissions::from_mode(0o444)).unwrap();
    assert!(assert_refused(&desk.act("save", json!({})), 507, "unsaved").contains("read-only"));
    assert_eq!(desk.on_disk(), bakery());
    fs::set_permissions(&desk.file, Permissions::from_mode(0o644)).unwrap();
    desk.act("save", json!({})).ok();
    assert!(desk.on_disk().contains("last=99"));
}

#[test]
fn a_write_that_fails_half_way_leaves_the_old_file() {
    let mut desk = Desk::bakery();
    let limited = r#"trap '' XFSZ; ulimit -f 2; exec "$0" serve "$1" --no-open"#;
    desk.server =
        Served::start(Command::new("sh").args(["-c", limited, common::PROGRAM]).arg(&desk.file));
    desk.set("Expiry", "last", "99");
    let sentence = assert_refused(&desk.act("save", json!({})), 507, "unsaved");
    assert!(sentence.starts_with("deal.json is not saved: File too large"), "{sentence}");
    assert_eq!((desk.on_disk(), desk.view()["isSaved"].take()), (bakery(), json!(false)));
    assert!(desk.draft().contains("last=99"));
    assert_eq!(fs::read_dir(desk.folder.path()).unwrap().count(), 1);
}

#[test]
fn what_cannot_be_edited_is_refused_at_the_start() {
    let desk = Desk::bakery();
    let path = |name: &str| desk.folder.path().join(name).to_str().unwrap().to_owned();
    fs::write(path("broken.json"), "{").unwrap();
    let cases = [
        (path("broken.json"), 0, "broken JSON"),
        (path(""), 0, "not a file"),
        (path("no/deal.json"), 0, "cannot be edited"),
        (path("deal.json"), desk.port, "cannot be used"),
    ];
    for (file, port, cause) in cases {
        let ran = common::run(["serve", &file, "--no-open", "--port", &port.to_string()]);
        assert!(ran.status == 2 && ran.stderr.contains(cause), "{ran:?}");
    }
}
