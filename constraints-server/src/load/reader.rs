//! Has a Rust type read a scalar of a loaded schema, as `types(…)` does in generated code.

use constraints_runtime::__private::sibling::{decode_with, written};
use constraints_runtime::__private::v2::Reading;
use constraints_runtime::__private::v2::codec::{Own, OwnId};
use constraints_schema::{Kind, ScalarKind, Type};
use serde_core::Serialize;
use serde_core::de::DeserializeOwned;

pub(super) type ReadJson = fn(&str) -> Option<Reading<'static>>;

/// A Rust type that holds a scalar.
#[doc(hidden)]
#[derive(Debug, Clone, Copy)]
pub struct Holder {
    read: ReadJson,
    read_id: ReadJson,
}

impl Holder {
    pub const DECIMAL: Self = Self::of::<rust_decimal::Decimal>();

    pub const fn of<T: Serialize + DeserializeOwned>() -> Self {
        Self {
            read: |json| Some(written(&decode_with::<Own, T>(json)?)),
            read_id: |json| Some(written(&decode_with::<OwnId, T>(json)?).id().into_owned()),
        }
    }

    pub(super) fn reader_of(self, ty: &Type) -> ReadJson {
        if matches!(ty.kind, Kind::Scalar(ScalarKind::Id, _)) { self.read_id } else { self.read }
    }
}
