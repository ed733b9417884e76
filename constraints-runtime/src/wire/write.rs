//! Serializes generated inputs.

use serde_core::ser::{Error, Serialize, SerializeMap, Serializer};

use super::{Object, WriteField};

/// As a map and not a struct: some formats write a struct's values without their names, and absent
/// fields would then shift the others.
pub fn object<T: Object, S: Serializer>(object: &T, serializer: S) -> Result<S::Ok, S::Error> {
    let mut count = Count(0);
    object.write(&mut count);
    let mut fields = Fields { output: serializer.serialize_map(Some(count.0))?, result: Ok(()) };
    object.write(&mut fields);
    fields.result?;
    fields.output.end()
}

/// JSON would write what is not finite as null.
pub(super) fn float<S: Serializer>(float: f64, serializer: S) -> Result<S::Ok, S::Error> {
    if float.is_finite() {
        serializer.serialize_f64(float)
    } else {
        Err(Error::custom("a number that is not finite cannot be written"))
    }
}

struct Count(usize);

impl WriteField for Count {
    fn entry<T: Serialize>(&mut self, _: &'static str, _: &T) {
        self.0 += 1;
    }
}

/// Keeps the first error, so that generated code needs no `?` for each field.
struct Fields<M: SerializeMap> {
    output: M,
    result: Result<(), M::Error>,
}

impl<M: SerializeMap> WriteField for Fields<M> {
    fn entry<T: Serialize>(&mut self, name: &'static str, value: &T) {
        if self.result.is_ok() {
            self.result = self.output.serialize_entry(name, value);
        }
    }
}
