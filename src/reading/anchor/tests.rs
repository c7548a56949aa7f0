use super::*;

const FIRST: &str = "\
1. The Buyer shall pay $4,000 in cash to the account that the Seller names in writing.
2. The Seller shall make good each loss of the Buyer, up to a total of $900 for all claims together.
3. The Buyer shall make good each loss of the Seller, up to a total of $700 for all claims together.
4. This agreement is governed by the laws of Virginia, and its courts hear each dispute.
5. The Seller shall answer within 10 days, 20 days or 30 days, as the Buyer asks in its notice.
6. Notices go to Ash Holdings, Inc. at its registered office in the capital.
";

fn agreement(text: &str) -> Agreement {
    Agreement::read("deal.txt", text.as_bytes()).unwrap()
}

/// What stands in the draft where `exact` stood in the first.
fn found(first: &str, exact: &str, draft: &str) -> Result<String, Missing> {
    let (first, draft) = (agreement(first), agreement(draft));
    let start = first.document.content.text.find(exact).unwrap();
    let is_name = exact.starts_with(char::is_alphabetic);
    let quote = Anchors::new(&first).quote(&(start..start + exact.len()), is_name);
    Anchors::new(&draft).find(&quote).map(|found| draft.text(&found.span).to_owned())
}

fn after(exact: &str, edits: &[(&str, &str)]) -> Result<String, Missing> {
    let edited = |text: String, (old, new): &(&str, &str)| {
        assert!(text.contains(old), "{old}");
        text.replacen(old, new, 1)
    };
    found(FIRST, exact, &edits.iter().fold(FIRST.to_owned(), edited))
}

fn line(number: usize) -> &'static str {
    FIRST.split_inclusive('\n').nth(number - 1).unwrap()
}

#[test]
fn a_value_is_found_when_it_and_its_neighbours_have_changed() {
    let edits = [("pay $4,000 in cash", "promptly pay EUR 5.5 million by wire")];
    assert_eq!(after("$4,000", &edits).unwrap(), "EUR 5.5 million");
    let edits = [("10 days, 20 days or 30 days", "15 days, 25 days or 2 months")];
    assert_eq!(after("20 days", &edits).unwrap(), "25 days");
}

#[test]
fn a_value_is_found_in_a_clause_that_has_moved() {
    let moved = format!("{}{}", line(6), line(2).replace("2.", "7.").replace("$900", "$950"));
    assert_eq!(after("$900", &[(line(2), ""), (line(6), &moved)]).unwrap(), "$950");
}

#[test]
fn a_like_clause_is_not_taken_for_one_that_is_gone() {
    assert_eq!(after("$900", &[(line(2), "")]), Err(Missing::Lost));
    assert_eq!(after("20 days", &[(", 20 days", "")]), Err(Missing::Lost));
    assert_eq!(after("$4,000", &[("$4,000", "[●]")]), Err(Missing::Lost));
}

#[test]
fn a_place_that_is_there_twice_is_not_chosen() {
    let twice = format!("{FIRST}{FIRST}");
    assert!(matches!(found(FIRST, "20 days", &twice), Err(Missing::Repeated(it)) if it.len() == 2));
}

#[test]
fn the_very_same_words_are_told_apart_by_their_order() {
    let thrice = [FIRST; 3].concat();
    let (first, draft) = (agreement(&thrice), FIRST.replace("$900", "$901"));
    let start = first.document.content.text.match_indices("$900").nth(1).unwrap().0;
    let quote = Anchors::new(&first).quote(&(start..start + 4), false);
    let draft = agreement(&[FIRST, &draft, FIRST].concat());
    assert_eq!(draft.text(&Anchors::new(&draft).find(&quote).unwrap().span), "$901");
}

#[test]
fn a_name_is_read_as_it_stands_now() {
    for name in ["Ohio", "West Virginia", "England and Wales"] {
        assert_eq!(after("Virginia", &[("Virginia", name)]).unwrap(), name);
    }
    let edits = [("Ash Holdings, Inc. at", "Elm & Oak Partners, LLC, care of")];
    assert_eq!(after("Ash Holdings, Inc.", &edits).unwrap(), "Elm & Oak Partners, LLC");
    let edits = [("Virginia,", "Virginia alone, without its rules on conflicts,")];
    assert_eq!(after("Virginia", &edits).unwrap(), "Virginia");
}

#[test]
fn a_value_that_no_like_clause_has_is_found_in_other_words() {
    let edits =
        [("make good each loss of the Buyer, up to a total", "repay each loss, up to a sum")];
    assert_eq!(after("$900", &edits).unwrap(), "$900");
}
