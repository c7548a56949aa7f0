use crate::document::flow::samples::{
    assert_lines_and_columns, assert_well_formed, jumble, mutated, seeds, shown,
};
use crate::document::layout::samples::sample;

fn paragraphs(text: &str) -> Vec<String> {
    let content = super::read(text).unwrap();
    assert_lines_and_columns(text, &content);
    shown(&content)
}

#[test]
fn width_style_and_page_furniture_change_no_paragraph() {
    for mut random in seeds() {
        let sample = sample(&mut random);
        let pages: Vec<String> = sample.pages.iter().map(|page| page.join("\n")).collect();
        let text = pages.join(["\n\u{c}", "\n<PAGE>\n"][random.usize(..2)]);
        let found = paragraphs(&text);
        let wrong = found.iter().zip(&sample.paragraphs).find(|(found, written)| found != written);
        assert_eq!((wrong, found.len()), (None, sample.paragraphs.len()), "{text}");
        assert_eq!(paragraphs(&sample.paragraphs.join("\n")), sample.paragraphs);
    }
}

#[test]
fn a_browser_s_margins_and_the_filing_s_own_page_numbers_both_go() {
    let pages =
        ["north", "south", "east", "west", "old", "new"].iter().zip(1..).map(|(gate, number)| {
            format!(
                "3/4/27, 9:15 AM                 Print\n\n\
            {number}. The Vendor shall hand over the keys of the {gate} gate to the\n\n\
            {number:>30}\n\nQRS/4711_2.doc\n\n\
            Purchaser at the {gate} lodge.\n\nhttps://example.com/deed.htm        {number}/6\n"
            )
        });
    let found = paragraphs(&pages.collect::<Vec<_>>().join("\u{c}"));
    assert_eq!(found.len(), 6, "{found:#?}");
    assert_eq!(
        found[1],
        "2. The Vendor shall hand over the keys of the south gate to the Purchaser at the south lodge."
    );
}

#[test]
fn contents_and_tables_keep_their_columns() {
    let text = "\
1.1   Sale of the Mill . . . . . . . . . . . . . . . . . . . 2
1.2   Matters That the Vendor Must Attend to Before
      Completion.............................................3

Holder             Shares       Price
Ada Finch             120      $  600
Wren Estates           45      $  225

“Mill”        the building at the weir, with all of its
              wheels and stones;
“Weir”        the dam.
";
    let expected = [
        "Entry: 1.1 Sale of the Mill\t2",
        "Entry: 1.2 Matters That the Vendor Must Attend to Before Completion\t3",
        "Row: Holder\tShares\tPrice",
        "Row: Ada Finch\t120\t$ 600",
        "Row: Wren Estates\t45\t$ 225",
        "Row: “Mill”\tthe building at the weir, with all of its wheels and stones;",
        "Row: “Weir”\tthe dam.",
    ];
    assert_eq!(paragraphs(text), expected);
}

#[test]
fn a_long_table_of_definitions_is_not_two_columns() {
    let row = "“Mill          the building at the weir, with all of its wheels and its\n\
        House”         Stones;\n\n";
    let expected =
        "Row: “Mill House”\tthe building at the weir, with all of its wheels and its Stones;";
    assert_eq!(paragraphs(&row.repeat(14)), [expected; 14]);
}

#[test]
fn a_wide_gap_in_a_sentence_is_a_space() {
    let text = "\
(a)     The Vendor shall pay the fee to Ada Finch          and shall then
hand     over     the     keys     of     the     mill     to     the     new
owner, who shall lock the door behind him and go on his way without delay.";
    assert_eq!(paragraphs(text), [text.split_whitespace().collect::<Vec<_>>().join(" ")]);
}

#[test]
fn a_hyphen_stays_unless_it_only_divides_a_word() {
    let text = "\
Der Kaufpreis ist fällig, sobald der Notar den Kauf-
und Abtretungsvertrag beurkundet hat. Den vollen Kauf-
preis zahlt der Käufer auf das Konto der Mühlen-
GmbH bei ihrer Bank, und zwar ohne jeden Abzug.";
    let expected = "Der Kaufpreis ist fällig, sobald der Notar den Kauf- und Abtretungsvertrag \
        beurkundet hat. Den vollen Kaufpreis zahlt der Käufer auf das Konto der Mühlen-GmbH bei \
        ihrer Bank, und zwar ohne jeden Abzug.";
    assert_eq!(paragraphs(text), [expected]);
}

#[test]
fn two_columns_are_read_one_after_the_other_and_line_numbers_not_at_all() {
    let column = |name: &str| {
        let mut lines = vec![format!("The {name} shall keep all the wheels,")];
        lines.extend((0..13).map(|_| "stones and belts in good order and".to_owned()));
        lines.push("do so at its own cost.".to_owned());
        lines
    };
    let (left, right) = (column("Vendor"), column("Tenant"));
    let page: String =
        left.iter().zip(&right).map(|(left, right)| format!("{left:<41}{right}\n")).collect();
    assert_eq!(paragraphs(&page), [left.join(" "), right.join(" ")]);
    let page: String =
        left.iter().zip(1..).map(|(line, number)| format!("{number:>2}    {line}\n")).collect();
    assert_eq!(paragraphs(&page), [left.join(" ")]);
}

#[test]
fn any_text_is_read() {
    let pieces = "\n¦\n¦\n\n¦\u{c}¦\t¦ ¦        ¦(a)¦(ii)¦1.1¦7¦§ 2¦Section¦EXHIBIT A¦the¦Müh-¦le¦.¦:¦....¦…¦•¦“¦\
        <PAGE>¦- 3 -¦\u{ad}¦\u{a0}¦\u{308}¦$¦and the Vendor shall do what it can to¦ﬁ";
    for mut random in seeds() {
        let mut text = sample(&mut random).pages[..3].concat().join("\n");
        text = mutated(&mut random, &text);
        for text in [jumble(&mut random, pieces), text + &jumble(&mut random, pieces)] {
            assert_well_formed(&super::read(&text).unwrap());
        }
    }
}

#[test]
fn too_many_lines_are_refused() {
    assert!(super::read(&"a\n".repeat(300_001)).unwrap_err().contains("300000 lines"));
}
