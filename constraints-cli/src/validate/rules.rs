//! The rules as far as the command can run them. It cannot call a project's own Rust code.

use constraints_codegen::__private::Outline;
use constraints_runtime::EmailAddress;
use constraints_schema::{Kind, Reader};
use constraints_server::__private::{Holder, rules_of};
use constraints_server::Rules;

pub struct Runnable {
    pub rules: Rules,
    /// What is left out, each as its option: `--custom Signup`.
    pub unchecked: Vec<String>,
}

/// `name` is the last part of a Rust type's path.
fn holder(name: &str) -> Option<Holder> {
    macro_rules! among {
        ($($type:ident)*) => {
            match name {
                $(stringify!($type) => Some(Holder::of::<$type>()),)*
                "Decimal" => Some(Holder::DECIMAL),
                _ => None,
            }
        };
    }
    among!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize f32 f64 bool String EmailAddress)
}

impl Runnable {
    pub fn of(outline: Outline) -> Self {
        let (mut holders, mut unchecked) = (Vec::new(), Vec::new());
        for (name, rust_name) in &outline.mapped {
            let scalar = outline.schema().types.named(name).filter(|ty| matches!(ty.kind, Kind::Scalar(..)));
            match (scalar.map(|ty| ty.reader), rust_name.as_deref().and_then(holder)) {
                (Some(Reader::Coercion), _) => {}
                (Some(_), Some(holder)) => holders.push((name.clone(), holder)),
                _ => unchecked.push(format!("--types {name}")),
            }
        }
        unchecked.extend(outline.functions.iter().map(|(option, target)| format!("--{option} {target}")));
        let mut seen = std::collections::HashSet::new();
        unchecked.retain(|option| seen.insert(option.clone()));
        Self { rules: rules_of(outline.into_checked(), &holders), unchecked }
    }
}
