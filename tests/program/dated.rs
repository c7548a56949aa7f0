//! Small contracts with dates and money.

use serde_json::{Value, json};

use crate::common::{check, command, findings, finish};

fn split(text: &str) -> Vec<&str> {
    text.split(';').map(str::trim).filter(|part| !part.is_empty()).collect()
}

/// A complete agreement in one block. Declarations and lines are separated by `;`.
/// Each claim among the declarations is the seller's.
pub fn deal(objects: &str, lines: &str) -> Value {
    let objects = format!(
        "spa:SPA; seller:Person; buyer:Person; shares:Shares; price:PurchasePrice; {objects}"
    );
    let claims = split(&objects).into_iter().filter(|object| object.ends_with("Claim"));
    let parties: Vec<String> = claims
        .filter_map(|claim| claim.split(':').next())
        .map(|claim| format!("{claim}.Debtor=$seller; {claim}.Creditor=$buyer"))
        .collect();
    let lines = format!(
        "{lines}; seller.Name=Sam; buyer.Name=Bea; spa.Seller=$seller; spa.Purchaser=$buyer; spa.Object=$shares; spa.Price=$price; {}",
        parties.join(";")
    );
    json!([{"ID": "D", "Object": split(&objects), "Assignment": split(&lines)}])
}

/// The same with a formula that should hold.
pub fn checked(objects: &str, lines: &str, holds: &str) -> Value {
    let mut blocks = deal(objects, lines);
    blocks[0]["Check"] = json!([{"Holds": holds}]);
    blocks
}

/// The message of the only finding, which is of this rule.
pub fn only(report: &Value, rule: &str) -> String {
    let found = &report["findings"];
    assert!(findings(report).len() == 1 && found[0]["rule"] == rule, "expected {rule}: {found:#}");
    found[0]["message"].as_str().unwrap().to_owned()
}

pub fn assert_sound(blocks: &Value, solver: &str) -> Value {
    let report = check(blocks, solver);
    assert!(findings(&report).is_empty(), "{solver}: {:#}", report["findings"]);
    report
}

/// That one line is refused with these words, whether it stands before the others or after them.
pub fn assert_refused(objects: &str, others: &str, line: &str, words: &str) {
    for lines in [format!("{line}; {others}"), format!("{others}; {line}")] {
        let report = check(&deal(objects, &lines), "z3");
        let message = only(&report, "bad-assignment");
        assert!(message.contains(words), "{line}: {message}");
        assert!(
            report["findings"][0]["positions"].to_string().contains(line),
            "{line}: {report:#}"
        );
    }
}

/// What a command prints about a contract on its standard input.
pub fn printed(blocks: &Value, arguments: &[&str]) -> String {
    let ran = finish(command().args(arguments), json!({"contract": blocks}).to_string().as_bytes());
    assert!(ran.status <= 1, "{ran:#?}");
    ran.stdout
}

/// A clause's text with its placeholders filled, in `en` or `de`.
pub fn rendered(objects: &str, lines: &str, language: &str, text: &str) -> String {
    let mut blocks = deal(objects, lines);
    blocks[0][if language == "de" { "Text-DE" } else { "Text" }] = text.into();
    let text = printed(&blocks, &["render", "-", "--format", "text", "--lang", language]);
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}
