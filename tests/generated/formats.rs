use crate::verdict;

#[constraints_macros::graphql_schema(
    sdl = r#"
    input Formats {
      byte: String @constraint(format: "byte"), date: String @constraint(format: "date")
      time: String @constraint(format: "date-time"), email: String @constraint(format: "email")
      ipv4: String @constraint(format: "ipv4"), ipv6: String @constraint(format: "ipv6")
      uri: String @constraint(format: "uri"), uuid: ID @constraint(format: "uuid")
      own: String @constraint(format: "all-caps")
    }"#,
    formats("all-caps" = is_all_caps)
)]
mod api {}

fn is_all_caps(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_uppercase())
}

#[test]
fn each_format_at_its_edges() {
    let cases = [
        ("byte", "|QQ==|QUI=|+/+/", "Q|QQ=|Q===|====|QQ==QQ==|-_-_"),
        ("date", "2000-02-29|0000-12-31", "1900-02-29|2023-04-31|2023-00-10|2023-1-01|2023-01-01T00:00:00Z"),
        (
            "time",
            "2016-12-31T23:59:60Z|2017-01-01t05:29:60.5+05:30",
            "2016-12-31T23:58:60Z|2016-12-31T10:00:00|2016-12-31 10:00:00Z|2016-12-31T10:00:00.Z",
        ),
        ("email", "a@b.c", "a.b@c|é@b.c"),
        ("ipv4", "0.0.0.0|255.1.10.100", "256.0.0.0|01.1.1.1|1.1.1"),
        ("ipv6", "::|1::1.2.3.4", ":::|1::2::3|::1%eth0"),
        (
            "uri",
            "urn:isbn:1|a:|h://u:p@[v1.x]:/%41?/#?|file:///a",
            "example.com|h://a:b|h://a b|h:%4|h://[::g]|h:#a#b",
        ),
        (
            "uuid",
            "00000000-aaaa-BBBB-0000-000000000000",
            "00000000aaaabbbb0000000000000000|0000000g-aaaa-bbbb-0000-000000000000",
        ),
        ("own", "ABC", "AbC"),
    ];
    for (name, accepted, refused) in cases {
        for (texts, expected) in [(accepted, String::new()), (refused, format!("{name}:format"))] {
            for text in texts.split('|') {
                assert_eq!(
                    verdict::<api::Formats>(&format!(r#"{{"{name}": "{text}"}}"#)),
                    expected,
                    "{text}"
                );
            }
        }
    }
}
