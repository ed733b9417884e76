use std::path::{Path, PathBuf};

use super::Sources;

impl Sources {
    /// What cargo should watch. A folder that holds the build's own output would always look changed,
    /// so where cargo's default covers everything, that is left in force: it watches the whole package.
    pub fn watched(self, output: &Path) -> Vec<PathBuf> {
        let holds = |folder: &Path, path: &Path| {
            folder
                .canonicalize()
                .is_ok_and(|folder| path.canonicalize().is_ok_and(|path| path.starts_with(folder)))
        };
        let paths: Vec<PathBuf> =
            self.folders.iter().map(|folder| folder.join(".")).chain(self.read).collect();
        let needs_default = paths.iter().any(|path| holds(path, output));
        if needs_default && paths.iter().all(|path| holds(Path::new("."), path)) { Vec::new() } else { paths }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_folder_that_holds_the_output_is_left_to_cargo() {
        let watched = |folder: &str| {
            let sources = Sources {
                folders: vec![folder.into()],
                read: vec!["Cargo.toml".into()],
                ..Sources::default()
            };
            sources.watched(Path::new("src/emit"))
        };
        assert_eq!(watched("src/load"), [Path::new("src/load"), Path::new("Cargo.toml")]);
        assert_eq!(watched(""), [] as [&Path; 0]);
    }
}
