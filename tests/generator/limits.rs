use constraints_codegen::Builder;

use crate::{outcome, refusal, says};

#[test]
fn nesting() {
    let nested = |lists: usize| {
        format!("input A {{ a: {}Int{} = 1 @numberValue(min: 1) }}", "[".repeat(lists), "]".repeat(lists))
    };
    Builder::new().sdl(nested(49)).guard(true).generate().unwrap();
    says(&refusal(&nested(50)), "more than 50 deep");
    says(&refusal(&nested(100_000)), "more than 50 deep");
    let groups = |depth: usize| {
        format!("scalar S @stringValue(regex: \"{}a{}\")", "(?=b|(".repeat(depth), ")*)".repeat(depth))
    };
    outcome(&Builder::new().sdl(groups(25))).unwrap();
    says(&refusal(&groups(26)), "more than 50 deep");
}

#[test]
fn size() {
    says(&refusal(&" ".repeat((32 << 20) + 1)), "larger than 32 MiB");
    says(
        &refusal(&format!("scalar S @stringValue(regex: \"{}\")", "a".repeat(50_001))),
        "longer than 50000 bytes",
    );
}

#[test]
fn a_chain_of_ten_thousand_inputs_needs_no_stack() {
    let chain = |field: &str, last: &str| {
        let links = (0..10_000).map(|index| format!("input A{index} {{ next: A{}{field} }}\n", index + 1));
        links.chain([format!("input A10000 {{ {last} }}")]).collect::<String>()
    };
    let root = "input Root { all: [A0] = [{}] @list(uniqueItems: true) } type Query { a(root: Root): Int }";
    let code =
        Builder::new().sdl(chain(" = {}", "end: EmailAddress")).sdl(root).only("Query.a").generate().unwrap();
    assert!(code.contains("pub struct A10000") && code.contains("pub struct QueryAArgs"));
    says(&refusal(&chain("!", "next: A0!")), "requires itself ~ and 9993 more");
    says(&refusal(&chain(" = {}", "next: A0 = {}")), "never ends");
}
