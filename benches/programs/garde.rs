use garde::Validate;

#[derive(Debug, serde::Deserialize, Validate)]
struct Signup {
    #[garde(length(min = 3, max = 32), pattern("^[a-z][a-z0-9_]*$"))]
    username: String,
    #[garde(email)]
    email: String,
    #[garde(range(min = 13, max = 130))]
    age: Option<i32>,
    #[serde(default)]
    #[garde(length(max = 10), inner(length(min = 1)))]
    tags: Vec<String>,
}

fn main() {
    match serde_json::from_str::<Signup>(&std::env::args().nth(1).unwrap_or_default()) {
        Ok(signup) => match signup.validate() {
            Ok(()) => println!("{signup:?}"),
            Err(report) => println!("{report}"),
        },
        Err(error) => println!("{error}"),
    }
}
