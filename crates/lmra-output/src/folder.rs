//! A whole result as a folder of files.

use std::collections::BTreeSet;
use std::fmt::Display;
use std::fs;
use std::io::{self, Write};
use std::path::Path;

use lmra_core::Cancel;
use lmra_files::{WriteError, prepare_folder, write_file};
use lmra_io::write_csv;

use crate::stale::{
    INCOMPLETE, MANIFEST, list_as_written, mark_incomplete, stale_files, write_manifest,
};
use crate::{Output, Subject, Table, write_json};

const GRAPHML: &str = "communities.graphml";

/// Whether `file` is one of the tables, or the JSON or GraphML file, that
/// [`write_folder`](Output::write_folder) would replace in `folder`. Ask this of your input.
pub fn would_overwrite(folder: impl AsRef<Path>, file: impl AsRef<Path>) -> bool {
    let Ok(file) = fs::canonicalize(file) else { return false };
    let mut names = Table::ALL.iter().map(|table| table.file_name()).chain([
        GRAPHML,
        "cluster.json",
        "scan.json",
        "local.json",
        "timeline.json",
    ]);
    names.any(|name| fs::canonicalize(folder.as_ref().join(name)).is_ok_and(|path| path == file))
}

impl<K: Clone + Display> Output<'_, K> {
    /// Writes everything into `folder`, which is created if need be: `cluster.json`, `scan.json`,
    /// `local.json` or `timeline.json`; the [tables](Table) that apply; `communities.graphml` for a
    /// clustering or a scan with its [`graph`](Self::graph); and, with the feature `report`,
    /// `report.html` and the plots as SVG.
    ///
    /// Each file appears whole or not at all, and replaces any older one of its name. Other
    /// files of an earlier result are removed, unless they were changed since. The hidden file
    /// `.lmra-files` keeps track of them. From the first new file to the last, the folder also
    /// holds `INCOMPLETE.txt`, which stays if the writing fails or is killed.
    ///
    /// # Errors
    /// If the folder or a file cannot be written, or the writing is [cancelled](Self::cancel).
    pub fn write_folder(&self, folder: impl AsRef<Path>) -> Result<(), WriteError> {
        let mut folder =
            Folder { path: folder.as_ref(), cancel: &self.cancel, written: BTreeSet::new() };
        prepare_folder(folder.path)?;
        let json = match self.subject {
            Subject::Clustering(_) => "cluster.json",
            Subject::Scan(_) => "scan.json",
            Subject::Local(_) => "local.json",
            Subject::Timeline(_) => "timeline.json",
        };
        folder.write(json, |out| write_json(out, self))?;
        for table in Table::ALL {
            if let Some(columns) = self.columns(*table) {
                folder.write(table.file_name(), |out| write_csv(out, &columns))?;
            }
        }
        if matches!(self.subject, Subject::Clustering(_) | Subject::Scan(_)) && self.graph.is_some()
        {
            folder.write(GRAPHML, |out| self.write_graphml(out))?;
        }
        #[cfg(feature = "report")]
        {
            let (page, plots) = self.page_and_plots();
            for plot in plots {
                folder.write(plot.file_name(), |out| out.write_all(plot.svg().as_bytes()))?;
            }
            folder.write("report.html", |out| out.write_all(page.as_bytes()))?;
        }
        folder.finish()
    }
}

struct Folder<'a> {
    path: &'a Path,
    cancel: &'a Cancel,
    written: BTreeSet<String>,
}

impl Folder<'_> {
    fn write(
        &mut self,
        name: &str,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), WriteError> {
        write_file_unless_cancelled(self.path.join(name), self.cancel, |out| {
            write(out)?;
            // The folder is still as it was, but not once this file takes its name.
            if self.written.is_empty() { mark_incomplete(self.path) } else { Ok(()) }
        })?;
        self.written.insert(name.to_owned());
        // The list only helps the next run to tidy up.
        let _ = list_as_written(self.path, name);
        Ok(())
    }

    fn finish(self) -> Result<(), WriteError> {
        let stale = stale_files(self.path, &self.written);
        write_file(self.path.join(MANIFEST), |out| {
            stale.iter().try_for_each(|name| fs::remove_file(self.path.join(name)))?;
            write_manifest(out, self.path, &self.written)?;
            fs::remove_file(self.path.join(INCOMPLETE))
        })
    }
}

/// As [`write_file`], but gives up and leaves no trace once `cancel` is raised.
///
/// # Errors
/// If the file cannot be written, or the writing is cancelled.
pub fn write_file_unless_cancelled(
    path: impl AsRef<Path>,
    cancel: &Cancel,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), WriteError> {
    write_file(path, |out| write(&mut Cancellable { out, cancel }))
}

struct Cancellable<'a> {
    out: &'a mut dyn Write,
    cancel: &'a Cancel,
}

impl Write for Cancellable<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        // Not `ErrorKind::Interrupted`, which asks the caller to try again.
        if self.cancel.is_cancelled() {
            return Err(io::Error::other("the writing was cancelled"));
        }
        self.out.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
