#![forbid(unsafe_code)]

use renamed::Validate;

#[constraints_macros::graphql_schema("attribute.graphql", crate = renamed, guard = true)]
mod attribute {}

mod built {
    renamed::include_schema!("schema");
}

#[derive(constraints_macros::Validate)]
#[constraints(schema = "derive.graphql", crate = renamed)]
struct Signup {
    age: u8,
}

fn least_age(value: impl Validate) -> String {
    value.validate().unwrap_err().iter().filter_map(|violation| violation.limit()).map(|limit| limit.to_string()).collect()
}

fn main() {
    let (attribute, derive) = (least_age(attribute::Signup::new(1)), least_age(Signup { age: 1 }));
    println!("attribute: {attribute}, derive: {derive}, build script: {}", least_age(built::Signup::new(1)));
}
