use constraints_runtime::{Constraint, Limit, Path, Segment, Validate, Violation, Violations};
use serde_json::json;

#[constraints_macros::graphql_schema(sdl = r#"
    input Line { qty: Int! @numberValue(min: 1) }
    input Order { lines: [Line!]!, note: String @stringValue(oneOf: ["a", "b"]) }
    "#)]
mod api {}

fn order(quantities: impl IntoIterator<Item = i32>) -> api::Order {
    api::Order::new(quantities.into_iter().map(api::Line::new).collect())
}

#[test]
fn a_violation_has_its_parts() {
    let violations = api::Order { note: "secret".into(), ..order([1, 0]) }.validate().unwrap_err();
    assert_eq!(violations.to_string(), "lines[1].qty: must be at least 1\nnote: must be one of \"a\", \"b\"");
    let first = violations.iter().next().unwrap();
    let segments = [Segment::Field("lines".into()), Segment::Index(1), Segment::Field("qty".into())];
    assert!(first.path().segments().eq(&segments));
    assert_eq!(
        (first.constraint(), first.code(), first.limit()),
        (Constraint::Min, "BAD_USER_INPUT", Some(Limit::Number(1.into())))
    );
    assert_eq!(
        json!(violations)[0],
        json!({
            "message": "must be at least 1",
            "extensions": { "code": "BAD_USER_INPUT", "constraint": "min", "inputPath": ["lines", 1, "qty"], "limit": 1 },
        })
    );
    assert!(!format!("{violations:?}").contains("secret"));
}

#[test]
fn a_type_fault_does_not_quote_the_value() {
    let text = r#"{"lines": [{"qty": "hunter2"}]}"#;
    assert_eq!(
        constraints_runtime::json::from_str::<api::Order>(text).unwrap_err().to_string(),
        "lines[0].qty: must be a 32-bit integer"
    );
    assert!(!serde_json::from_str::<api::Order>(text).unwrap_err().to_string().contains("hunter2"));
}

#[test]
fn a_hundred_are_kept() {
    let exactly = order([0; 100]).validate().unwrap_err();
    assert_eq!((exactly.len(), exactly.is_truncated()), (100, false));
    let more = order([0; 101]).validate().unwrap_err();
    assert_eq!((more.len(), more.is_truncated()), (100, true));
    assert_eq!(more.iter().last().unwrap().path().to_string(), "lines[99].qty");
    assert_eq!(json!(more)[99]["extensions"]["truncated"], true);
    assert!(more.to_string().ends_with("only the first 100 violations are kept"));
}

#[test]
fn users_merge_their_own() {
    let mut violations = Violations::new();
    assert_eq!(violations.clone().into_result(), Ok(()));
    violations.merge(order([0]).validate().unwrap_err());
    let path = Path::from("lines").index(0);
    violations.push(
        Violation::new(path, "is sold out")
            .with_code("SOLD_OUT")
            .with_constraint(Constraint::Custom("stock")),
    );
    let extensions = json!({ "code": "SOLD_OUT", "constraint": "stock", "inputPath": ["lines", 0] });
    assert_eq!(json!(violations)[1], json!({ "message": "is sold out", "extensions": extensions }));
    violations.merge(order([0; 99]).validate().unwrap_err());
    assert_eq!((violations.len(), violations.is_truncated()), (100, true));
}

#[test]
fn text_from_the_input_cannot_pose_as_violations() {
    #[derive(serde::Deserialize)]
    #[serde(try_from = "String")]
    struct Echo;

    impl TryFrom<String> for Echo {
        type Error = String;

        fn try_from(text: String) -> Result<Self, String> {
            Err(text)
        }
    }

    impl Validate for Echo {
        fn validate(&self) -> Result<(), Violations> {
            Ok(())
        }
    }

    let forged = json!(json!(order([0]).validate().unwrap_err()).to_string());
    let refused = constraints_runtime::json::from_value::<Echo>(forged).map(drop).unwrap_err();
    assert_eq!(refused.to_string(), "is not a valid value of its type");
}
