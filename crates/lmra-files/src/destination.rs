//! What a path leads to, and so how it must be written.

use std::fs::{self, File, Permissions};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

/// As many links as Linux follows.
const LINKS: usize = 40;

pub(crate) enum Destination {
    /// One of this process's open files, such as `/dev/stdout`, by its path in `/dev/fd`.
    Descriptor(PathBuf),
    /// A device or a pipe.
    Device(PathBuf),
    /// A file to make, or to replace and pass on the permissions of.
    File(PathBuf, Option<Permissions>),
}

impl Destination {
    /// Follows links, even to a file that is not there yet. A read-only file is an error.
    pub(crate) fn of(path: &Path) -> io::Result<Self> {
        let mut path = path.to_owned();
        for _ in 0..LINKS {
            if is_descriptor(&path) {
                return Ok(Self::Descriptor(path));
            }
            match fs::read_link(&path) {
                Ok(target) => path = folder_of(&path).join(target),
                Err(_) => return Self::of_unlinked(path),
            }
        }
        Err(io::Error::other("its symbolic links go in a circle"))
    }

    fn of_unlinked(path: PathBuf) -> io::Result<Self> {
        match fs::metadata(&path) {
            Err(_) => Ok(Self::File(path, None)),
            Ok(old) if old.is_dir() => Err(ErrorKind::IsADirectory.into()),
            Ok(old) if !old.is_file() => Ok(Self::Device(path)),
            Ok(old) if old.permissions().readonly() => {
                Err(io::Error::new(ErrorKind::PermissionDenied, "the file is read-only"))
            }
            // A rename would also replace a file that only another user may write.
            Ok(old) => File::options()
                .append(true)
                .open(&path)
                .map(|_| Self::File(path, Some(old.permissions()))),
        }
    }
}

fn is_descriptor(path: &Path) -> bool {
    match (fs::canonicalize(folder_of(path)), fs::canonicalize("/dev/fd")) {
        (Ok(folder), Ok(descriptors)) => folder == descriptors,
        _ => false,
    }
}

/// Opening standard output anew would lose its position in a file, so it is shared instead.
pub(crate) fn open_descriptor(path: &Path) -> io::Result<File> {
    #[cfg(unix)]
    {
        use std::os::fd::AsFd;
        if path.ends_with("1") {
            return Ok(io::stdout().as_fd().try_clone_to_owned()?.into());
        } else if path.ends_with("2") {
            return Ok(io::stderr().as_fd().try_clone_to_owned()?.into());
        }
    }
    File::options().append(true).open(path)
}

pub(crate) fn folder_of(path: &Path) -> &Path {
    or_current(path.parent().unwrap_or(path))
}

pub(crate) fn or_current(folder: &Path) -> &Path {
    if folder.as_os_str().is_empty() { Path::new(".") } else { folder }
}
