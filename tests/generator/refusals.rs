//! Each check gives one error, which names its cause.

use constraints_codegen::Builder;

use crate::{cases, outcome, refusal, says};

#[test]
fn the_type_system() {
    let table = r"
        input A { a: Strng } => unknown type `Strng` ~ did you mean `String`
        input A { a: Integer } => `Int`
        input A { a: Int } enum A { X } => the type `A` is defined twice
        type Query { a: Int } type Query { b: Int } => `Query` is defined twice ~ write `extend type Query`
        scalar A @constraint(format: date-time) => put such text in quotes
        type String { a: Int } => built-in scalar
        input A { a: Int } extend input A { a: Int } => `A.a` is defined twice
        type A { a: Int, a: ID } => `A.a` is defined twice
        type A { a(x: Int = 1): Int, a(x: Int = 2): Int } => `A.a` is defined twice
        type A { a(x: Int, x: Int): Int } => `A.a.x` is defined twice
        directive @a on FIELD directive @a on FIELD => `@a` is defined twice
        type __Type { a: Int } => reserved
        input A { a: __Meta } => unknown type
        input A => has no field
        union A => has no member
        extend input Sign { a: Int } input Sing { a: Int } => never defined ~ `Sing`
        enum A { X } extend input A { a: Int } => extended as an input type
        type T { a: Int } input A { a: T } => cannot be used as an input
        input A { a: B! } input B { a: A! } => requires itself through `A.a`, `B.a`
        input A { a: [A] = [{}] } => never ends
        input A { a: Int! @deprecated } => cannot be deprecated
        input A { a: Int! } extend input A @oneOf => cannot be required
        input A @oneOf { a: Int } extend input A @oneOf => only once
        input A @oneOf { a: Int, b: Int } input B { a: A = {a: 1, b: 1} } => exactly one field
        input A { a: Int = 1.0 } => 32-bit integer
        input A { a: Float = 1e999 } => finite
        scalar J input A { a: J = {x: 1, x: 2} } => `x` is given twice
        interface I { a: Int! } type T implements I { a: Int } => its type is `Int`
        interface I { a(x: Int): Int } type T implements I { a: Int } => lacks the argument `x`
        interface I { a: Int } type T implements I { a(x: Int!): Int } => further argument `x`
        interface I { a: Int } interface J implements I { a: Int } type T implements J { a: Int } => implement `I` too
        type I { a: Int } type T implements I { a: Int } => cannot be implemented
        type T { a: Int } union U = T | T => lists `T` twice
        schema { query: A } input A { a: Int } => cannot be a root
        schema { query: T mutation: T } type T { a: Int } => two kinds of operation
        directive @a(x: A) on INPUT_FIELD_DEFINITION input A { a: Int @a } => refers to itself
        directive @a(x: Int!) on SCALAR scalar S @a => `x` is required
        input A @deprecated { a: Int } => cannot stand on INPUT_OBJECT
        query { a } => defines no type
    ";
    cases(table).for_each(|(sdl, words)| says(&refusal(sdl), words));
}

#[test]
fn constraints() {
    let table = r#"
        a: [A] @constraint(minLength: 1) => `minItems`
        a: Int @constraint(minLength: 1) => applies to strings
        a: S @constraint(min: 1, minLength: 1) => applies to strings
        a: String @stringValue(min: 1) => `minLength`
        a: [Int] @list({minItems: 1}) => write `@list(…)`
        a: String @stringValue(regex: "a", pattern: "b") => `regex` is given twice
        a: String @string_value(minLength: 1) => did you mean `@stringValue`
        a: String @constraint(format: "datetime") => did you mean `date-time`
        a: Float @numberValue(multipleOf: 1e-999) => greater than 0
        a: Int @numberValue(min: 2147483648) => no integer of this type can meet `min: 2147483648`
        a: Int @numberValue(min: 0.25, max: 0.75) => no integer
        a: Int @numberValue(min: 1, max: 2, multipleOf: 1.5) => `multipleOf: 1.5`
        a: Float @numberValue(exclusiveMin: 0.1, exclusiveMax: 0.2, multipleOf: 0.1) => `multipleOf: 0.1`
        a: Float @numberValue(min: 1, exclusiveMin: 1, max: 1) => `exclusiveMin: 1`
        a: Int @numberValue(oneOf: [1, 3], multipleOf: 2) => `oneOf: [1, 3]` and `multipleOf: 2`
        a: String @stringValue(startsWith: "ééé", maxLength: 2) => `startsWith: "ééé"` and `maxLength: 2`
        a: EmailAddress @stringValue(equals: "nobody") => the rule `email`
        a: Short @stringValue(minLength: 3) => `minLength: 3` and `maxLength: 2`
        a: Short = "abc" => the default of `A.a` breaks the rule `maxLength`
        a: [P] = [{}, {x: 1}] @list(uniqueItems: true) => `uniqueItems`
        a: String @stringValue(regex: "(?i:(a)\\1)") => not supported
        a: String @stringValue(regex: "\\p{CWKCF}") => not supported
        a: Int @numberValue(min: 1, errors: {max: {code: "X"}}) => names `max`
        a: Int @numberValue(min: 1, errors: {min: {mesage: "x"}}) => did you mean `message`
        a: Int @numberValue(min: 1, errors: {min: {message: "${max}"}}) => `${max}`
        a: Int @numberValue(min: 1, errors: {min: {message: "${min"}}) => not closed
        a: Int @numberValue(min: 1, errors: [{message: "x"}]) => names no constraint
        a: [Int] @list(minItems: 1, errors: {minItems: {message: "${value}"}}) => not a list
    "#;
    let others = "scalar S scalar Short @stringValue(maxLength: 2) input P { x: Int = 1 }";
    cases(table)
        .for_each(|(field, words)| says(&refusal(&format!("{others}\ninput A {{ {field} }}")), words));

    let inherited = "interface I { a(n: Int @numberValue(max: 1)): Int } type T implements I";
    says(
        &refusal(&format!("{inherited} {{ a(n: Int @numberValue(min: 2)): Int }}")),
        "`min: 2` and `max: 1`",
    );
    says(&refusal(&format!("{inherited} {{ a(n: Int = 2): Int }}")), "the default of `T.a.n`");
}

#[test]
fn what_published_schemas_do_is_tolerated() {
    let table = r#"
        type T @key(fields: "a") @key(fields: "b") { a: Int } => `@key` is not declared
        extend type Usr { a: Int } type User { a: Int } => did you mean `User`
        type T { a: Int, a: Int } => defined twice alike
        interface I { a: Int } type T implements I { a: Int @deprecated } => deprecated
        scalar S @stringValue(regex: "\\Aa") => only the letter `A`
        scalar S @stringValue(regex: "\ba") => backspace
        extend schema { query: Q } extend type Q { a: Int } scalar ID directive @deprecated on OBJECT type T @deprecated { a: Int } => -
        directive @lists on SCALAR scalar S @lists => -
        scalar S @numberValue(min: 1, max: 1, multipleOf: 0.1, equals: null) => -
    "#;
    for (sdl, words) in cases(table) {
        let builder = Builder::new().sdl(sdl);
        outcome(&builder).unwrap();
        let warnings: Vec<String> =
            builder.__generate().unwrap().warnings.iter().map(ToString::to_string).collect();
        assert!(
            if words == "-" {
                warnings.is_empty()
            } else {
                warnings.len() == 1 && warnings[0].contains(words)
            },
            "{sdl}: {warnings:?}"
        );
    }
}
