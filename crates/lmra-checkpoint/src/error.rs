//! Why saved work could not be used or added to.

use std::io;
use std::path::{Path, PathBuf};

use lmra_files::WriteError;

/// Why saved work could not be used or added to. The work that was there is left as it was.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SavedError {
    /// The folder holds work from another graph or other settings.
    #[error(
        "{} holds saved work from another scan: {difference}. Repeat that scan, or use another \
         folder",
        folder.display()
    )]
    #[non_exhaustive]
    OtherScan {
        /// The folder.
        folder: PathBuf,
        /// What differs, as in `seed is 7 there and 8 here`.
        difference: String,
    },
    /// No longer returned: the complete resolutions of another version of the solver are kept.
    #[error(
        "{} holds unfinished work from another version of the solver, in lmra {release}. \
         Finish it with that version, or use another folder",
        folder.display()
    )]
    #[non_exhaustive]
    OtherSolver {
        /// The folder.
        folder: PathBuf,
        /// The release that saved the work.
        release: String,
    },
    /// A solver does not say what it is, so its work could not be told from another's.
    #[error(
        "to save its work, a solver must state what it is: implement `Solver::identity`, or call \
         `solver_identity` on the scan"
    )]
    NoIdentity,
    /// The bytes at this position, from 0, do not start as a shard does.
    #[error("shard {0} is damaged, or is no shard")]
    NotAShard(usize),
    /// A file has a format that this release does not know.
    #[error(
        "{} has format version {version}, which this release of lmra cannot read. \
         Use a newer release, or another folder",
        path.display()
    )]
    #[non_exhaustive]
    UnknownFormat {
        /// The file.
        path: PathBuf,
        /// The version that it states.
        version: u64,
    },
    /// The folder or a file in it could not be read.
    #[error("cannot read {}: {cause}", path.display())]
    #[non_exhaustive]
    Read {
        /// The folder or file.
        path: PathBuf,
        /// The system's error.
        cause: io::Error,
    },
    /// The folder or a file in it could not be written.
    #[error(transparent)]
    Write(#[from] WriteError),
}

pub(crate) fn unreadable(path: &Path) -> impl Fn(io::Error) -> SavedError {
    |cause| SavedError::Read { path: path.to_owned(), cause }
}
