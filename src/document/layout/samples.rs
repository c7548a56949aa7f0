//! Random agreements, and their print in the styles that drafters use.

use fastrand::Rng;

const PHRASES: &str = "the Vendor shall deliver the keys¦to the Purchaser¦under Section 2.1 of this Deed¦\
    within thirty (30) days¦as clause (b) provides¦free of every charge¦for a well-known sum¦\
    that Schedule 2 lists¦if the Notary agrees¦at 10 Harbour Lane¦whatever the weather may be";
const HEADINGS: [&str; 4] = ["Delivery", "Price and Payment", "Notices", "Late Performance"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Style {
    BlankLines,
    FirstLineIndents,
    HangingIndents,
}

pub(crate) struct Sample {
    pub paragraphs: Vec<String>,
    /// The lines of each page, with its head and number.
    pub pages: Vec<Vec<String>>,
}

pub(crate) fn sample(random: &mut Rng) -> Sample {
    let style =
        [Style::BlankLines, Style::FirstLineIndents, Style::HangingIndents][random.usize(..3)];
    let (width, height, numbering) = (random.usize(55..110), random.usize(14..40), random.u8(..3));
    let mut labelled = Vec::new();
    for clause in 1..=random.usize(22..30) {
        let heading = HEADINGS[random.usize(..HEADINGS.len())];
        labelled.push((
            format!("{}.{}", clause / 10 + 1, clause % 10 + 1),
            format!("{heading}. {}", sentences(random)),
        ));
        let limbs = ["(a)", "(b)", "(c)"].iter().take([0, 2, 3][random.usize(..3)]);
        labelled.extend(limbs.map(|limb| (limb.to_string(), sentences(random))));
    }
    let lines: Vec<String> =
        labelled.iter().flat_map(|(label, text)| wrapped(label, text, width, style)).collect();
    let page = |(body, number): (&[String], usize)| {
        let foot = match numbering {
            0 => format!("{number:>30}"),
            1 => format!("{:>30}", format!("- {number} -")),
            _ => format!("QRS/4711_2.doc{:>40}", format!("Page {number}")),
        };
        let head = ["Project Heron, third draft".to_owned(), String::new()];
        [&head, body, &[String::new(), foot]].concat()
    };
    Sample {
        paragraphs: labelled.iter().map(|(label, text)| format!("{label} {text}")).collect(),
        pages: lines.chunks(height.min(lines.len() / 5)).zip(1..).map(page).collect(),
    }
}

/// One sentence, which may hold a list.
fn sentences(random: &mut Rng) -> String {
    let phrases: Vec<&str> = PHRASES.split('¦').collect();
    let has_list = random.u8(..3) == 0;
    let mut some = || {
        let chosen: Vec<&str> =
            (0..random.usize(2..5)).map(|_| phrases[random.usize(..phrases.len())]).collect();
        chosen.join(" ")
    };
    match has_list {
        true => format!(
            "Each party confirms that (i) {}, (ii) {} and (iii) {}.",
            some(),
            some(),
            some()
        ),
        false => format!("Each party confirms that {}.", some()),
    }
}

fn wrapped(label: &str, text: &str, width: usize, style: Style) -> Vec<String> {
    let (first, indent) = match style {
        Style::BlankLines => (label.to_owned(), ""),
        Style::FirstLineIndents => (format!("      {label}"), ""),
        Style::HangingIndents => (format!("{label:<7}"), "        "),
    };
    let mut lines = vec![first];
    for word in text.split(' ') {
        match lines.last_mut().filter(|line| line.len() + word.len() < width) {
            Some(line) => line.extend([" ", word]),
            None => lines.push(format!("{indent}{word}")),
        }
    }
    lines.extend((style == Style::BlankLines).then(String::new));
    lines
}
