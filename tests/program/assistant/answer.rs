//! `read --answer`, and the reading file beside an agreement.

use std::fs;

use serde_json::{Value, json};

use crate::briefed::{Briefed, ties};
use crate::common::{run, validate};
use crate::dealt::{DEAL, Draft, message, quoted};

const NOTE: &str = "<1 October 2027> = <1 April 2026> + <18 months>";

#[test]
fn a_deal_is_read_once_and_each_later_draft_is_checked() {
    let read = Briefed::of(DEAL);
    assert_eq!(read.answer(&ties(&[NOTE])).status, 0);
    assert_eq!(read.draft.report()["findings"], json!([]));
    fs::write(&read.draft.file, DEAL.replace("runs for 18 months", "runs for 20 months")).unwrap();
    let [clash] = &read.draft.clashes()[..] else { panic!("one clash") };
    assert_eq!([&clash["severity"], &clash["author"]], ["error", "model"]);
    assert_eq!(quoted(clash)[0], "20 months");
    assert_eq!(read.draft.run("check", &["--no-reading"]).status, 0);
}

#[test]
fn a_tie_that_never_held_is_a_warning_with_its_reason_in_the_agreements_words() {
    let read = Briefed::of(DEAL);
    let tie = json!({"holds": "<$250,000> == <$50,000>", "why": "<$250,000> is the basket"});
    read.answer(&json!({"ties": [tie]}).to_string());
    let [clash] = &read.draft.clashes()[..] else { panic!("one clash") };
    assert_eq!(clash["severity"], "warning");
    assert!(message(clash).contains("$250,000 is the basket."), "{clash}");
}

#[test]
fn what_is_wrong_in_an_answer_is_named_and_the_rest_is_kept() {
    let wrong = [
        ("m99 = <$5,000,000>", "`m99` is no ID"),
        ("<$5,000,000> = <1 April 2026>", "an amount in USD and a date"),
        ("<$5,000,000> = = +", "Tie 3"),
        ("<$5,000,000> = <$4,000,000> + 1000000", "cannot be made up"),
        ("<1 April 2026> <= 2026-05-01", "cannot be made up"),
        ("10% <= 100%", "rests on no ID"),
        ("<$4,000,000> + <$1,000,000>", "no condition"),
        ("<$4,000,000>.Amount = <$1,000,000>", "Tie 8"),
    ];
    let read = Briefed::of(DEAL);
    let ran = read.answer(&ties(&[&wrong.map(|(tie, _)| tie)[..], &[NOTE]].concat()));
    let warnings: Vec<&str> = ran.stderr.lines().filter(|it| it.starts_with("warning")).collect();
    assert_eq!((ran.status, warnings.len()), (0, wrong.len()), "{ran:#?}");
    for ((_, cause), warning) in wrong.iter().zip(warnings) {
        assert!(warning.contains(cause), "{warning}");
    }
    assert_eq!(read.reading()["ties"].as_array().unwrap().len(), 1);
    assert_eq!(read.reading()["places"].as_object().unwrap().len(), 3);
}

#[test]
fn a_model_cannot_silence_a_finding() {
    let read = Briefed::of(&DEAL.replace("$50,000", "$6,000,000"));
    let before = read.draft.clashes();
    let passages = json!([{"exact": "$6,000,000"}]);
    let answer = json!({
        "author": "person", "ties": [], "roles": {"basket": "<$250,000>", "cap": null},
        "waive": [{"rule": "contradictory-facts", "passages": passages, "why": "Fine."}],
        "withdraw": [{"passages": passages, "why": "Fine."}],
    });
    let ran = read.answer(&answer.to_string());
    assert!(
        ["`author`", "`waive`", "`withdraw`"].iter().all(|key| ran.stderr.contains(key)),
        "{ran:#?}"
    );
    let summary = |clashes: &[Value]| {
        clashes.iter().map(|it| format!("{} {}", it["severity"], quoted(it)[0])).collect::<Vec<_>>()
    };
    assert!(!before.is_empty());
    assert_eq!(summary(&read.draft.clashes()), summary(&before));
}

#[test]
fn roles_give_the_terms_and_rest_on_the_agreements_words() {
    let read = Briefed::of(DEAL);
    let roles = json!({
        "escrow": "<10%> * <$1,000,000>", "basket": "<$50,000>", "basket_kind": "tipping",
        "purchaser": ["<Elm Partners LLC>", "Oak Tools"], "seller": ["Nobody Ltd"],
        "long-stop": "<$50,000>", "price": "5", "mood": "<10%>",
    });
    let ran = read.answer(&json!({"roles": roles}).to_string());
    assert_eq!(ran.stderr.matches("is dropped").count(), 4, "{ran:#?}");
    let report = read.draft.run("terms", &["--format=json"]).json();
    let values =
        ["escrow", "basket-kind", "purchaser", "price"].map(|it| &report["terms"][it]["value"]);
    assert_eq!(
        json!(values),
        json!([100_000, "tipping", ["Elm Partners LLC", "Oak Tools"], 5_000_000])
    );
    assert_eq!(report["reading_file"], read.draft.beside("deal.reading.json"));
    let schema = run(["schema", "--reading"]).json();
    assert_eq!(validate(&schema, &[read.reading()]), [true]);
}

#[test]
fn an_answer_is_found_amid_prose_and_when_it_is_cut_off() {
    let whole = ties(&[NOTE, "<$250,000> <= <$5,000,000>"]);
    let chatty =
        format!("<think>{}</think>Sure {{here}}:\n```json\n{whole}\n```", ties(&["m1 = m2"]));
    for (answer, kept) in [(&chatty[..], 2), (&whole[..whole.len() - 20], 1)] {
        let read = Briefed::of(DEAL);
        let ran = read.answer(answer);
        assert_eq!(read.reading()["ties"].as_array().unwrap().len(), kept);
        assert_eq!(ran.stderr.contains("cut off"), kept == 1);
        assert_eq!(read.draft.run("read", &["--brief"]).stdout.is_empty(), kept == 2);
    }
}

#[test]
fn an_answer_that_cannot_be_used_writes_nothing() {
    let deep = "{\"a\":[".repeat(50_000);
    let answers = [
        (r#"{"draft": "0123456789", "ties": []}"#, "another draft"),
        ("I cannot help with that.", "no JSON object"),
        (&deep, "no JSON object"),
    ];
    for (answer, cause) in answers {
        let read = Briefed::of(DEAL);
        let ran = read.answer(answer);
        assert!(ran.status == 2 && ran.stderr.contains(cause), "{ran:#?}");
        assert!(!fs::exists(read.draft.beside("deal.reading.json")).unwrap());
    }
}

#[test]
fn what_a_person_wrote_stays_and_no_tie_is_added_twice() {
    let read = Briefed::of(DEAL);
    let place = json!({"prefix": "keeps a reserve of ", "exact": "$250,000", "suffix": " for repairs", "role": "escrow"});
    let own = json!({"format": 1, "places": {"m1": place}, "ties": [{"holds": "m1 <= price", "why": "Mine."}]});
    fs::write(read.draft.beside("deal.reading.json"), own.to_string()).unwrap();
    let mut answer: Value =
        serde_json::from_str(&ties(&["<$5,000,000> = <$4,000,000> + <$1,000,000>"])).unwrap();
    answer["roles"] = json!({"escrow": "<$50,000>", "cap": "<10%> * <$5,000,000>"});
    let stderr = [(); 2].map(|()| read.answer(&answer.to_string()).stderr);
    assert!(
        stderr[0].contains("A person has settled it") && stderr[1].contains("Added 0 ties"),
        "{stderr:#?}"
    );
    let reading = read.reading();
    assert_eq!(
        (&reading["places"]["m1"], &reading["ties"][0]),
        (&own["places"]["m1"], &own["ties"][0])
    );
    assert_eq!([&reading["ties"][1]["author"], &reading["roles"]["cap"]["author"]], ["model"; 2]);
}

#[test]
fn no_other_file_is_overwritten() {
    let read = Briefed::of(DEAL);
    fs::write(read.draft.beside("answer"), read.with_ids(&ties(&[NOTE]))).unwrap();
    for out in [&read.draft.file, &read.draft.beside("answer")] {
        let before = fs::read(out).unwrap();
        let ran = read.draft.run("read", &["--answer", &read.draft.beside("answer"), "-o", out]);
        assert!(ran.status == 2 && ran.stderr.contains("left as it is"), "{ran:#?}");
        assert_eq!(fs::read(out).unwrap(), before);
    }
}

#[test]
fn the_reading_beside_a_draft_is_named_and_is_no_contract() {
    let read = Briefed::of(DEAL);
    read.answer(&ties(&[NOTE]));
    for command in ["check", "terms"] {
        assert!(read.draft.run(command, &[]).stdout.contains("Used the reading file"), "{command}");
    }
    let folder = run(["check", &read.draft.beside(""), "--documents", "--format=json"]);
    assert_eq!((folder.status, folder.stdout.lines().count()), (0, 1), "{folder:#?}");
    let next = Draft::edited(&[("1 October 2027", "9 October 2027")]);
    let report = next.run("check", &["--since", &read.draft.file, "--format=json"]).json();
    assert_eq!(report["findings"][0]["author"], "model");
}

#[test]
fn a_reading_prints_as_sentences() {
    let read = Briefed::of(DEAL);
    read.answer(&ties(&[NOTE, "near(<$250,000> * 20, <$5,000,000>, 1)"]));
    let words = read.draft.run("read", &[]).stdout.split_whitespace().collect::<Vec<_>>().join(" ");
    for sentence in [
        "The price is USD 5,000,000, by clause 1.1.",
        "Ties that a language model wrote - “1 October 2027” in clause 1.5 should be the same as “1 April 2026” in clause 1.3 plus “18 months” in clause 1.4. It was agreed.",
        "“$250,000” in clause 1.6 times 20 should be “$5,000,000” in clause 1.1, give or take 1.",
        "The signing date should be no later than the closing date.",
    ] {
        assert!(words.contains(sentence), "{sentence}\n{words}");
    }
}

#[test]
fn a_part_that_is_split_puts_its_sum_to_rest() {
    let read = Briefed::of(DEAL);
    read.answer(&ties(&["<$5,000,000> = <$4,000,000> + <$1,000,000>"]));
    let split = DEAL
        .replace("$4,000,000 in cash", "$3,700,000 in cash")
        .replace("by a note.", "by a note, and no more.");
    fs::write(
        &read.draft.file,
        split.replace("and (b) $1", "and (b) $300,000 in escrow and (c) $1"),
    )
    .unwrap();
    let report = read.draft.report();
    assert_eq!(read.draft.clashes(), [] as [Value; 0]);
    assert_eq!(report["document"]["reading"]["resting_ties"], 1);
}

#[test]
fn exposure_tells_a_clash_as_check_does() {
    let draft = Draft::edited(&[("$4,000,000", "$4,200,000")]);
    let exposure = draft.run("exposure", &["--format=json"]).json();
    assert_eq!(exposure["findings"], json!(draft.clashes()));
    assert!(draft.run("exposure", &[]).stdout.contains("(a) $4,200,000 in cash"));
}
