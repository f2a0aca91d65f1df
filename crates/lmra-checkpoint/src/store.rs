//! Where a checkpoint's solves come from, and where new ones go.

use std::sync::{Mutex, PoisonError};

use lmra_core::Solution;

use crate::SavedError;
use crate::folder::Folder;
use crate::header::Header;
use crate::index::Index;
use crate::record::{self, Key};

#[derive(Debug)]
pub(crate) struct Store {
    pub(crate) index: Index,
    header_text: String,
    salt: u64,
    folder: Option<Folder>,
    /// The new records, if there is no folder.
    in_memory: Mutex<Vec<u8>>,
}

impl Store {
    pub(crate) fn new(header: &Header, index: Index, folder: Option<Folder>) -> Self {
        let (header_text, salt) = header.encode();
        Self { index, header_text, salt, folder, in_memory: Mutex::default() }
    }

    /// A record for [`add`](Self::add), unless the solution is unfinished.
    pub(crate) fn record(&self, key: Key, solution: &Solution) -> Option<Vec<u8>> {
        record::encode(key, solution, self.salt)
    }

    pub(crate) fn add(&self, records: &[u8]) -> Result<(), SavedError> {
        match &self.folder {
            Some(folder) => folder.add(&self.header_text, records, self.salt)?,
            None => self.in_memory.lock().unwrap_or_else(PoisonError::into_inner).extend(records),
        }
        Ok(())
    }

    pub(crate) fn into_bytes(self) -> Vec<u8> {
        let records = self.in_memory.into_inner().unwrap_or_else(PoisonError::into_inner);
        [self.header_text.as_bytes(), &records].concat()
    }
}
