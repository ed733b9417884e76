//! The entries of `$defs`. Writing one definition may refer to further types, which then wait for their turn.

use std::collections::{BTreeMap, BTreeSet};

use constraints_runtime::Json;
use constraints_schema::{Schema, TypeId};

use super::keywords::Keywords;

#[derive(Default)]
pub(super) struct Definitions {
    reached: BTreeSet<TypeId>,
    pending: Vec<TypeId>,
    written: BTreeMap<TypeId, Keywords>,
}

impl Definitions {
    /// Notes that the document needs a definition of this type.
    pub fn reach(&mut self, id: TypeId) {
        if self.reached.insert(id) {
            self.pending.push(id);
        }
    }

    /// A type that was reached, and still has to be written.
    pub fn take_pending(&mut self) -> Option<TypeId> {
        self.pending.pop()
    }

    pub fn add(&mut self, id: TypeId, definition: Keywords) {
        self.written.insert(id, definition);
    }

    /// Each definition under its type's name, in the schema's order.
    pub fn into_entries(self, schema: &Schema) -> impl ExactSizeIterator<Item = (String, Json)> {
        self.written.into_iter().map(|(id, definition)| (schema[id].name.clone(), definition.into()))
    }
}
