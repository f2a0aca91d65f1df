//! Loading a clustering that was written earlier.

use std::path::{Path, PathBuf};
use std::{fs, io};

use lmra_multires::Clustering;

/// Why a stored clustering could not be loaded.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum LoadError {
    /// The file could not be read.
    #[error("cannot read {}: {cause}", path.display())]
    #[non_exhaustive]
    Unreadable {
        /// The file.
        path: PathBuf,
        /// What the system said.
        cause: io::Error,
    },
    /// The file is damaged, or holds something else.
    #[error("{} is no result of cluster: {cause}", path.display())]
    #[non_exhaustive]
    Invalid {
        /// The file.
        path: PathBuf,
        /// What is wrong, and where.
        cause: String,
    },
}

/// Loads a clustering from its JSON, or from the folder that holds its `cluster.json`.
///
/// For JSON that is not in a file, `Clustering<String>` implements serde's `Deserialize`, which
/// also says what a file leaves out. Takes time and memory in proportion to the file.
///
/// # Errors
/// If the file cannot be read, is of another kind of result, or contradicts itself.
pub fn read_clustering(path: impl AsRef<Path>) -> Result<Clustering<String>, LoadError> {
    let path = path.as_ref();
    let path = if path.is_dir() { path.join("cluster.json") } else { path.to_owned() };
    match fs::read_to_string(&path) {
        Ok(text) => serde_json::from_str(text.trim_start_matches('\u{feff}'))
            .map_err(|cause| LoadError::Invalid { path, cause: cause.to_string() }),
        Err(cause) => Err(LoadError::Unreadable { path, cause }),
    }
}
