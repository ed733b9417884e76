//! A union or an interface in a response, as an enum that is tagged by `__typename`.

use constraints_macros::Validate;
use serde::Deserialize;

use crate::{broken, verdict};

macro_rules! of_schema {
    ($($item:item)*) => {$(
        #[derive(Validate, Deserialize)]
        #[constraints(sdl = "
            interface Named { name: String @stringValue(minLength: 1) }
            type Book implements Named { name: String, pageCount: Int! @numberValue(min: 1), sequel: Hit }
            type Film implements Named { name: String }
            type short_clip { seconds: Int! @numberValue(max: 60) }
            type Song { id: ID }
            union Hit = Book | Film | short_clip | Song
            type Page { hits: [Hit!]!, best: Named }")]
        $item
    )*};
}

of_schema! {
    struct Film { name: Option<String> }

    #[serde(tag = "__typename", rename_all_fields = "camelCase")]
    enum Hit {
        Book { page_count: i32, sequel: Option<Box<Hit>> },
        #[serde(rename = "Film")]
        Movie(Box<Film>),
        #[serde(rename = "short_clip")]
        ShortClip { seconds: i32 },
        Song,
        #[serde(other)]
        Unknown,
    }

    #[serde(tag = "__typename")]
    enum Named {
        Film(Film),
        #[serde(untagged)]
        #[constraints(skip)]
        Other(#[allow(dead_code)] serde_json::Value),
    }

    struct Page { hits: Vec<Hit>, best: Option<Named> }
}

#[test]
fn each_variant_has_the_rules_of_its_type() {
    let text = r#"{"best": {"__typename": "Film", "name": ""}, "hits": [
        {"__typename": "Song"}, {"__typename": "Game"}, {"__typename": "short_clip", "seconds": 61},
        {"__typename": "Book", "pageCount": 0, "sequel": {"__typename": "Film", "name": ""}}
    ]}"#;
    assert_eq!(
        verdict::<Page>(text),
        "hits[2].seconds:max hits[3].pageCount:min hits[3].sequel.name:minLength best.name:minLength"
    );
    assert_eq!(verdict::<Page>(r#"{"best": {"__typename": "Game"}, "hits": []}"#), "");
}

#[test]
fn the_enum_is_no_level_of_depth() {
    let chain = |books: usize| {
        let film = Hit::Movie(Box::new(Film { name: None }));
        (0..books).fold(film, |sequel, _| Hit::Book { page_count: 1, sequel: Some(Box::new(sequel)) })
    };
    assert_eq!(broken(&chain(127)), "");
    assert!(broken(&chain(128)).ends_with(":depth"));
}
