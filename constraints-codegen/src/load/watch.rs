//! What a build script asks cargo to watch.

use std::path::{Path, PathBuf};

use super::Touched;

pub(crate) struct Watch {
    pub paths: Vec<PathBuf>,
    /// The searched folders in which a new file goes unnoticed. Cargo looks at all that is under a folder,
    /// so one that holds the build's own output would always seem changed.
    pub unwatched: Vec<PathBuf>,
}

impl Watch {
    pub fn of(touched: Touched, output: &Path) -> Self {
        let holds_output = |folder: &Path| {
            folder
                .canonicalize()
                .is_ok_and(|folder| output.canonicalize().is_ok_and(|output| output.starts_with(folder)))
        };
        let (unwatched, mut paths): (Vec<PathBuf>, Vec<PathBuf>) =
            touched.folders.iter().map(|folder| folder.join(".")).partition(|folder| holds_output(folder));
        // Under such a folder, those that hold a schema file can still be watched whole.
        let parents = touched.read.iter().filter_map(|file| file.parent()).map(|parent| parent.join("."));
        paths.extend(parents.filter(|parent| !unwatched.is_empty() && !holds_output(parent)));
        paths.dedup();
        paths.extend(touched.read);
        Self { paths, unwatched }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn watch(folder: &str, file: &str) -> Watch {
        let touched = Touched { folders: vec![folder.into()], read: vec![file.into()] };
        Watch::of(touched, Path::new("src/emit"))
    }

    #[test]
    fn a_folder_is_watched_with_its_files() {
        let Watch { paths, unwatched } = watch("src/load", "Cargo.toml");
        assert_eq!(paths, [Path::new("src/load"), Path::new("Cargo.toml")]);
        assert_eq!(unwatched, [] as [&Path; 0]);
    }

    #[test]
    fn of_a_folder_that_holds_the_output_only_the_parts_are_watched() {
        assert_eq!(watch("", "Cargo.toml").paths, [Path::new("Cargo.toml")]);
        let Watch { paths, unwatched } = watch("", "src/load/built_in.graphql");
        assert_eq!(paths, [Path::new("src/load"), Path::new("src/load/built_in.graphql")]);
        assert_eq!(unwatched, [Path::new(".")]);
    }
}
