//! The files of one scan.
//!
//! Each file stands alone, is named after its contents and never changes, so processes that
//! share a folder need no lock.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};

use xxhash_rust::xxh64::xxh64;

use crate::SavedError;
use crate::error::unreadable;
use crate::header::Header;
use crate::index::IndexBuilder;
use crate::source::Source;

const EXTENSION: &str = "solves";

#[derive(Debug)]
pub(crate) struct Folder {
    path: PathBuf,
    header: Header,
    /// Whether the folder holds a file of this scan, which keeps other scans out.
    is_claimed: AtomicBool,
}

impl Folder {
    /// Creates the folder if need be, checks whose work it holds, and adds that to `index`.
    pub(crate) fn open(
        path: &Path,
        header: Header,
        index: &mut IndexBuilder<'_>,
    ) -> Result<Self, SavedError> {
        lmra_files::prepare_folder(path)?;
        let path = if path.as_os_str().is_empty() { ".".into() } else { path.into() };
        let mut folder = Self { path, header, is_claimed: AtomicBool::new(false) };
        for file in folder.list()? {
            let source = Source::File(file.as_path().into());
            *folder.is_claimed.get_mut() |= index.add(source, &file, &folder.path)?;
        }
        Ok(folder)
    }

    /// Writes a new file, whole or not at all.
    pub(crate) fn add(&self, header: &str, records: &[u8], salt: u64) -> Result<(), SavedError> {
        let path = self.path.join(format!("{:016x}.{EXTENSION}", xxh64(records, salt)));
        self.check_unclaimed()?;
        lmra_files::write_file(&path, |file| {
            file.write_all(header.as_bytes())?;
            file.write_all(records)
        })?;
        // Of two scans that write their first files at once, at least one sees the other here.
        self.check_unclaimed().inspect_err(|_| _ = fs::remove_file(&path))?;
        self.is_claimed.store(true, Ordering::Relaxed);
        Ok(())
    }

    /// Another scan may have started on the folder since this one found it empty.
    fn check_unclaimed(&self) -> Result<(), SavedError> {
        if self.is_claimed.load(Ordering::Relaxed) {
            return Ok(());
        }
        self.list()?.iter().try_for_each(|file| {
            Source::File(file.as_path().into()).open_for(&self.header, file, &self.path).map(drop)
        })
    }

    fn list(&self) -> Result<Vec<PathBuf>, SavedError> {
        let mut paths: Vec<_> = fs::read_dir(&self.path)
            .and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect())
            .map_err(unreadable(&self.path))?;
        paths.retain(|path| path.extension() == Some(EXTENSION.as_ref()) && path.is_file());
        paths.sort();
        Ok(paths)
    }
}
