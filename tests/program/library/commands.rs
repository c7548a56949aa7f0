//! `library`, `add` and `new`, on the clauses of a small firm.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::common::{self, BAKERY, Ran, command, finish, run};

const FIRM: &str = "tests/fixtures/firm";

fn with_firm(arguments: &[&str]) -> Ran {
    finish(command().args(arguments).args(["--library", FIRM]), b"")
}

/// A contract in a folder of its own.
struct Deal(PathBuf, #[expect(dead_code, reason = "removes the folder")] TempDir);

impl Deal {
    fn of(bytes: impl AsRef<[u8]>) -> Self {
        let folder = TempDir::new().unwrap();
        let path = folder.path().join("deal.json");
        fs::write(&path, bytes).unwrap();
        Self(path, folder)
    }

    fn mill() -> Self {
        Self::of(with_firm(&["new", "--template", "t-mill", "-"]).stdout)
    }

    fn run(&self, name: &str, arguments: &[&str]) -> Ran {
        with_own(FIRM, name, &self.0, arguments)
    }

    fn add(&self, arguments: &str) -> String {
        let ran = self.run("add", &arguments.split(' ').collect::<Vec<_>>());
        assert_eq!(ran.status, 0, "{ran:#?}");
        ran.stderr
    }

    fn text(&self) -> String {
        fs::read_to_string(&self.0).unwrap()
    }

    /// The clause numbers of the rendered contract.
    fn numbers(&self) -> String {
        let rendered = self.run("render", &[]).stdout;
        let numbered = rendered.lines().filter(|line| line.starts_with(char::is_numeric));
        numbered.filter_map(|line| line.split(' ').next()).collect::<Vec<_>>().join(" ")
    }
}

fn with_own(library: impl AsRef<Path>, name: &str, file: &Path, arguments: &[&str]) -> Ran {
    let mut command = command();
    command.env("CLAUSEWISE_LIBRARY", library.as_ref()).arg(name).arg(file).args(arguments);
    finish(&mut command, b"")
}

fn folder_with(name: &str, text: impl AsRef<[u8]>) -> TempDir {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join(format!("{name}.json")), text).unwrap();
    folder
}

fn withdrawal() -> Value {
    serde_json::from_slice(&fs::read(format!("{FIRM}/t-withdrawal.json")).unwrap()).unwrap()
}

/// Adds a clause without logic behind a block, and returns the file.
fn with_notice(bytes: &[u8], after: &str) -> Vec<u8> {
    let notice =
        json!({"format": 1, "Title": "Notices", "ID": "Notice", "Text": "In Łódź, \"by\" hand\\."});
    let (library, deal) = (folder_with("t-notice", notice.to_string()), Deal::of(bytes));
    let ran = with_own(library.path(), "add", &deal.0, &["t-notice", "--after", after]);
    assert_eq!(ran.status, 0, "{ran:#?}");
    let rendered = deal.run("render", &[]).stdout;
    assert!(rendered.contains("In Łódź, \"by\" hand\\."), "{rendered}");
    fs::read(&deal.0).unwrap()
}

#[test]
fn a_contract_is_built_from_nothing() {
    let deal = Deal::of(run(["new", "-"]).stdout);
    assert!(deal.add("t-sale --set seller=Eva").contains("by default, closing=28"));
    let said = deal.add("t-withdrawal --set after=transfer,Sale_payment --set holder=chris");
    assert!(said.contains("as clause 2, block Exit") && !said.contains("holder"), "{said}");
    let lines =
        ["Trigger=$Sale_transfer", "Trigger=$Sale_payment", "Creditor=$Sale_buyer", "DueDate=+14"];
    assert!(lines.iter().all(|line| deal.text().contains(line)), "{}", deal.text());
    assert_eq!(common::findings(&deal.run("check", &["--format", "json"]).json()), [""; 0]);
    assert!(deal.run("render", &["--lang", "de"]).stdout.contains("Verkauf der Mühle\n"));
    assert!(deal.add("t-withdrawal --set after=Exit").contains("block Exit2"));
    assert!(deal.text().contains("exit.Trigger=$Exit_exit"));
}

#[test]
fn later_clauses_are_renumbered_and_findings_cite_the_numbers() {
    let deal = Deal::mill();
    assert_eq!(deal.numbers(), "1 1.1 1.2 2 2.1");
    deal.add("t-withdrawal --set after=Sale_transfer --set expiry=30 --id Short --after Sale");
    assert_eq!(deal.numbers(), "1 1.1 1.2 1.3 2 2.1");
    let said = deal.add("t-withdrawal --set after=Sale_transfer --after Title");
    assert!(said.contains("6 later clauses renumbered"), "{said}");
    deal.add("t-withdrawal --set after=Sale_transfer --after Section");
    deal.add("t-withdrawal --set after=Sale_transfer");
    assert_eq!(deal.numbers(), "1 2 2.1 2.2 2.3 2.4 3 3.1 4");
    assert!(deal.run("check", &[]).stdout.contains("(clause 2.3) can expire"));
}

#[test]
fn a_number_that_a_person_wrote_or_queries_stays() {
    let bakery = fs::read(BAKERY).unwrap();
    for (after, start) in
        [("Sale", "1 1.1 1.1a 1.2"), ("Purchase", "1 1.0 1.1"), ("Title", "0 1 1.1")]
    {
        let numbers = Deal::of(with_notice(&bakery, after)).numbers();
        assert!(numbers.starts_with(start), "{numbers}");
    }
    let query = r#""${//Clause2[@Item='1.2']//Claim}.Limitation=99", "price.Amount=500""#;
    let deal = Deal::of(Deal::mill().text().replace(r#""price.Amount=500""#, query));
    deal.add("t-withdrawal --set after=Sale_transfer --after Sale");
    assert_eq!(deal.numbers(), "1 1.1 1.1a 1.2 2 2.1");
}

#[test]
fn a_refused_clause_leaves_the_file_as_it_is() {
    let deal = Deal::mill();
    let before = deal.text();
    let refused = |arguments: &str, cause: &str| {
        let ran = deal.run("add", &arguments.split(' ').collect::<Vec<_>>());
        assert!(ran.status == 2 && ran.stderr.contains(cause), "{arguments}: {ran:#?}");
        assert_eq!(deal.text(), before);
    };
    refused("t-withdrawl", "Did you mean `t-withdrawal`?");
    refused("t-withdrawal", "needs a value for `after` (The claims whose");
    refused("t-withdrawal --set afetr=Late", "Did you mean `after`?");
    refused("t-withdrawal --set after=Sale", "can be Sale_transfer or Sale_payment");
    refused("t-withdrawal --set after=Sale_tranfser", "Did you mean `Sale_transfer`?");
    refused("t-withdrawal --set after=Sale_seller", "cannot be used");
    refused("t-sale --set seller=Eva", "cannot be used");
    for (more, cause) in [
        ("--set after=Exit", "set twice"),
        ("--set holder=Zoe", "no party `Zoe`"),
        ("--set expiry=20.000", "`exit.Limitation=20.000`"),
        ("--set expiry=1\nshare=2", "cannot be used"),
        ("--set form=fax", "writing and text form"),
        ("--set share=10", "`10%`"),
        ("--id Sale", "already has a block `Sale`"),
        ("--after Sael", "Did you mean `Sale`?"),
    ] {
        refused(&format!("t-withdrawal --set after=Late {more}"), cause);
    }
    fs::set_permissions(&deal.0, fs::Permissions::from_mode(0o444)).unwrap();
    refused("t-withdrawal --set after=Late", "read-only");
    let ran = Deal::of(run(["new", "-"]).stdout).run("add", &["t-withdrawal", "--set", "after=x"]);
    assert!(ran.status == 2 && ran.stderr.contains("needs `t-sale` or `t-lease`"), "{ran:#?}");
}

#[test]
fn the_rest_of_the_file_survives_byte_for_byte() {
    let text = "// für Eva\n{\"CONTRACT\": [\n\t{\"id\": \"A\", \"own\": 1.50, \"assignment\": \"broken=\"},\n\t/* zwei */ { \"ID\":\"B\" ,\"Text\":\"\\u00e4 „so“\"}, // last\n]}";
    let curly = "{“contract”:\u{a0}[\n  {“ID”: “A”},\n  {„ID“: “B”, “Text”: “a “b” c”}\n]}\n";
    let utf16 = |unit: fn(u16) -> [u8; 2], text: &str| text.encode_utf16().flat_map(unit).collect();
    let files: [Vec<u8>; 10] = [
        r#"{"contract":[{"ID":"Z"},{"ID":"A"},{"ID":"B"}]}"#.into(),
        text.into(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        format!("\u{feff}{text}").into(),
        utf16(u16::to_le_bytes, &format!("\u{feff}{text}")),
        utf16(u16::to_be_bytes, text),
        encoding_rs::WINDOWS_1252.encode(text).0.into(),
        curly.into(),
        encoding_rs::WINDOWS_1252.encode(curly).0.into(),
    ];
    for old in &files {
        let new = with_notice(old, "A");
        let same_start = old.iter().zip(&new).take_while(|(old, new)| old == new).count();
        assert!(new.ends_with(&old[same_start..]), "{}", String::from_utf8_lossy(&new));
    }
    let windows = String::from_utf8(with_notice(&files[2], "B")).unwrap();
    assert!(
        !windows.replace("\r\n", "").contains('\n')
            && windows.contains("}, // last\r\n\t{\r\n\t\t\"ID"),
        "{windows:?}"
    );
}

#[test]
fn a_clause_follows_its_block_whatever_the_indexes() {
    let block =
        |id: &str, index: Value| json!({"ID": id, "Index": index, "Text": format!("It is {id}.")});
    let blocks = [block("C", json!(9)), block("A", json!("1")), block("B", Value::Null)];
    for (after, order) in [("A", "ANBC"), ("B", "ABNC"), ("C", "ABCN")] {
        let file = with_notice(json!({"contract": blocks}).to_string().as_bytes(), after);
        let rendered = Deal::of(file).run("render", &[]).stdout;
        let mut marks = ["is A", "is B", "is C", "Notices"];
        marks.sort_by_key(|mark| rendered.find(mark).unwrap());
        let letters = marks.map(|mark| &mark.trim_start_matches("is ")[..1]);
        assert_eq!(letters.concat(), order);
    }
}

#[test]
fn search_reads_both_languages_and_allows_slips() {
    let first = |words: &str| {
        with_firm(&["library", "search", words, "--format", "json"]).json()["clauses"][0]["name"]
            .clone()
    };
    for words in ["Walking away", "quernstone", "quernstnoe", "MAHLSTEIN", "Muehlenkauf", "querns"]
    {
        assert_eq!(first(words), "t-withdrawal", "{words}");
    }
    assert_eq!(first("Mühle"), "t-sale");
    assert_eq!(first("xylophone"), Value::Null);
}

#[test]
fn list_and_show_give_a_clause_in_either_language() {
    assert!(with_firm(&["library", "list", "--lang", "de"]).stdout.contains("Verkauf der Mühle"));
    let shown = with_firm(&["library", "show", "t-withdrawal"]).stdout;
    assert!(shown.contains("within (period; default: 14)\n      When it takes effect."), "{shown}");
    let shown =
        with_firm(&["library", "show", "t-withdrawal", "--lang=de", "--format=json"]).json();
    assert_eq!(shown["text"], withdrawal()["Text-DE"]);
    assert_eq!(shown["parameters"][0]["required"], true);
    assert!(
        with_firm(&["library", "show", "t-mill"]).stdout.contains("Walking away (t-withdrawal)")
    );
    let ran = with_firm(&["library", "show", "t-mil"]);
    assert!(ran.status == 2 && ran.stderr.contains("Did you mean `t-mill`?"), "{ran:#?}");
}

#[test]
fn a_broken_clause_file_is_an_error_with_its_line() {
    let good = fs::read_to_string(format!("{FIRM}/t-withdrawal.json")).unwrap();
    for (old, new, line, cause) in [
        (r#""format": 1"#, r#""format": 2"#, 2, "format 1"),
        (r#""Exit","#, r#""Exit""#, 9, "expected `,`"),
        (r#""Assignment""#, r#""Assignments""#, 21, "Assignments"),
        (r#""party""#, r#""person""#, 12, "person"),
        (r#""Name": "share""#, r#""Name": "form""#, 17, "`form` is repeated"),
        ("expires-before-due", "expires-before-do", 30, "Did you mean `expires-before-due`?"),
    ] {
        let folder = folder_with("broken", good.replace(old, new));
        let ran = with_own(folder.path(), "library", Path::new("list"), &[]);
        let is_named = ran.stderr.contains(&format!("broken.json:{line}:"));
        assert!(ran.status == 2 && is_named && ran.stderr.contains(cause), "{line}: {ran:#?}");
    }
}

#[test]
fn a_later_folder_overrides_and_a_wrong_test_fails() {
    let passed = with_firm(&["library", "test", "t-withdrawal", "t-mill"]);
    assert!(passed.status == 0 && passed.stdout.ends_with("3 of 3 tests passed\n"), "{passed:#?}");
    let mut clause = withdrawal();
    clause["Tests"]["Sound"]["Set"]["expiry"] = json!(30);
    clause["Tests"]["Faulty"]["Finds"] = json!(["expires-before-due", "no-remedy"]);
    let folder = folder_with("t-withdrawal", format!("\u{feff}// ours\n{clause}"));
    let flags = ["t-withdrawal", "t-sale", "--library", folder.path().to_str().unwrap()];
    let ran = with_own(FIRM, "library", Path::new("test"), &flags);
    // The `no-remedy` that is found concerns another clause.
    for cause in ["expires-before-due in", "no no-remedy flags", "no such test", "0 of 4 tests"] {
        assert!(ran.status == 1 && ran.stdout.contains(cause), "{cause}: {ran:#?}");
    }
    let unsolved = with_firm(&["library", "test", "t-mill", "--solver", "/nonexistent/z3"]);
    assert_eq!(unsolved.status, 3, "{unsolved:#?}");
}

#[test]
fn a_value_of_another_type_is_refused() {
    let deal = Deal::of(run(["new", "--template", "us-stock-purchase", "-"]).stdout);
    let before = deal.text();
    for (clause, setting, cause) in [
        ("instalment", "amount=2027-01-01", "That is a date. Write an amount"),
        ("instalment", "amount=10%", "That is a percentage. Write an amount"),
        ("instalment", "amount=3 weeks", "That is a period. Write an amount"),
        ("instalment", "amount=ten per cent", "That is a percentage. Write an amount"),
        ("instalment", "period=ten (12) days", "words say 10 days, and its figure says 12 days"),
        ("instalment", "amount=EUR 1.125 million", "has two readings"),
        ("instalment", "amount=500000-600000", "looks like a range"),
        ("instalment", "amount=$1m – $2m", "looks like a range"),
        ("instalment", "amount=USD 5 to 6", "looks like a range"),
        ("instalment", "period=12-18 months", "looks like a range"),
        ("long-stop", "date=1-15 March 2028", "looks like a range"),
        ("long-stop", "date=20280301", "Write a date"),
        ("instalment", "period=2027-01-01", "That is a date. Write a period"),
        ("seller-note", "rate=USD 5", "That is an amount of money. Write a percentage"),
        ("long-stop", "date=6 months", "`+6 months` to count from signing"),
        ("arbitration", "arbitrators=300%", "Write a whole number"),
    ] {
        let ran = deal.run("add", &[clause, "--set", setting]);
        assert!(ran.status == 2 && ran.stderr.contains(cause), "{setting}: {ran:#?}");
        assert_eq!(deal.text(), before);
    }
    deal.add("instalment --set amount=10%*Deal_price");
}

#[test]
fn a_value_in_words_or_with_a_scale_becomes_a_figure() {
    let deal = Deal::of(run(["new", "--template", "us-stock-purchase", "-"]).stdout);
    let settings = ["--set", "amount=USD 0.25 million", "--set", "period=seventeen months"];
    let ran = deal.run("add", &[&["instalment"], &settings[..]].concat());
    assert_eq!(ran.status, 0, "{ran:#?}");
    assert!(deal.text().contains("=USD 250,000.00") && deal.text().contains("17 months"));
}

#[test]
fn a_date_without_its_year_is_never_computed() {
    let deal = Deal::of(run(["new", "--template", "us-stock-purchase", "-"]).stdout);
    for date in ["31-12", "31–12", "30/6"] {
        let ran = deal.run("add", &["earn-out", "--set", &format!("end={date}")]);
        assert!(ran.status == 2 && ran.stderr.contains("without its year"), "{ran:#?}");
    }
}

#[test]
fn a_missing_value_is_the_only_error() {
    let deal = Deal::of(r#"{"contract": [{"ID": "Title", "Text": "Sale"}]}"#);
    ["deal", "share-sale", "closing-payment", "closing", "deposit --set amount=€20,000"]
        .iter()
        .for_each(|it| {
            deal.add(it);
        });
    let text = deal.run("check", &[]).stdout;
    assert!(text.contains("names no price") && text.contains(": 1 error,"), "{text}");
    deal.add("fixed-price");
    let unset = Deal::of(deal.text().replace("amount=€20,000", "% to be agreed"));
    let text = unset.run("check", &[]).stdout;
    assert!(text.contains("No value is given for") && text.contains(": 1 error,"), "{text}");
}

#[test]
fn a_template_is_shown_although_a_clause_has_its_name() {
    let shown = run(["library", "show", "loan"]).stdout;
    assert!(shown.contains("The full name of the lender.") && shown.contains("(loan-repayment)"));
    assert!(run(["library", "show", "loan", "--format=json"]).json()["parameters"].is_array());
    let template = run(["library", "show", "loan", "--template", "--format=json"]).json();
    assert!(template["steps"].is_array(), "{template}");
    assert_eq!(run(["library", "show", "escrow", "--template"]).status, 2);
}

#[test]
fn the_examples_of_the_manual_run() {
    let (text, folder) = (fs::read_to_string("docs/library.md").unwrap(), TempDir::new().unwrap());
    let examples: Vec<_> = text.lines().filter(|line| line.starts_with("clausewise ")).collect();
    assert!(!examples.is_empty());
    for example in examples {
        let script = format!("clausewise() {{ \"$0\" \"$@\"; }}; {example}");
        let mut shell = std::process::Command::new("sh");
        shell.args(["-c", &script, env!("CARGO_BIN_EXE_clausewise")]).current_dir(&folder);
        let ran = finish(&mut shell, b"");
        assert_eq!(ran.status, 0, "{example}: {ran:#?}");
    }
}
