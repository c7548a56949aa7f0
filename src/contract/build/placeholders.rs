//! Splits each clause's text at its `$names`, and resolves them.

use super::Builder;
use crate::base::rule::Rule;
use crate::blocks::{BlockId, Located};
use crate::contract::prose::{Piece, Prose, composed};
use crate::contract::{Problem, Site};

impl Builder {
    pub(super) fn resolve_placeholders(&mut self) {
        for block in 0..self.contract.document.blocks.len() {
            let source = &self.contract.document.blocks[block];
            let texts = [source.text.clone(), source.german_text.clone()];
            let mut reported = rustc_hash::FxHashSet::default();
            let [english, german] = texts.map(|text| {
                text.map_or_else(Vec::new, |text| self.pieces(block, &text, &mut reported))
            });
            self.contract.prose.push(Prose { english, german });
        }
        self.contract.outline.numbers = self.contract.number_clauses();
    }

    pub(super) fn pieces(
        &mut self,
        block: BlockId,
        source: &Located,
        reported: &mut rustc_hash::FxHashSet<String>,
    ) -> Vec<Piece> {
        let text = composed(source);
        let mut pieces = Vec::new();
        let mut words = String::new();
        let mut at = 0;
        while let Some(start) = text[at..].find('$').map(|offset| at + offset) {
            words.push_str(&text[at..start]);
            let Some(path) = self.lexer.path(&text, start).filter(|path| path.looks_like_a_name())
            else {
                words.push('$');
                at = start + if text[start..].starts_with("$$") { 2 } else { 1 };
                continue;
            };
            at = path.span.end;
            let written = text[path.span.clone()].to_owned();
            self.warnings.clear();
            let target = self.resolve(block, &path);
            let notes = match &target {
                Ok(_) => self.warnings.drain(..).map(|(rule, flaw)| (rule, flaw.message)).collect(),
                Err(obstacle) => {
                    vec![(
                        Rule::BadPlaceholder,
                        format!(
                            "The text cannot be filled in at `{written}`. {}",
                            obstacle.flaw.message
                        ),
                    )]
                }
            };
            for (rule, message) in
                notes.into_iter().filter(|(_, message)| reported.insert(message.clone()))
            {
                let place = source.spelling.place(source.place, &text, start);
                self.contract.problems.push(Problem {
                    rule,
                    block,
                    site: Site::Text(place, written.clone()),
                    message,
                });
            }
            pieces.push(Piece::Words(std::mem::take(&mut words)));
            pieces.push(Piece::Placeholder { written, target: target.ok(), offset: start });
        }
        words.push_str(&text[at..]);
        pieces.extend((!words.is_empty()).then_some(Piece::Words(words)));
        pieces
    }
}
