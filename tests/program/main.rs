//! The program and the library, as their users call them. The modules mirror `src`.

mod briefed;
#[path = "../common/mod.rs"]
mod common;
mod dated;
mod dealt;
#[path = "../../benches/speed/drafted.rs"]
mod drafted;
mod drafts;
#[path = "../../benches/speed/generate.rs"]
mod generate;
mod marked;
#[path = "../../benches/speed/pdf.rs"]
mod pdf;
#[path = "../../benches/speed/served.rs"]
mod served;
mod slips;
mod stand_in;
mod word_file;

mod layers;
mod manual;
mod stored_files;
mod web;

mod values {
    mod calendar;
    mod calendar_oracle;
    mod money;
}
mod solver {
    mod confirm;
    mod faults;
    mod install;
    mod patience;
    mod same_findings;
    mod scale;
}
mod document {
    mod outline;
    mod pdf;
    mod pdf_marks;
    mod word_marks;
}
mod blocks {
    mod files;
}
mod contract {
    mod language;
}
mod library {
    mod built_in;
    mod clause_files;
    mod commands;
    mod effects;
    mod mechanisms;
    mod trials;
}
mod reading {
    mod claims;
    mod clashes;
    mod files;
    mod import;
    mod restatements;
    mod shapes;
    mod terms;
}
mod encode {
    mod emit;
    mod relevance;
}
mod analysis {
    mod deal_faults;
    mod deal_order;
    mod deal_rules;
    mod deals;
    mod findings;
    mod mechanisms;
    mod waivers;
}
mod wording {
    mod blank;
    mod broken_reference;
    mod consistent;
    mod contents;
    mod defined_terms;
    mod drafts;
    mod example;
    mod half_changed;
    mod hostile;
    mod numbering;
    mod random;
    mod relations;
    mod since;
    mod words_and_figures;
    mod wrong_party;
    mod wrong_reference;
}
mod questions {
    mod answers;
    mod cross_check;
    mod foreign_files;
    mod mending;
    mod repair;
    mod wrong_solvers;
}
mod output {
    mod agreement_reports;
    mod faithful_reports;
    mod plain_words;
    mod render;
}
mod assistant {
    mod answer;
    mod brief;
    mod mcp;
    mod model;
}
mod cli {
    mod agreements;
    mod command_line;
    mod destination;
    mod integrations;
}
