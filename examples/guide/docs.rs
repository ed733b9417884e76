//! Compiles and runs the code of the guide, on the schema in this folder.

#![forbid(unsafe_code)]

#[cfg(doctest)]
#[doc = include_str!("../../docs/guide.md")]
struct Guide;

#[test]
fn the_guide_shows_each_file_that_its_code_runs_on() {
    let lines = |text: &str| text.lines().collect::<Vec<_>>().join("\n");
    let guide = lines(include_str!("../../docs/guide.md"));
    let schema = std::fs::read_dir("schema").unwrap().map(|entry| entry.unwrap().path());
    for path in schema.chain(["book.graphql".into()]) {
        assert!(guide.contains(&lines(&std::fs::read_to_string(&path).unwrap())), "{}", path.display());
    }
}
