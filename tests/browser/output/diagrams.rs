//! `clausewise diagram`: what the pictures say, and that a browser draws them legibly.

use serde_json::{Value, json};

use crate::chromium::Browser;
use crate::common::{self, BAKERY, Ran, SOLVERS};
use crate::generate::{self, Shape};

const GRAPHS: [&str; 2] = ["triggers", "objects"];
const FLAWS: &str = include_str!("diagram_flaws.js");
const HOSTILE: &str =
    "A <script>x</script> & \"q\" 'a' %%{init}%% #35; a;b --> c] `m` **b** direction TB";

fn diagram(blocks: &Value, arguments: &[&str]) -> Ran {
    let contract = json!({"contract": blocks}).to_string();
    common::finish(common::command().args(["diagram", "-"]).args(arguments), contract.as_bytes())
}

fn drawn(blocks: &Value, kind: &str, format: &str) -> String {
    let ran = diagram(blocks, &["--kind", kind, "--format", format]);
    assert_eq!((ran.status, ran.stderr.as_str()), (0, ""));
    ran.stdout
}

/// All that an SVG shows, without the spaces at which lines may have been broken.
fn shown(svg: &str) -> String {
    let document = roxmltree::Document::parse(svg).unwrap();
    let texts = document.descendants().filter(|node| node.has_tag_name("text"));
    texts.filter_map(|node| node.text()).collect::<String>().replace(' ', "")
}

/// The bakery, with this name for the seller and the shares, and as a block's ID.
fn bakery_with(name: &str) -> Value {
    let mut blocks = common::blocks_of(BAKERY);
    for line in blocks[2]["Assignment"].as_array_mut().unwrap() {
        if let Some((left @ ("seller.Name" | "shares.Name"), _)) =
            line.as_str().unwrap().split_once('=')
        {
            *line = format!("{left}={name}").into();
        }
    }
    blocks[5]["ID"] = name.into();
    blocks
}

/// Claims that trigger and wait for each other at random, in circles too.
fn tangle(seed: u64) -> Value {
    let mut random = fastrand::Rng::with_seed(seed);
    let block = |index: usize| {
        let mut lines = vec![format!("c.Name={}", "Word ".repeat(random.usize(1..20)))];
        for _ in 0..random.usize(..3).min(index) {
            lines.push(format!("c.Trigger=$B{}_c", random.usize(..index)));
        }
        for _ in 0..random.usize(..3) {
            lines.push(format!("c.Precede=$B{}_c", random.usize(..8)));
        }
        json!({"ID": format!("B{index}"), "Object": ["c:Claim"], "Assignment": lines})
    };
    (0..8).map(block).collect()
}

#[test]
fn the_bakery_has_its_trigger_sets_and_objects() {
    for kind in GRAPHS {
        let source = drawn(&common::blocks_of(BAKERY), kind, "mermaid");
        common::assert_matches_file(format!("tests/expected/diagrams/bakery-{kind}.mmd"), &source);
    }
}

#[test]
fn a_shared_consequence_is_drawn_once_and_waiting_is_dashed() {
    let blocks = json!([{"ID": "A", "Object": ["a:PrimaryClaim", "b:WarrantyClaim", "c:RestitutionClaim"],
        "Assignment": ["c.Trigger=$a", "c.Trigger=$b", "b.Precede=$a"]}]);
    let source = drawn(&blocks, "triggers", "mermaid");
    let arrows: Vec<&str> =
        source.lines().filter(|line| line.contains('|')).map(str::trim).collect();
    assert_eq!(
        arrows,
        [
            r#"n0 -.->|"precedes"| n1"#,
            r#"n0 -->|"if not performed"| n2"#,
            r#"n1 -->|"if breached"| n2"#
        ]
    );
    let svg = drawn(&blocks, "triggers", "svg");
    assert_eq!((svg.matches("\"node\"").count(), svg.matches("line dashed").count()), (3, 1));
}

#[test]
fn nothing_overlaps_or_is_cut_off_in_a_browser() {
    let browser = Browser::start();
    let mut contracts =
        vec![common::blocks_of(BAKERY), generate::contract(46, Shape::Basket).blocks.into()];
    let names = [HOSTILE.into(), "W".repeat(150), "株式会社😀ЖЩ‱Ǆ".repeat(9)];
    contracts.extend(names.iter().map(|name| bakery_with(name)));
    contracts.extend((0..3).map(tangle));
    for (index, blocks) in contracts.iter().enumerate() {
        for kind in GRAPHS {
            let svg = diagram(blocks, &["--kind", kind]).stdout;
            // The second font is what a machine without Arial falls back on.
            for svg in [svg.replace("13px Arial", "13px \"DejaVu Sans\""), svg] {
                browser.show("diagram.svg", &svg);
                assert_eq!(browser.execute(FLAWS), json!([]), "{kind} of contract {index}");
            }
        }
    }
    browser.show("diagram.svg", &drawn(&contracts[0], "objects", "svg").replace("13px", "26px"));
    assert_ne!(browser.execute(FLAWS), json!([]), "text of twice the size must not fit");
}

#[test]
fn tangled_claims_give_the_same_bytes_each_time() {
    for (seed, kind) in (0..30).zip(GRAPHS.iter().cycle()) {
        let [first, second] = [(); 2].map(|()| diagram(&tangle(seed), &["--kind", kind]));
        assert_eq!(first.status, 0, "{first:#?}");
        assert_eq!(first.stdout, second.stdout, "seed {seed}");
    }
}

#[test]
fn five_hundred_claims_keep_every_box_and_every_link() {
    for (shape, kind) in [(Shape::Basket, "triggers"), (Shape::Chain, "objects")] {
        let blocks = generate::contract(500, shape).blocks.into();
        let (svg, source) = (drawn(&blocks, kind, "svg"), drawn(&blocks, kind, "mermaid"));
        assert!(svg.matches("\"node\"").count() >= 500);
        let links = svg.matches("\"edge\"").count() + svg.matches('→').count();
        assert_eq!(links, source.matches("->|").count());
    }
}

#[test]
fn text_stays_text() {
    let blocks = bakery_with(&format!("{HOSTILE}\n\u{1b}[31m\u{0}\u{ffff} $$x$$"));
    for kind in ["execution", "triggers", "objects"] {
        let svg = drawn(&blocks, kind, "svg");
        assert!(shown(&svg).contains(&HOSTILE.replace(' ', "")), "{svg}");
        let source = drawn(&blocks, kind, "mermaid");
        assert!(source.contains("#60;script#62;x#60;/script#62; #38; #34;q#34;"), "{source}");
        for syntax in
            ["<script", "#36;#36;", "%%", "a;b", "`", "**", "direction TB", "\u{1b}", "\u{0}"]
        {
            assert!(!source.contains(syntax), "{syntax} in {source}");
        }
    }
}

#[test]
fn the_execution_is_drawn_with_each_solver() {
    for solver in SOLVERS {
        let ran = common::run(["diagram", BAKERY, "--kind", "execution", "--solver", solver]);
        let text = shown(&ran.stdout);
        assert!(ran.status == 0 && text.contains("Eva") && text.contains("Chris"), "{ran:#?}");
    }
}

#[test]
fn without_an_execution_nothing_is_drawn_and_the_cause_is_named() {
    for (case, cause) in
        [("pledged-and-no-way-out", "cannot be carried out"), ("two-owners", "owns")]
    {
        let ran = common::run([
            "diagram",
            &format!("tests/fixtures/cases/{case}.json"),
            "--kind",
            "execution",
        ]);
        assert_eq!((ran.status, ran.stdout.as_str()), (1, ""));
        assert!(
            ran.stderr.contains("no execution to draw") && ran.stderr.contains(cause),
            "{ran:#?}"
        );
    }
}

#[test]
fn only_the_execution_needs_a_solver() {
    for (kind, status) in [("execution", 3), ("triggers", 0), ("objects", 0)] {
        let ran = common::run(["diagram", BAKERY, "--kind", kind, "--solver", "./no-such-solver"]);
        assert_eq!((ran.status, ran.stdout.is_empty()), (status, status == 3), "{ran:#?}");
        assert!(!ran.stderr.contains("no execution"), "{ran:#?}");
    }
}

#[test]
fn an_unusable_line_is_noted_and_an_empty_picture_says_so() {
    let blocks = json!([{"ID": "A", "Text": "Text.", "Assignment": ["nobody.Name=Eva"]}]);
    for kind in GRAPHS {
        let ran = diagram(&blocks, &["--kind", kind]);
        assert!(ran.stderr.contains("this line is left out"), "{ran:#?}");
        assert!(shown(&ran.stdout).starts_with("Thecontracthasno"), "{ran:#?}");
    }
}

#[test]
fn the_output_file_is_written_but_never_over_the_contract() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
    std::fs::copy(BAKERY, path("deal.json")).unwrap();
    for (out, status) in [("deal.svg", 0), ("deal.json", 2), ("missing/deal.svg", 2)] {
        let ran =
            common::run(["diagram", &path("deal.json"), "--kind", "objects", "-o", &path(out)]);
        assert_eq!((ran.status, ran.stdout.as_str()), (status, ""), "{ran:#?}");
    }
    let read = |name: &str| std::fs::read_to_string(name).unwrap();
    assert_eq!(read(&path("deal.svg")), drawn(&common::blocks_of(BAKERY), "objects", "svg"));
    assert_eq!(read(&path("deal.json")), read(BAKERY));
}
