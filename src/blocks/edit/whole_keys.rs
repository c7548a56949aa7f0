//! Changes a block's keys as JSON values.

use serde_json::Value;

use super::{BlockId, ContractFile, input, properties};

impl ContractFile {
    /// Sets a key, or removes it.
    pub fn put_key(&mut self, block: BlockId, key: &str, value: Option<&Value>) {
        let old = properties(&self.blocks[block], key).next();
        match (old, value) {
            (Some(old), Some(value)) => old.set_value(input(value)),
            (Some(old), None) => old.remove(),
            (None, Some(value)) => drop(self.blocks[block].append(key, input(value))),
            (None, None) => {}
        }
    }
}
