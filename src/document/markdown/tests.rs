use super::read;
use crate::document::flow::samples::*;

#[test]
fn struck_text_and_note_marks_are_no_part_of_a_sentence() {
    let content = read("**Price.** It is ~~9~~ 5[^a], from ~3 to 4~.\n\n[^a]: Net.\n").unwrap();
    assert_eq!(shown(&content), ["Price. It is 5, from ~3 to 4~.", "Note: Net."]);
    assert_eq!(
        (bold(&content), content.set_aside.as_slice()),
        (vec!["Price."], &["9".to_owned()][..])
    );
}

#[test]
fn lists_count_and_typed_labels_open_paragraphs() {
    let content = read("# Deal\n\n1. It gives:\n(a) one, as in\n2.1 below\n1. More\n").unwrap();
    assert_eq!(
        shown(&content),
        ["Title: Deal", "[1.] It gives:", "(a) one, as in 2.1 below", "[2.] More"]
    );
}

const PIECES: &str = "Käufer ¦zahlt¦ 5¦*¦**¦~~¦`¦\n¦\n\n¦\n- ¦\n# ¦\n> ¦\n    ¦\n```\n¦&amp;¦&sect;¦\\*¦[¦](x)¦<b>¦<div>¦<!--¦-->¦\n\n|a|b|\n|-|-|\n¦|¦[^n]¦\n[^n]: ";

#[test]
fn each_character_has_its_place() {
    for mut random in seeds() {
        let source = jumble(&mut random, PIECES);
        assert_lines_and_columns(&source, &read(&source).unwrap());
        assert_well_formed(&read(&mutated(&mut random, &source)).unwrap());
    }
}

#[test]
fn too_much_markup_is_refused() {
    assert!(read(&">".repeat(3_000_000)).unwrap_err().contains("split it"));
}
