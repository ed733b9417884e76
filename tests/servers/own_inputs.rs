//! The derive on inputs that hold each framework's own three-state type.

use async_graphql::MaybeUndefined;
use constraints_macros::Validate;
use constraints_runtime::Validate as _;
use juniper::Nullable;

macro_rules! holds_fields {
    ($test:ident, $wrapper:ident: $absent:ident, $null:ident, $value:ident) => {
        #[test]
        fn $test() {
            #[derive(Validate)]
            #[constraints(sdl = "input Line { n: Int! @numberValue(min: 1) }")]
            struct Line {
                n: i32,
            }

            #[derive(Validate)]
            #[constraints(sdl = "input Line { n: Int! @numberValue(min: 1) } input Patch
                @crossField(required: \"note\", nullIsGiven: true, whenGiven: \"lines\") {
                note: String @stringValue(maxLength: 3), lines: [Line!] @list(maxItems: 0), size: Int! = 1 }")]
            struct Patch {
                note: $wrapper<String>,
                lines: $wrapper<Vec<Line>>,
                size: $wrapper<i32>,
            }

            let broken = |patch: Patch| patch.validate().err().unwrap_or_default().to_string();
            assert_eq!(broken(Patch { note: $wrapper::$null, lines: $wrapper::$absent, size: $wrapper::$absent }), "");
            let (note, lines) = ($wrapper::$value("long".into()), $wrapper::$value(vec![Line { n: 0 }]));
            assert_eq!(
                broken(Patch { note, lines, size: $wrapper::$null }),
                "note: must be at most 3 characters long\nlines: must have at most 0 items\n\
                 lines[0].n: must be at least 1\nsize: must not be null"
            );
        }
    };
}

holds_fields!(of_async_graphql, MaybeUndefined: Undefined, Null, Value);
holds_fields!(of_juniper, Nullable: ImplicitNull, ExplicitNull, Some);
