//! The cost of `validate()`, and of reading, at ten times the size.

#![forbid(unsafe_code)]

use std::hint::black_box;

use benches::{duration, race, table};
use constraints_runtime::{Validate, json};

#[constraints_macros::graphql_schema(sdl = r#"
    input Point { x: Int!, label: String! }
    input Sized {
      numbers: [Int!] @numberValue(min: 0)
      text: String @stringValue(minLength: 1, regex: "^[^<>]*$", includes: "!")
      nested: String @stringValue(regex: "^(a+)+$")
      strings: [String!] @list(uniqueItems: true)
      points: [Point!] @list(uniqueItems: true)
    }"#)]
mod api {}

#[constraints_macros::graphql_schema("fields.graphql")]
mod fields {}

fn shuffled(size: i32) -> impl Iterator<Item = i32> {
    let mut numbers: Vec<i32> = (0..size).collect();
    fastrand::Rng::with_seed(1).shuffle(&mut numbers);
    numbers.into_iter()
}

fn row(name: &str, size: i32, fill: fn(&mut api::Sized, i32)) {
    let [small, large] = [size, size * 10].map(|size| {
        let mut value = api::Sized::new();
        fill(&mut value, size);
        assert_eq!(value.validate(), Ok(()));
        value
    });
    let times =
        race([&mut || drop(black_box(&small).validate()), &mut || drop(black_box(&large).validate())]);
    print_row(name, size, times);
}

fn fields_row() {
    let [narrow, wide] = [15, 150].map(|count| {
        let entries: Vec<String> = (0..count).map(|field| format!(r#""field{field}":1"#)).collect();
        format!("{{{}}}", entries.join(","))
    });
    let times = race([
        &mut || assert!(black_box(json::from_str::<fields::Narrow>(black_box(&narrow))).is_ok()),
        &mut || assert!(black_box(json::from_str::<fields::Wide>(black_box(&wide))).is_ok()),
    ]);
    print_row("an input's fields, read from JSON in the schema's order", 15, times);
}

fn print_row(name: &str, size: i32, [small, large]: [f64; 2]) {
    println!("| {name} | {size} | {} | {} | {:.1}x |", duration(small), duration(large), large / small);
}

fn main() {
    table(&["value", "size", "time", "at 10x", "ratio"]);
    row("a list of numbers", 10_000, |value, size| value.numbers = shuffled(size).collect::<Vec<_>>().into());
    row("a string with a pattern", 100_000, |value, size| {
        value.text = (0..size).map(|_| 'é').chain(['!']).collect::<String>().into();
    });
    row("`^(a+)+$`", 100_000, |value, size| value.nested = (0..size).map(|_| 'a').collect::<String>().into());
    row("`uniqueItems` over strings", 10_000, |value, size| {
        value.strings = shuffled(size).map(|number| format!("key-{number:07}")).collect::<Vec<_>>().into();
    });
    row("`uniqueItems` over objects", 10_000, |value, size| {
        value.points = shuffled(size)
            .map(|number| api::Point::new(number / 100, format!("p{}", number % 100)))
            .collect::<Vec<_>>()
            .into();
    });
    fields_row();
}
