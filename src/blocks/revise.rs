//! Changes to a document in memory, to try them out before any file is touched.

use super::{BlockId, Document, Line, LineId};

impl Document {
    /// Declares one more object in the block of a line. Every line keeps its ID.
    pub fn declare_beside(&mut self, line: LineId, declaration: String) {
        let (block, id) = (self.lines[line].block, self.lines.len());
        self.lines.push(Line { text: declaration, ..self.lines[line].clone() });
        self.blocks[block].declarations.push(id);
    }

    /// Takes an assignment out of its block. Every line keeps its ID.
    pub fn leave_out(&mut self, line: LineId) {
        self.blocks[self.lines[line].block].assignments.retain(|kept| *kept != line);
    }

    pub fn remove_block(&mut self, removed: BlockId) {
        let gone: Vec<LineId> =
            (0..self.lines.len()).filter(|line| self.lines[*line].block == removed).collect();
        let renumber = |line: &mut LineId| *line -= gone.partition_point(|gone| *gone < *line);
        self.blocks.remove(removed);
        self.strays.retain(|stray| gone.binary_search(&stray.line).is_err());
        self.strays.iter_mut().for_each(|stray| renumber(&mut stray.line));
        self.lines.retain(|line| line.block != removed);
        self.lines.iter_mut().for_each(|line| line.block -= usize::from(line.block > removed));
        for block in &mut self.blocks {
            block.declarations.iter_mut().chain(&mut block.assignments).for_each(renumber);
            block.checks.iter_mut().for_each(|check| renumber(&mut check.holds));
            block.waivers.iter_mut().for_each(|waiver| renumber(&mut waiver.rule));
        }
    }
}
