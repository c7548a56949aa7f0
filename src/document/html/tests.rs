use super::{decoded, read};
use crate::document::flow::samples::*;

fn assert_reads(source: &str, expected: &[&str]) {
    assert_eq!(shown(&read(source).unwrap()), expected);
}

#[test]
fn a_filing_is_read_without_its_wrapper_and_machinery() {
    let source = "<DOCUMENT>\n<TYPE>EX-2.1\n<FILENAME>a.htm\n<TEXT>\n<HTML><TITLE>Deal</TITLE><style>p{}</style>\
        <script>if (1<2) x()</script><ix:header><p>0001</p></ix:header>\
        <P><FONT size=2><B>1.&nbsp;Price.</B> It is &#147;<ix:nonFraction>5</ix:nonFraction>&#148; &amp more.\
        <P>See &sect;2.</TEXT></DOCUMENT><DOCUMENT><TYPE>GRAPHIC\n<TEXT>begin 644 a.jpg</TEXT></DOCUMENT>";
    let content = read(source).unwrap();
    assert_eq!(shown(&content), ["1. Price. It is “5” & more.", "See §2."]);
    assert_eq!(bold(&content), ["1. Price."]);
    assert_eq!(content.set_aside, ["EX-2.1", "a.htm", "Deal", "GRAPHIC"]);
}

#[test]
fn only_live_text_on_the_line_is_in_a_sentence() {
    assert_reads(
        "<p>Pay <s>9</s><del>8</del><span style='TEXT-DECORATION: line-through'>7</span><i style='display:none'>6</i>\
        500<sup>(1)</sup> on the 1<sup>st</sup> for 20 m<sup>2</sup>, or 66<sup>2</sup>/<sub>3</sub>%.<p><sup>(1)</sup> Net.",
        &["Pay 500 on the 1st for 20 m², or 66 2/3%.", "Note: Net."],
    );
    assert_reads("<s><p>Old.</s> New.</p><p><font face=Wingdings>x</font> Yes", &["New.", "☒ Yes"]);
}

#[test]
fn lists_count() {
    assert_reads(
        "<ol start=3><li><p>Sale<ol type=a><li>one<li value=4>two</ol><li>Price</ol><ul><li>Note</ul>",
        &["[3.] Sale", "[a.] one", "[d.] two", "[4.] Price", "[•] Note"],
    );
}

#[test]
fn layouts_give_clauses_and_data_gives_rows() {
    assert_reads(
        "<table><tr><td>&nbsp;<td>(a)<td><td><p>It sells.<p>It pays.</table>",
        &["(a) It sells.", "It pays."],
    );
    assert_reads(
        "<div style='display:flex'><div>2.1</div><div>It sells.</div></div><p>More.",
        &["2.1 It sells.", "More."],
    );
    assert_reads("<div>(b)<span style='padding-left:9pt'>it pays</span></div>", &["(b) it pays"]);
    assert_reads(
        "<table><tr><td>No.<td>Seller<tr><td>1.<td>Eva<tr><td>2.<td>\n$\n<td>\n50<td><td>5<td> %</table>",
        &["Row: No.\tSeller", "Row: 1.\tEva", "Row: 2.\t$50\t\t\t5%"],
    );
    assert_reads(
        "<table><tr><td>1.<td>The price is due.<td>Der Preis ist fällig.</table>",
        &["1. The price is due.", "Translation: Der Preis ist fällig."],
    );
}

#[test]
fn a_line_break_ends_only_a_whole_line() {
    assert_reads(
        "<p>ARTICLE II<br>SALE<p>Write to the<br>Buyer at:<br>1 Quay Street<br>Leeds",
        &["ARTICLE II", "SALE", "Write to the Buyer at:", "1 Quay Street", "Leeds"],
    );
}

#[test]
fn preformatted_text_is_unwrapped() {
    assert_reads(
        "<PRE>\n   1. Sale. The Seller sells all of the shares that it holds to the\nBuyer, who pays the price within\n\n   2\n<PAGE>\n\nten days.\n\n<TABLE>\n<S>   <C>\nShares of Eva Roe     50\n</TABLE></PRE>",
        &[
            "1. Sale. The Seller sells all of the shares that it holds to the Buyer, who pays the price within ten days.",
            "Shares of Eva Roe\t50",
        ],
    );
}

#[test]
fn page_furniture_goes_and_the_sentence_is_mended() {
    let cuts = [
        ("It shall pay the sum within thirty", "(30) days.", " "),
        ("It shall pay as set out in Section", "2.1 of this Agreement.", " "),
        ("It shall (i) sell and give up the shares and", "(ii) resign.", " "),
        ("It shall keep to the terms of the non-", "compete.", ""),
        ("It shall hand the books over to", "Buyer at once.", " "),
    ];
    let page = |(number, (start, end, _))| {
        format!(
            "<p>{start}<p>Deal 4711v{number}<p>- {number} -<hr><p><a href=#c>Table of Contents</a><p>{end}"
        )
    };
    let content = read(&(1..).zip(cuts).map(page).collect::<String>()).unwrap();
    assert_eq!(shown(&content), cuts.map(|(start, end, gap)| format!("{start}{gap}{end}")));
    assert_eq!(content.set_aside.len(), 15);
}

#[test]
fn flattened_cells_and_whole_items_stay() {
    let cells = [
        "1.1",
        "Sale",
        "2",
        "1.2",
        "Price",
        "3",
        "The sellers are to hand over the books",
        "(b) the keys",
        "and",
    ];
    assert_reads(&cells.map(|cell| format!("<p>{cell}")).concat(), &cells);
}

#[test]
fn only_the_figure_for_a_word_goes_on_with_its_sentence() {
    assert_reads(
        "<p>It shall pay the sum within forty-five<p>(45) days.<p>It shall see that all this is done<p>(2) the keys.",
        &[
            "It shall pay the sum within forty-five (45) days.",
            "It shall see that all this is done",
            "(2) the keys.",
        ],
    );
}

#[test]
fn a_page_that_is_cut_off_says_so() {
    for (source, notes) in [
        ("<html><body><p>It is so", 1),
        ("<p>It is sold.<p sty", 1),
        ("<html><body><p>It is sold.</body>", 0),
        ("<p>It is sold for < 5", 0),
    ] {
        assert_eq!(read(source).unwrap().notes.len(), notes, "{source}");
    }
}

#[test]
fn a_declared_encoding_is_used() {
    assert_eq!(decoded(b"<meta charset=iso-8859-15>\xa4").unwrap(), "<meta charset=iso-8859-15>€");
}

#[test]
fn oversized_pages_are_refused_and_unended_tags_are_not() {
    assert!(read(&"<div>".repeat(10_000)).unwrap_err().contains("nested deeper"));
    assert!(read(&"<p>".repeat(2_000_001)).unwrap_err().contains("tags"));
    assert_eq!(read(&"<font><p><b>A.".repeat(1_000)).unwrap().paragraphs.len(), 1_000);
}

const PIECES: &str = "Käufer ¦pays the¦ 5¦7¦(a)¦.¦-¦$¦\n¦\n\n¦    ¦ < ¦&amp;¦&sect ¦&nbsp;¦&ampx¦AT&T ¦&#8220;¦<p>¦</p>¦<b>¦</b>¦<s>¦</s>¦<sup>¦</sup>¦<br>¦<hr>¦<pre>¦</pre>¦<ul><li>¦</ul>¦<table>¦<tr>¦<td>¦</td>¦</table>¦<div style='display:flex'>¦<div>¦</div>¦<!-- ü -->¦<h1>¦<script>a<b</script>";

#[test]
fn each_character_has_its_place() {
    for mut random in seeds() {
        let source = jumble(&mut random, PIECES);
        assert_lines_and_columns(&source, &read(&source).unwrap());
        assert_well_formed(&read(&mutated(&mut random, &source)).unwrap());
    }
}
