//! Files that appear whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::destination::{Destination, folder_of, open_descriptor, or_current};

/// Why a file or a folder could not be written.
///
/// Displays as `cannot write out/scales.csv: No space left on device (os error 28)`.
#[derive(Debug, thiserror::Error)]
#[error("cannot write {}: {cause}", path.display())]
pub struct WriteError {
    path: PathBuf,
    cause: io::Error,
}

impl WriteError {
    /// The file or folder.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The kind of failure, such as a full disk or a closed pipe.
    pub fn io_kind(&self) -> io::ErrorKind {
        self.cause.kind()
    }
}

/// Writes a file whole or not at all.
///
/// `write` fills a buffered temporary file in the same folder, which is flushed to disk and then
/// renamed. An older file keeps its contents until then, and passes on its permissions. A symbolic
/// link is followed, and a device, a pipe or `/dev/stdout` is written directly.
///
/// # Errors
/// If `write` fails, the disk is full, the file is read-only, or the folder is missing or
/// read-only.
pub fn write_file(
    path: impl AsRef<Path>,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), WriteError> {
    let path = path.as_ref();
    replace(path, write).map_err(|cause| WriteError { path: path.to_owned(), cause })
}

/// Creates `folder` if need be, and checks that a file can be written in it. Call this before a
/// long run. It leaves no file behind.
///
/// # Errors
/// If the folder cannot be made, is read-only, or is on a full disk.
pub fn prepare_folder(folder: impl AsRef<Path>) -> Result<(), WriteError> {
    let folder = or_current(folder.as_ref());
    let probe = || {
        if folder.exists() && !folder.is_dir() {
            return Err(io::ErrorKind::NotADirectory.into());
        }
        fs::create_dir_all(folder)?;
        temporary_in(folder)?.as_file().write_all(&[0; 4096])
    };
    probe().map_err(|cause| WriteError { path: folder.to_owned(), cause })
}

/// Checks that [`write_file`] can write `path`, and creates its folder if need be. Call this before
/// a long run. It changes no file.
///
/// # Errors
/// If `path` is a folder or a read-only file, or its folder cannot be written.
pub fn prepare_file(path: impl AsRef<Path>) -> Result<(), WriteError> {
    let path = path.as_ref();
    match Destination::of(path).map_err(|cause| WriteError { path: path.to_owned(), cause })? {
        Destination::File(path, _) => prepare_folder(folder_of(&path)),
        Destination::Descriptor(_) | Destination::Device(_) => Ok(()),
    }
}

fn replace(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let (path, permissions) = match Destination::of(path)? {
        Destination::Descriptor(path) => return fill(&open_descriptor(&path)?, write),
        Destination::Device(path) => return fill(&File::options().write(true).open(path)?, write),
        Destination::File(path, permissions) => (path, permissions),
    };
    let temporary = temporary_in(folder_of(&path))?;
    if let Some(permissions) = permissions {
        // Some file systems have no permissions to set.
        let _ = temporary.as_file().set_permissions(permissions);
    }
    fill(temporary.as_file(), write)?;
    temporary.as_file().sync_all()?;
    temporary.persist(path)?;
    Ok(())
}

fn fill(file: &File, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, file);
    write(&mut out)?;
    out.flush()
}

/// Opened as any new file is, so that it gets the usual permissions and not a private file's.
fn temporary_in(folder: &Path) -> io::Result<NamedTempFile> {
    tempfile::Builder::new()
        .prefix(".lmra-")
        .suffix(".tmp")
        .make_in(folder, |path| File::create_new(path))
}
