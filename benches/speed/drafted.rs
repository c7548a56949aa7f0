//! An agreement of any length, whose clauses each have their own term, figures and reference.

/// How many articles make about 50,000 words.
pub const ARTICLES: usize = 9;
const SECTIONS: usize = 50;

/// One clause of each article has words that differ from their figure; nothing else is wrong.
pub fn text(articles: usize) -> String {
    let mut paragraphs = vec![
        "STOCK PURCHASE AGREEMENT".to_owned(),
        "This agreement is made on March 1, 2031 between Alder Holdings, Inc. (the \"Seller\") and \
         Birch Trading, Inc. (the \"Buyer\")."
            .to_owned(),
    ];
    for article in 1..=articles {
        paragraphs.push(format!("ARTICLE {article} {} MATTERS", name(article).to_uppercase()));
        (1..=SECTIONS).for_each(|section| paragraphs.extend(clause(article, section)));
    }
    paragraphs.iter().map(|paragraph| textwrap::fill(paragraph, 90) + "\n\n").collect()
}

fn clause(article: usize, section: usize) -> [String; 3] {
    let index = |section: usize| article * SECTIONS + section;
    let next = section % SECTIONS + 1;
    let (own, other) = (name(index(section)), name(index(next)));
    let (amount, day) = (index(section), index(section) % 28 + 1);
    let days = if section == 1 { 30 + article } else { 30 };
    [
        format!(
            "{article}.{section} {own} Payment. The Buyer shall pay to the Seller ${},{:03} (the \"{own} \
             Amount\") within thirty ({days}) days after April {day}, 2031, together with the {other} \
             Amount (as defined in Section {article}.{next}), on these terms:",
            amount / 1000 + 1,
            amount % 1000
        ),
        format!(
            "(a) the {own} Amount is paid by wire transfer of immediately available funds, without \
             deduction or set-off, to the account that the Seller has named in writing at least five \
             days before it falls due; and"
        ),
        format!(
            "(b) if the {own} Amount is paid late, it bears interest at four percent (4%) a year until \
             it is paid in full, and nothing in this Section {article}.{section} limits any other \
             remedy that the Seller has."
        ),
    ]
}

/// A word of its own for each number.
fn name(number: usize) -> String {
    const STARTS: [&str; 10] =
        ["Bar", "Cor", "Dun", "Fal", "Gim", "Hox", "Jep", "Kil", "Mur", "Nov"];
    const SYLLABLES: [&str; 10] = ["ba", "de", "fi", "go", "ku", "lan", "mer", "pit", "rox", "tul"];
    let rest = [10, 100, 1000].map(|unit| SYLLABLES[number / unit % 10]);
    format!("{}{}", STARTS[number % 10], rest.concat())
}
