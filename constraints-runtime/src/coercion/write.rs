//! Serializes generated inputs.

use serde_core::ser::{Serialize, SerializeStruct, Serializer};

use super::{Object, WriteField};

pub fn serialize_object<T: Object, S: Serializer>(object: &T, serializer: S) -> Result<S::Ok, S::Error> {
    let mut count = Count(0);
    object.write(&mut count);
    let mut fields = Fields { output: serializer.serialize_struct(T::NAME, count.0)?, result: Ok(()) };
    object.write(&mut fields);
    fields.result?;
    fields.output.end()
}

struct Count(usize);

impl WriteField for Count {
    fn value<T: Serialize>(&mut self, _: &'static str, _: &T) {
        self.0 += 1;
    }
}

/// Keeps the first error, so that generated code needs no `?` for each field.
struct Fields<S: SerializeStruct> {
    output: S,
    result: Result<(), S::Error>,
}

impl<S: SerializeStruct> WriteField for Fields<S> {
    fn value<T: Serialize>(&mut self, name: &'static str, value: &T) {
        if self.result.is_ok() {
            self.result = self.output.serialize_field(name, value);
        }
    }
}
