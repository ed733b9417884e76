use constraints_runtime::{Maybe, Path, Validate, Violation, Violations, json};

use crate::{broken, coerced, verdict};

mod facade {
    pub use constraints_runtime as runtime;
}

#[constraints_macros::graphql_schema(
    sdl = r#"
    enum Tone { LOW HIGH }
    input Signup { type: Tone!, password: String! @stringValue(minLength: 2), again: String! }
    input Login @oneOf { token: String, name: String }
    input Team { members: [Signup!]! }
    type Query { plain(n: Int): Int }
    "#,
    rename(Signup = NewUser, Signup.type = kind, Tone.LOW = Quiet),
    derive(Eq, Hash, enums(PartialOrd), Tone(Ord, Default)),
    attrs(structs(#[must_use]), Tone.HIGH(#[default])),
    secret(Signup.password, Login.token),
    custom(Signup = passwords_match, Team.members = has_members),
    args = "all",
    crate = facade::runtime,
)]
mod api {}

fn passwords_match(user: &api::NewUser) -> Result<(), Violation> {
    if user.password == user.again { Ok(()) } else { Err(Violation::new("again", "must match the password")) }
}

fn has_members(members: &[api::NewUser]) -> Result<(), Violations> {
    Violations::from_iter(members.is_empty().then(|| Violation::new(Path::root(), "is empty"))).into_result()
}

#[test]
fn renames_leave_the_wire_alone() {
    let user = api::NewUser { kind: api::Tone::Quiet, password: "ab".into(), again: "ab".into() };
    assert_eq!(serde_json::to_string(&user).unwrap(), r#"{"type":"LOW","password":"ab","again":"ab"}"#);
}

#[test]
fn derives_and_attributes_reach_their_scope() {
    assert_eq!(api::Tone::default().max(api::Tone::Quiet), api::Tone::High);
    assert!(api::Login::Token("z".into()) < api::Login::Name("a".into()));
    assert_eq!(
        std::collections::HashSet::from([api::QueryPlainArgs::new(), api::QueryPlainArgs::new()]).len(),
        1
    );
}

#[test]
fn an_enum_hashes_as_a_derived_one_and_serves_in_a_pattern() {
    use std::hash::{BuildHasher, RandomState};

    #[derive(Hash)]
    enum Derived {
        Quiet,
        High,
    }
    const LOUDEST: api::Tone = api::Tone::High;

    let hasher = RandomState::new();
    assert_eq!(hasher.hash_one(api::Tone::Quiet), hasher.hash_one(Derived::Quiet));
    assert_eq!(hasher.hash_one(api::Tone::High), hasher.hash_one(Derived::High));
    assert_eq!([api::Tone::Quiet, api::Tone::High].map(|tone| matches!(tone, LOUDEST)), [false, true]);
}

#[test]
fn debug_hides_secrets() {
    assert_eq!(
        format!("{:?}", api::NewUser::new(api::Tone::High, "ab", "cd")),
        r#"NewUser { kind: High, password: [hidden], again: "cd" }"#
    );
    assert_eq!(
        format!("{:?}", [api::Login::Token("t".into()), api::Login::Name("n".into())]),
        r#"[Token([hidden]), Name("n")]"#
    );
}

#[test]
fn custom_rules_are_reported_with_the_others() {
    let team = api::Team::new(vec![api::NewUser::new(api::Tone::High, "a", "b")]);
    assert_eq!(broken(&team), "members[0].password:minLength members[0].again:custom");
    assert_eq!(api::Team::new(vec![]).validate().unwrap_err().to_string(), "members: is empty");
}

#[constraints_macros::graphql_schema(
    sdl = "input Page { after: String @stringValue(minLength: 1), size: Int = 5 }",
    nullable = "option"
)]
mod optional {}

#[test]
fn nullable_as_option() {
    assert_eq!(optional::Page::new(), optional::Page { after: None, size: Some(5) });
    assert_eq!(coerced::<optional::Page>(r#"{"after": null, "size": null}"#), r#"{"size":null}"#);
    assert_eq!(verdict::<optional::Page>(r#"{"after": ""}"#), "after:minLength");
}

#[constraints_macros::graphql_schema(
    sdl = "input Page { size: Int! = 5 @numberValue(min: 1), after: Int = 1 }",
    defaults = "omit"
)]
mod omitting {}

#[test]
fn omitted_defaults_stay_absent() {
    assert_eq!(
        *json::from_str::<omitting::Page>("{}").unwrap(),
        omitting::Page { size: None, after: Maybe::Absent }
    );
    assert_eq!(coerced::<omitting::Page>(r#"{"after": null}"#), r#"{"after":null}"#);
    assert_eq!(verdict::<omitting::Page>(r#"{"size": 0}"#), "size:min");
    assert_eq!(verdict::<omitting::Page>(r#"{"size": null}"#), "size:type");
}
