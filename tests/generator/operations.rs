use constraints_codegen::Builder;

use crate::{cases, outcome, says};

#[test]
fn errors_in_operations_look_like_errors_in_schemas() {
    let schema = "input By { n: Int @numberValue(max: 5) } type Query { a(n: Int @numberValue(min: 9), by: By): Int, self: Query }";
    let table = r"
        query A { slef { a } } => `Query` has no field `slef` ~ did you mean `self` ~ queries.graphql:1:11
        query A { a(m: 1) } => `Query.a` has no argument `m`
        query A { ...Prat } fragment Part on Query { a } => no fragment `Prat` ~ did you mean `Part`
        query A { ...F } query B { ...F } fragment F on Query { b } => no field `b`
        query A { a } fragment Unused on Query { a(n: 1) } => breaks the rule `min`
        query A($count: Int) { a(n: $cuont) } => `$cuont`, which the operation does not define ~ did you mean `count`
        query A($n: String) { a(n: $n) } => must be of type `Int`, and `$n` is of type `String`
        query A { a(by: {n: 6}) } => breaks the rule `max`: `by.n` must be at most 5 ~ queries.graphql:1:21
        query A($n: Int = 1) { a(n: $n) } => the default of `$n` breaks the rule `min`
        query A($n: Int) { a(n: $n, by: {n: $n}) } => no integer of this type can meet `min: 9` and `max: 5`
        query A { a } query A { a } => the operation `A` is defined twice
        { a } => has no name
        mutation A { a } => no mutation type
        query A { a(n: ) } => expected a value
    ";
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("queries.graphql");
    for (operations, words) in cases(table) {
        std::fs::write(&path, operations).unwrap();
        says(&outcome(&Builder::new().sdl(schema).operations(&path)).map(drop).expect_err(operations), words);
    }
}
