//! The block language, as docs/language.md describes it.

use clausewise::Rule;
use serde_json::{Value, json};

use crate::drafts::{
    assert_implies, assert_one, block, claims_with, contradicts, file, solved, syntax,
};

const OBJECTS: &str = "spa:SPA seller:Person buyer:Person shares:Shares price:PurchasePrice \
    duty:PrimaryClaim remedy:CompensationClaim limit:LiabilityOfLimitation \
    count:Integer rate:Real flag:Bool note:String other:$Claim part:$Block";

fn sale(lines: &[&str]) -> Value {
    block("A", OBJECTS, lines)
}

#[test]
fn formulas_have_their_exact_values() {
    let cases = [
        ("2+3*4", "14"),
        ("(2+3)*4", "20"),
        ("10-3-2", "5"),
        ("10-(3-2)", "9"),
        ("8/4/2", "1"),
        ("7/2", "3.5"),
        ("0.1+0.2", "0.3"),
        ("1/3*3", "1"),
        ("-2*-3", "6"),
        ("(+ 28 42)", "70"),
        ("(- 10 3 2)", "5"),
        ("(+ 5 -2)", "3"),
        ("(* (+ 1 2) (/ count 2))", "6"),
        ("(- 2)+3", "1"),
        ("'$count + 1'", "5"),
        ("price/10+spa.Price", "55"),
        ("1,800,000.50-1.800.000", "0.5"),
        ("0.125*1000.000+20.00", "145"),
    ];
    for (formula, value) in cases {
        let lines = [&format!("rate={formula}"), "count=4", "price.Amount=50", "spa.Price=price"];
        assert_implies(&[sale(&lines)], &format!("A_rate=={value}"));
    }
}

#[test]
fn conditions_follow_the_usual_precedence() {
    let truths =
        ["1=1", "1!=2", "1<2 && 2<=2", "1>2 && 1>2 || 2>=2", "!(1>2)", "(< 1 2)", "1≤2 and 2≠3"];
    for condition in truths {
        assert_implies(&[sale(&[&format!("flag={condition}")])], "A_flag");
    }
    assert_implies(&[sale(&["count=1 || count=2", "count>1"])], "A_count==2");
}

#[test]
fn equations_add_up_and_never_overwrite() {
    assert!(contradicts(&[sale(&["count=1", "count=2"])]));
    assert!(contradicts(&[sale(&["count=count+1"])]));
    assert!(contradicts(&[sale(&["seller.Name=Eva", "seller.Name=Ada"])]));
    assert!(contradicts(&[sale(&["duty.Debtor=$seller", "duty.Debtor=$buyer"])]));
    assert!(!contradicts(&[sale(&["count=1", "count=1", "% count=2", ""])]));
    assert!(!contradicts(&[sale(&["spa.Seller=$seller", "spa.Seller=$buyer"])]));
    assert_implies(&[sale(&["rate=2*rate-3", "count.Default=9", "count=3"])], "A_rate==A_count");
}

#[test]
fn the_language_adds_its_own_facts() {
    assert_implies(&[sale(&[])], "A_spa.Signing==0 && A_spa.Closing>=0 && A_duty.DueDate==0");
    assert_implies(&[sale(&["spa.Signing=5", "spa.Closing=+3"])], "A_spa.Closing==8");
    assert_implies(&[sale(&["rate=1/count"])], "A_count!=0");
    let periods = ["duty.Arise=3", "duty.DueDate=+4", "duty.Limitation=+5"];
    assert_implies(&[sale(&periods)], "A_duty.Limitation==12");
}

#[test]
fn a_day_is_stated_from_either_side() {
    for line in ["duty.Limitation=10", "10=duty.Limitation", "10>=duty.Limitation"] {
        let report = solved(&[sale(&["duty.DueDate=20", line])]);
        assert_eq!(claims_with(&report, Rule::Unperformable), ["A_duty"], "{line}");
    }
}

#[test]
fn a_string_is_an_unknown_truth() {
    let report =
        solved(&[block("A", "w:WarrantyClaim s:String", &["s=clean title", "w.Performance=$s"])]);
    assert!(claims_with(&report, Rule::Unperformable).is_empty());
    assert!(claims_with(&report, Rule::Unbreachable).is_empty());
}

#[test]
fn references_are_bound_in_any_order_to_objects_and_attributes() {
    let lines = ["last=9", "last=$claim.DueDate", "claim=$again", "again=$A_duty"];
    let references = block("B", "claim:$Claim again:$Claim last:$Date unused:$Person", &lines);
    assert_implies(&[references, sale(&[])], "A_duty.DueDate==9");
}

#[test]
fn a_trigger_attribute_is_that_of_the_breached_trigger() {
    let lines = [
        "early.DueDate=5",
        "late.DueDate=50",
        "remedy.Trigger=$early",
        "late.Folge=$remedy",
        "remedy.DueDate=$remedy.Trigger.DueDate+1",
        "remedy.Limitation=20",
    ];
    let report = solved(&[block("A", "early:Claim late:Claim remedy:RestitutionClaim", &lines)]);
    assert_eq!(claims_with(&report, Rule::Unremediable), ["A_late"]);
}

#[test]
fn a_name_is_looked_up_near_before_far() {
    let far = || block("A", "count:Integer only:Integer", &[]);
    let near = |line| block("B", "count:Integer", &[line]);
    let cases = [
        ("count=1", "B_count", 0),
        ("$A_count=1", "A_count", 0),
        ("COUNT=1", "B_count", 1),
        ("a_Count=1", "A_count", 1),
        ("only=1", "A_only", 1),
    ];
    for (line, meant, guesses) in cases {
        assert_implies(&[far(), near(line)], &format!("{meant}==1"));
        assert_eq!(syntax(&file(&[far(), near(line)]), Rule::GuessedName).len(), guesses, "{line}");
    }
    let outside = |line| file(&[far(), near(""), block("C", "", &[line])]);
    assert_one(&outside("count=1"), Rule::BadAssignment, "count", "`A_count` or `B_count`");
    assert_one(&outside("onl=1"), Rule::BadAssignment, "onl", "Nothing is called `onl`");
}

#[test]
fn german_names_mean_the_same() {
    let objects = "spa:Unternehmenskaufvertrag v:Person k:JuristischePerson a:Anteil p:Preis \
        r:EigentumsRecht ü:Eigentumsübergang pflicht:Primärpflicht folge:Rücktritt";
    let lines = "spa.Verkäufer=$v spa.Kaeufer=$k spa.Kaufgegenstand=$a spa.Kaufpreis=$p p.Preis=9 \
        r.Eigentümer=$k r.Eigentum=$a ü.Eigentum=$a ü.Von=$v ü.An=$k pflicht.Schuldner=$v \
        pflicht.Gläubiger=$k pflicht.Leistung=$ü pflicht.Frist=5 pflicht.Folge=$folge \
        folge.Schuldner=$v folge.Glaeubiger=$k folge.Frist=+3 folge.Verjährung=7";
    let report = solved(&[block("A", objects, &lines.split_whitespace().collect::<Vec<_>>())]);
    assert_eq!(report.findings.len(), 2, "{:#?}", report.findings);
    assert_eq!(claims_with(&report, Rule::Unperformable), ["A_pflicht"]);
    assert_eq!(claims_with(&report, Rule::ExpiresBeforeDue), ["A_folge"]);
}

#[test]
fn a_faulty_line_is_reported_where_it_goes_wrong() {
    let cases = [
        ("cuont=1", "cuont", "Did you mean `count`?"),
        ("duty.DueDat=1", "DueDat", "Did you mean `DueDate`?"),
        ("duty.Min=1", "Min", "has no attribute `Min`"),
        ("duty.Debtor=$sellr", "$sellr", "Did you mean `seller`?"),
        ("duty.Debtor=$shares", "$shares", "is no Person"),
        ("duty.Debtor=$seller, $buyer", "$seller", "needs the name of a declared Person"),
        ("spa.Price=40000", "40000", "`price.Amount`"),
        ("seller=Eva", "seller", "Did you mean `seller.Name`?"),
        ("other.DueDate=1", "other", "is not bound"),
        ("other=$seller", "$seller", "is no Claim"),
        ("part=$Nowhere", "$Nowhere", "No block has the ID"),
        ("rate=20.000", "20.000", "Write `20000` for the one or `20` for the other"),
        ("rate=1+20,125", "20,125", "Write `20125` for the one or `20.1250` for the other"),
        ("rate=1.2.3", "1.2.3", "not a number"),
        ("rate=20 30", "30", "Expected an operator"),
        ("rate=5§", "§", "has no meaning"),
        ("count=2.5", "2.5", "whole number"),
        ("duty.DueDate=+7/2", "+7/2", "whole number"),
        ("duty.DueDate=2027-01-31", "2027", "calendar date"),
        ("rate=1/(2-2)", "(2-2)", "divides by 0"),
        ("rate=", "\"", "Nothing follows"),
        ("rate=1+", "\"", "ends where a number or a name"),
        ("rate=(1+2", "\"", "closing bracket"),
        ("rate=1+2)", ")", "closes nothing"),
        ("rate=>1", "=>", "Did you mean `>=`?"),
        ("1<rate<3", "<3", "cannot be chained"),
        ("rate+1", "rate", "where a condition is needed"),
        ("rate=note+1", "note", "is a text"),
        ("rate=abs(1)", "abs", "no function `abs`"),
        ("extra:Integer", "extra", "belongs under `Object`"),
        ("duty.Performance=shares.transfer(buyer)", "shares", "`duty.Debtor=$…`"),
        ("duty.Performance=shares.transfr(buyer)", "shares", "Did you mean `transfer`?"),
        ("duty.Performance=duty.Performance", "duty.Performance\"", "depends on itself"),
        ("duty.Trigger=$duty", "duty", "its own trigger"),
        ("limit.Trigger=$duty", "$duty", "pays nothing"),
        ("${//Claim.DueDate=1", "${", "not closed"),
        ("${//Claim[}.DueDate=1", "//Claim", "not valid XPath"),
        ("${count(//Claim)}.DueDate=1", "count", "must select objects"),
        ("${//Person}.DueDate=1", "DueDate", "has no attribute"),
    ];
    for (line, at, says) in cases {
        assert_one(&file(&[sale(&[line])]), Rule::BadAssignment, at, says);
    }
    let arise = sale(&["remedy.Trigger=$duty", "remedy.Arise=3"]);
    assert_one(&file(&[arise]), Rule::BadAssignment, "remedy.Arise", "Did you mean `DueDate`?");
}

#[test]
fn a_faulty_declaration_is_reported() {
    let cases = [
        ("x:Persn", "Persn", "Did you mean `Person`?"),
        ("x Person", "x", "Did you mean `x:Person`?"),
        ("x=1", "x", "belongs under `Assignment`"),
        ("my name:Person", "my", "only letters, digits"),
        ("spa:Person", "spa", "already declared"),
        ("second:SPA", "SPA", "one SPA"),
        ("x:Block", "Block", "Did you mean `$Block`?"),
    ];
    for (line, at, says) in cases {
        let faulty = json!({"ID": "A", "Object": ["% parties", "spa:SPA", line]});
        assert_one(&file(&[faulty]), Rule::BadAssignment, at, says);
    }
}

#[test]
fn every_line_on_a_trigger_cycle_is_left_out() {
    let lines = ["a.Trigger=$b", "b.Trigger=$a", "c.Trigger=$a"];
    let found =
        syntax(&file(&[block("A", "a:Claim b:Claim c:Claim", &lines)]), Rule::BadAssignment);
    let faulty: Vec<&str> =
        found.iter().map(|finding| finding.positions[0].text.as_str()).collect();
    assert_eq!(faulty, lines[..2]);
}

/// Clause 1 holds the claims `a` and `b`, and clause 2 the claim `c`; `Index` puts them in order.
fn outlined(line: &str) -> Vec<Value> {
    let mut blocks = vec![
        block("Two", "n:Clause1 c:PrimaryClaim", &["n.Item=2", "c.DueDate=9"]),
        block("One", "n:Clause1 a:WarrantyClaim eva:Person", &["n.Item=1", "a.DueDate=9"]),
        block("Sub", "n:Clause2 b:Claim", &["n.Item=1.1", "b.DueDate=9", "b.Debtor=$One_eva"]),
        block("Q", "clause:$Clause1 part:$Block", &["clause=$One_n", "part=$Sub", line]),
    ];
    for (block, index) in blocks.iter_mut().zip([json!("10"), json!(2), json!("2.5"), json!(11)]) {
        block["Index"] = index;
    }
    blocks
}

#[test]
fn a_query_assigns_to_all_that_it_selects() {
    let cases: [(&str, &[&str]); 10] = [
        ("//Claim", &["One_a", "Sub_b", "Two_c"]),
        ("//WarrantyClaim", &["One_a"]),
        ("//Garantie | //PrimaryClaim", &["One_a", "Two_c"]),
        ("//$part//Claim", &["Sub_b"]),
        ("//$clause//Claim", &["One_a", "Sub_b"]),
        ("//Clause1[@Item='2']//Claim", &["Two_c"]),
        ("//Block[@id=‘Sub’]/Claim", &["Sub_b"]),
        ("//Claim[@Debtor=$One_eva]", &["Sub_b"]),
        ("//Claim[Debtor='One_eva']", &["Sub_b"]),
        ("//Claim[not(@type='WarrantyClaim')]", &["Sub_b", "Two_c"]),
    ];
    for (query, selected) in cases {
        let report = solved(&outlined(&format!("${{{query}}}.Limitation=1")));
        assert_eq!(claims_with(&report, Rule::Unperformable).is_empty(), selected == ["One_a"]);
        assert_eq!(claims_with(&report, Rule::ExpiresBeforeDue), selected, "{query}");
    }
}

#[test]
fn a_query_on_the_right_fills_a_collection() {
    let lines = ["limit.Trigger=${//CompensationClaim}", "limit.SumMax=5", "remedy.Min=6"];
    assert_eq!(claims_with(&solved(&[sale(&lines)]), Rule::Unperformable), ["A_remedy"]);
}

#[test]
fn a_query_that_selects_nothing_warns() {
    let text = file(&outlined("${//Clam}.Limitation=1"));
    assert_one(&text, Rule::EmptyQuery, "//Clam", "Did you mean `Claim`?");
}

#[test]
fn placeholders_that_do_not_resolve_warn_and_sums_do_not() {
    let mut sale = sale(&[]);
    sale["Text"] = "$seller.Name pays $500, or $$cash, to $byuer.".into();
    assert_one(&file(&[sale]), Rule::BadPlaceholder, "$byuer", "Did you mean `buyer`?");
}

#[test]
fn each_syntactic_rule_is_reported_until_its_line_is_there() {
    let sound = [
        ("spa.Seller=$seller", Rule::MissingEssential, "no seller"),
        ("spa.Purchaser=$buyer", Rule::MissingEssential, "no purchaser"),
        ("spa.Object=$shares", Rule::MissingEssential, "no object"),
        ("spa.Price=$price", Rule::MissingEssential, "no price"),
        ("duty.Debtor=$seller", Rule::MissingParty, "no debtor"),
        ("duty.Creditor=$buyer", Rule::MissingParty, "no creditor"),
        ("remedy.Debtor=$seller", Rule::MissingParty, "no debtor"),
        ("remedy.Creditor=$buyer", Rule::MissingParty, "no creditor"),
        ("remedy.Trigger=$duty", Rule::NoRemedy, "what follows"),
        ("duty.Arise=3", Rule::NoDueDate, "at signing"),
        ("remedy.DueDate=+3", Rule::NoDueDate, "on the day it arises"),
    ];
    let lines = sound.map(|(line, ..)| line);
    let found = solved(&[sale(&lines)]).findings;
    assert_eq!(
        found.iter().map(|it| it.rule).collect::<Vec<_>>(),
        [Rule::NoEffect],
        "the bare limit"
    );
    for (missing, rule, says) in sound {
        let rest: Vec<&str> = lines.into_iter().filter(|line| *line != missing).collect();
        assert_one(&file(&[sale(&rest)]), rule, "", says);
    }
    let astray = [&lines[..], &["duty.Performance=shares.transfer(seller)"]].concat();
    assert_one(&file(&[sale(&astray)]), Rule::WrongReceiver, "duty.Performance", "owed to");
    let all = "no seller, no purchaser, no object of sale and no price";
    assert_one(&file(&[sale(&[])]), Rule::MissingEssential, "spa:SPA", all);
}
