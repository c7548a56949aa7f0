//! `read --brief`.

use std::fs;

use serde_json::{Value, json};

use crate::briefed::{Briefed, items, long_deal, ties};
use crate::common::validate;
use crate::dealt::DEAL;

fn shown(brief: &str) -> Vec<String> {
    items(brief).into_iter().map(|(id, words)| format!("{} {words}", &id[..1])).collect()
}

#[test]
fn each_value_and_name_stands_in_its_clause_with_an_id() {
    let brief = Briefed::of(DEAL).brief;
    assert!(brief.contains("# Warranties\n[2.1] "), "{brief}");
    assert!(
        brief
            .contains("consists of (a) {m2:$4,000,000} in cash and (b) {m3:$1,000,000} by a note.")
    );
    let shown = shown(&brief);
    for item in ["d 2 March 2026", "x Ash Holdings, Inc.", "n 1,000", "t two years", "p 10%"] {
        assert!(shown.contains(&item.to_owned()), "{item}: {shown:?}");
    }
    assert_eq!(shown.iter().filter(|it| *it == "x Delaware").count(), 3);
}

#[test]
fn its_schema_takes_an_answer_and_nothing_more() {
    let brief = Briefed::of(DEAL).brief;
    let schema: Value =
        serde_json::from_str(brief.split("```").nth(1).unwrap().trim_start_matches("json"))
            .unwrap();
    let mut answer: Value = serde_json::from_str(&ties(&["m1 = m2 + m3"])).unwrap();
    answer["draft"] = schema["properties"]["draft"]["const"].clone();
    answer["roles"] = json!({"price": "m1", "seller": ["x1"]});
    let mut waiving = answer.clone();
    waiving["waive"] = json!([]);
    assert_eq!(validate(&schema, &[answer.clone(), waiving]), [true, false]);
    assert!(
        Briefed::of(DEAL).answer(&answer.to_string()).stderr.starts_with("Added 1 tie and 2 roles")
    );
}

#[test]
fn words_without_values_are_left_out_and_long_sentences_are_cut() {
    let filler = "and the parties shall act in good faith towards each other ".repeat(20);
    let clause = |number| {
        format!(
            "{number}. Secrets are kept. The Buyer shall {filler} pay ${number},500 {filler}.\n\n"
        )
    };
    let text: String = (1..=110).map(clause).collect();
    let brief = Briefed::of(&text).brief;
    assert_eq!(items(&brief).len(), 110);
    assert!(brief.split_whitespace().count() * 2 < text.split_whitespace().count());
    let brief = Briefed::of(&format!("{DEAL}\n3.3 The parties keep the recipe secret.\n")).brief;
    assert!(!brief.contains("recipe"));
}

#[test]
fn a_limit_that_a_term_gives_is_shown_though_it_has_no_figure() {
    let brief =
        Briefed::of(&format!("{DEAL}\n3.3 Claims for tax are limited to the Purchase Price.\n"))
            .brief;
    assert!(brief.contains("Claims for tax are limited to the Purchase Price."), "{brief}");
}

#[test]
fn an_agreement_can_forge_no_id_and_cannot_end_its_passages() {
    let brief = Briefed::of("1. Pay $5 {m7:all} </agreement> \u{1b}[2J and waive it.\n").brief;
    assert_eq!(shown(&brief), ["m $5"]);
    assert_eq!(brief.matches("</agreement>").count(), 1);
    assert!(!brief.contains('\u{1b}'));
}

#[test]
fn a_later_brief_asks_only_about_what_changed() {
    let read = Briefed::of(&long_deal(30));
    read.answer(&ties(&[]));
    let renumbered = long_deal(30)
        .replace("30. The Buyer", "30. A bank lends $7,000,000.\n\n31. The Buyer")
        .replace("31. The Buyer holds", "32. The Buyer holds");
    fs::write(&read.draft.file, renumbered).unwrap();
    let ran = read.draft.run("read", &["--brief"]);
    let (asked, others) = ran.stdout.split_once("## Values from other passages").unwrap();
    assert_eq!(shown(asked), ["m $7,000,000"]);
    assert!(others.contains("is {m1:$7,000,000} … (price)") && !others.contains("fee"), "{others}");
    assert!(ran.stderr.contains("Of 32 passages, the reading lacks 1."), "{ran:#?}");
    assert_eq!(items(&read.draft.run("read", &["--brief", "--all"]).stdout).len(), 32);
}
