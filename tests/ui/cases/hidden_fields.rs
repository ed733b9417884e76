use constraints_macros::Validate;

#[derive(serde::Deserialize)]
struct Paging {
    page: Option<i32>,
}

#[derive(serde::Deserialize, Validate)]
#[constraints(sdl = "input Flattened { page: Int @numberValue(min: 1) }")]
struct Flattened {
    #[serde(flatten)]
    #[constraints(skip)]
    paging: Paging,
}

#[derive(Validate)]
#[constraints(sdl = "input Skipped { pageSize: Int @numberValue(min: 1) }")]
struct Skipped {
    #[constraints(skip)]
    page_size: Option<String>,
}

#[derive(serde::Deserialize, Validate)]
#[constraints(sdl = "input Tag { name: String, label: String @stringValue(maxLength: 3) }", type = "Tag")]
struct Aliased {
    #[serde(alias = "label")]
    name: Option<String>,
}

#[derive(serde::Serialize, Validate)]
#[constraints(sdl = "input Tag { name: String, label: String @stringValue(maxLength: 3) }", type = "Tag")]
struct OneSided {
    #[serde(rename(serialize = "label"))]
    name: Option<String>,
}

#[derive(Validate)]
#[constraints(sdl = "input Tag { name: String, label: String @stringValue(maxLength: 3) }", type = "Tag")]
struct OtherCrate {
    #[rustfmt::graphql(name = "label")]
    name: Option<String>,
}

#[derive(Validate)]
#[constraints(sdl = "input Plain { id: ID }")]
enum Plain {
    Id(String),
}

#[derive(Validate)]
#[constraints(sdl = "input By @oneOf { id: ID }")]
enum By {
    Id,
}

#[derive(Validate)]
#[constraints(sdl = "type Book { pages: Int @numberValue(min: 1) } type Film { id: ID } union Hit = Book | Film")]
enum Hit {
    Flim { id: String },
}

#[derive(Validate)]
#[constraints(sdl = "type Book { pages: Int @numberValue(min: 1) } type Film { id: ID } union Found = Book | Film")]
enum Found {
    #[constraints(skip)]
    Book(serde_json::Value),
}

fn main() {}
