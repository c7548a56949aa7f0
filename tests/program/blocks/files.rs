//! Files that are no contract, files as people save them, and the limits.

use clausewise::{Analysis, Checker, Contract, Options, Rule};
use serde_json::{Value, json};

use crate::common::{self, BAKERY, Ran};
use crate::drafts::{self, assert_one, block, file, syntax};

fn check(bytes: &[u8]) -> Ran {
    common::finish(common::command().args(["check", "-", "--format", "json"]), bytes)
}

#[track_caller]
fn assert_refused(bytes: &[u8], place: &str, cause: &str) {
    let ran = common::finish(common::command().args(["check", "-"]), bytes);
    assert_eq!(ran.status, 2, "{ran:#?}");
    assert!(ran.stderr.contains(&format!(":{place}: ")) && ran.stderr.contains(cause), "{ran:#?}");
}

#[test]
fn a_file_that_is_no_contract_is_refused_with_place_and_cause() {
    let cases: [(&[u8], &str, &str); 15] = [
        (b"```json\n{}\n```", "1:1", "Markdown fence"),
        (b"", "1:1", "empty"),
        (b"// nothing\n", "1:1", "empty"),
        (b"{\"contract\": [\n  {\"ID\": oops}]}", "2:10", "broken JSON"),
        (b"{\"contract\": [\r\n  {\"ID\": \"A}]}", "2:10", "broken JSON"),
        (b"\n [1]", "2:2", "no blocks"),
        (br#"{"contract": []}"#, "1:14", "no blocks"),
        (br#"{"contract": {}}"#, "1:14", "not a list"),
        (br#"{"contract": [7]}"#, "1:15", "must be an object"),
        (br#"{"contract": [{"Text": "x"}]}"#, "1:15", r#"no "ID""#),
        (br#"{"contract": [{"ID": ["A"]}]}"#, "1:22", "a string or a number"),
        (br#"{"contract": [{"ID": "A", "id": "B"}]}"#, "1:27", "repeated"),
        (b"{\"contract\": [{\"ID\": 1},\n{\"ID\": \"1\"}]}", "2:9", "first used on line 1"),
        (b"{\"contract\": [{\"ID\": 1}],\n\"Contract\": [{\"ID\": 2}]}", "2:1", "repeated"),
        (b"\xef\xbb\xbf{\"contract\": [\n{\"ID\": \"\xe4\"}]}", "2:9", "UTF-8"),
    ];
    for (bytes, place, cause) in cases {
        assert_refused(bytes, place, cause);
    }
}

#[test]
fn a_second_contract_in_the_file_is_not_skipped() {
    let twice = "{\"contract\": [{\"ID\": 1}]}\n{\"contract\": [{\"ID\": 2}]}";
    assert_refused(twice.as_bytes(), "2:1", "broken JSON");
}

/// All that a report says, without the places in the file.
fn result(bytes: &[u8]) -> Value {
    let ran = check(bytes);
    assert_eq!(ran.status, 1, "{ran:#?}");
    let mut report = ran.json();
    for finding in report["findings"].as_array_mut().unwrap() {
        finding["positions"].take();
    }
    report
}

fn utf16(text: &str, bytes_of: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes_of).collect()
}

fn with_curly_quotes(text: &str) -> String {
    let mut quotes = ['“', '”'].into_iter().cycle();
    text.chars().map(|letter| if letter == '"' { quotes.next().unwrap() } else { letter }).collect()
}

#[test]
fn files_as_people_save_them_give_the_result_of_a_clean_one() {
    let bakery = std::fs::read_to_string(BAKERY).unwrap();
    let clean = bakery.replace("Eva", "Jörg").replace("seller", "verkäufer");
    let marked = format!("\u{feff}{clean}");
    let texts = [
        ("byte-order mark", marked.clone()),
        ("CRLF", clean.replace('\n', "\r\n")),
        ("CR", clean.replace('\n', "\r")),
        ("comments", clean.replace("{\n", "{ // a \"note\n /* “and” more */")),
        ("trailing commas", clean.replace("\"\n      ]", "\",\n      ]")),
        ("key case", clean.replace("\"Assignment", "\"ASSIGNMENT").replace("\"ID", "\"id")),
        ("root key case", clean.replace("\"contract", "\"Contract")),
        ("Objects", clean.replace("\"Object\"", "\"Objects\"")),
        ("Variable", clean.replace("\"Object\"", "\"Variable\"")),
        ("curly quotes", with_curly_quotes(&clean)),
        ("curly formula", clean.replace("=pretzels>=promised", "=“pretzels>=promised”")),
        ("no-break spaces", clean.replace(' ', "\u{a0}").replace("=+", "\u{a0}=\u{a0}+")),
        ("invisible characters", clean.replace("DueDate=", "Due\u{ad}Date\u{200b}=")),
        ("decomposed umlauts", clean.replacen('ä', "a\u{308}", 3)),
        ("dashes", clean.replace("promised-Output", "promised–Output")),
    ];
    let mut variants = texts.map(|(name, text)| (name, text.into_bytes())).to_vec();
    variants.extend([
        ("UTF-16LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16 without a mark", utf16(&clean, u16::to_le_bytes)),
        ("Windows-1252", clean.chars().map(|letter| u8::try_from(letter).unwrap()).collect()),
    ]);
    let expected = result(clean.as_bytes());
    assert!(expected["findings"][0]["message"].as_str().unwrap().starts_with("Jörg"));
    for (name, bytes) in variants {
        assert_ne!(bytes, clean.as_bytes(), "{name}");
        assert_eq!(result(&bytes), expected, "{name}");
    }
}

#[test]
fn logic_in_the_wrong_shape_is_reported() {
    let cases = [
        (json!({"Assignment": [42]}), "42", "must be a string"),
        (json!({"Assignment": {"x": 1}}), "{", "must be a string"),
        (json!({"Object": [["x:Integer"]]}), "[", "must be a string"),
        (json!({"Assignments": ["x=1"]}), "Assignments", "Did you mean `Assignment`?"),
        (json!({"Variables": ["x:Integer"]}), "Variables", "Did you mean `Variable`?"),
        (json!({"Assignment": ["% closing\nday=28"]}), "% closing", "string of its own"),
        (json!({"Assignment": ["eva.Name=Eva\r\nday=28"]}), "eva.Name", "string of its own"),
    ];
    for (mut faulty, at, says) in cases {
        faulty["ID"] = "B".into();
        assert_one(
            &file(&[block("A", "eva:Person day:Date", &[]), faulty]),
            Rule::BadAssignment,
            at,
            says,
        );
    }
}

#[test]
fn a_formula_may_be_wrapped_and_a_single_line_needs_no_list() {
    let wrapped = block("A", "x:Integer", &["x>=3 &&\n x<=4\n && x!=4", "% one\n% x=2"]);
    drafts::assert_implies(&[wrapped], "A_x==3");
    let single = json!({"ID": 7, "Object": "x:Integer", "Assignment": "x=3", "Note": "x=4"});
    drafts::assert_implies(&[single], "7_x==3");
}

#[test]
fn a_position_counts_the_characters_of_the_file() {
    let with = |line: &str| {
        format!(
            r#"{{"contract": [{{"ID": "A", "Object": ["größe:Real"], "Assignment": ["{line}"]}}]}}"#
        )
    };
    for line in ["größe=größe+y", r"gr\u00f6\u00dfe=\t1\/y", r#"größe=\"1+y\""#, "grö\u{ad}ße=y"]
    {
        assert_one(&with(line), Rule::BadAssignment, "y", "Nothing is called");
    }
    let text = file(&[json!({"ID": "A", "Text": "The \"Buyer\"\nis $nobody."})]);
    assert_one(&text, Rule::BadPlaceholder, "$nobody", "cannot be filled in");
}

#[test]
fn a_file_past_a_limit_is_refused() {
    assert_refused(&vec![b' '; (32 << 20) + 1], "1:1", "limit of 32 MiB");
    let blocks = format!(r#"{{"contract": [{}]}}"#, "{},".repeat(50_001));
    assert_refused(blocks.as_bytes(), "1:14", "the limit is 50000");
    let ran = check("[".repeat(100_000).as_bytes());
    assert!(ran.status == 2 && ran.stderr.contains("nesting"), "{ran:#?}");
}

#[test]
fn a_line_past_a_limit_is_reported_and_one_within_it_is_read() {
    let nested = |depth| format!("x={}1{}", "(".repeat(depth), ")".repeat(depth));
    let query = |body: String| format!("${{//Person{body}}}.Name=Eva");
    let deep_query = |depth| query(format!("{}{}", "[self::*".repeat(depth), "]".repeat(depth)));
    let cases = [
        (format!("x={}", "9".repeat(40)), format!("x={}", "9".repeat(41)), "40 digits"),
        (nested(99), nested(20_000), "100 levels"),
        (format!("x={}1", "-".repeat(99)), format!("x={}1", "-".repeat(20_000)), "100 levels"),
        (format!("x=1{}", "*1".repeat(99)), format!("x=1{}", "*1".repeat(20_000)), "100 levels"),
        (format!("x=10{}", "+1".repeat(49_998)), format!("x=1{}", "+1".repeat(49_999)), "100000"),
        (query("[1]".repeat(330)), query("[1]".repeat(331)), "1000 characters"),
        (deep_query(19), deep_query(21), "20 levels"),
    ];
    let draft = |line: &str| file(&[block("A", "x:Real eva:Person", &[line])]);
    for (within, past, says) in cases {
        assert!(syntax(&draft(&within), Rule::BadAssignment).is_empty(), "{says}");
        assert_one(&draft(&past), Rule::BadAssignment, "", says);
    }
}

#[test]
fn formulas_and_queries_that_multiply_are_refused() {
    let claims: String = (0..30).map(|claim| format!("c{claim}:Claim ")).collect();
    let doubled =
        |claim| format!("c{}.Performance=c{claim}.Performance && c{claim}.Performance", claim + 1);
    let mut lines: Vec<String> = (0..29).map(doubled).collect();
    lines.push("c0.Performance=x>0".into());
    lines.push(format!("${{//*{}{}}}.Name=Eva", "[//*".repeat(8), "]".repeat(8)));
    let lines: Vec<&str> = lines.iter().map(String::as_str).collect();
    let found = syntax(&file(&[block("A", &(claims + "x:Real"), &lines)]), Rule::BadAssignment);
    for says in ["past the limit of size", "inside a predicate too often"] {
        assert!(found.iter().any(|finding| finding.message.contains(says)), "{says}");
    }
}

const SPLINTERS: &str = "$ ${ } ( ) [ ] \" ' “ ” = == < ! && || + - / * , . : % \\ \n ä ß \u{308} \
    \u{a0} 😀 0 1.5 20.000 // @ | :: .. $Block .Trigger .Folge .Performance pay( .transfer( not and";

fn mutated(rng: &mut fastrand::Rng, text: &str) -> String {
    let splinters: Vec<&str> = SPLINTERS.split(' ').chain([" "]).collect();
    let mut letters: Vec<char> = text.chars().collect();
    for _ in 0..rng.usize(1..=3) {
        let start = rng.usize(..=letters.len());
        let end = (start + rng.usize(..4)).min(letters.len());
        letters.splice(start..end, rng.choice(&splinters).unwrap().chars().take(rng.usize(..14)));
    }
    letters.into_iter().collect()
}

fn mutation_rounds() -> u64 {
    300 * std::env::var("PROPERTY_SCALE").map_or(1, |scale| scale.parse().unwrap())
}

#[test]
fn mutated_files_are_read_or_refused() {
    let bakery = std::fs::read_to_string(BAKERY).unwrap();
    let mut checker = Checker::new(Options::default().analyses([Analysis::Syntax]));
    let mut refused = 0;
    for seed in 0..mutation_rounds() {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut bytes = mutated(&mut rng, &bakery).into_bytes();
        if seed % 4 == 0 {
            let at = rng.usize(..bytes.len());
            bytes[at] = rng.u8(..);
        }
        match Contract::read("mutated.json", &bytes[..]) {
            Ok(contract) => drop(checker.check(&contract)),
            Err(_) => refused += 1,
        }
    }
    assert!((1..mutation_rounds()).contains(&refused), "{refused} refused");
}

#[test]
fn mutated_lines_never_panic() {
    let mut blocks = common::blocks_of(BAKERY).as_array().unwrap().clone();
    let lines = [
        "part=$Warranties",
        "${//$part//Claim[@Debtor='$Sale_seller']}.Limitation=(+ 28 (* 2 21))",
        "${//Block[@id='Cure']/child::*[position()<3]|//Person}.Name=x",
        "${//Claim[contains(@id,'c') and not(Trigger=$Sale_transfer)]/..}.Precede=$Price_payment",
        "limit.Trigger=${//CompensationClaim[substring(@id,1,2)!='ä']}",
        "Cure_cure.Performance=pay(1,800,000.50) && !(Cure_cure.Trigger.DueDate/2>=-3 || true)",
    ];
    blocks.push(block("Extra", "part:$Block limit:LiabilityOfLimitation", &lines));
    let draft = |seed| {
        let (mut rng, mut blocks) = (fastrand::Rng::with_seed(seed), blocks.clone());
        for block in &mut blocks {
            let percent = if block["ID"] == "Extra" { 50 } else { 8 };
            let lists = block.as_object_mut().unwrap().values_mut().filter_map(Value::as_array_mut);
            for line in lists.flatten() {
                if rng.u32(..100) < percent {
                    *line = mutated(&mut rng, line.as_str().unwrap()).into();
                }
            }
        }
        file(&blocks)
    };
    // Through the program, since a panic that is caught still prints its message.
    let folder = tempfile::tempdir().unwrap();
    for seed in 0..mutation_rounds() {
        std::fs::write(folder.path().join(format!("{seed}.json")), draft(seed)).unwrap();
    }
    let mut command = common::command();
    let ran =
        common::finish(command.args(["check", "--analysis", "syntax"]).arg(folder.path()), b"");
    assert_eq!(ran.status, 1, "{}", ran.stderr);
}
