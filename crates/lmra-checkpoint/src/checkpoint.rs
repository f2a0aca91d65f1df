//! The saved work of one scan.

use std::path::Path;
use std::sync::Arc;

use lmra_core::Solver;
use lmra_core::support::{counted, grouped};
use lmra_multires::Scan;

use crate::folder::Folder;
use crate::index::IndexBuilder;
use crate::source::Source;
use crate::store::Store;
use crate::{Identity, SavedError, Saving};

/// The saved solves of one scan, in a folder or in memory.
///
/// Damaged solves are made again. A solve takes from 1 bit per node to 2 + log₂ q, for q
/// communities.
#[derive(Debug)]
pub struct Checkpoint(Store);

impl Checkpoint {
    /// Opens `folder`, and creates it if need be. Several processes may share it.
    ///
    /// # Errors
    /// If the folder cannot be read or written, or holds work from another scan.
    pub fn in_folder(folder: impl AsRef<Path>, identity: Identity) -> Result<Self, SavedError> {
        let mut index = IndexBuilder::new(&identity);
        let folder = Folder::open(folder.as_ref(), identity.header.clone(), &mut index)?;
        Ok(Self(Store::new(&identity.header, index.finish(), Some(folder))))
    }

    /// Starts with no solves, and keeps new ones for [`into_bytes`](Self::into_bytes).
    pub fn in_memory(identity: Identity) -> Self {
        Self(Store::new(&identity.header, IndexBuilder::new(&identity).finish(), None))
    }

    /// As [`in_memory`](Self::in_memory), starting with the solves in `shards`, in any order.
    ///
    /// # Errors
    /// If one of them is no shard, or is from another scan.
    pub fn from_shards(
        identity: Identity,
        shards: impl IntoIterator<Item = impl AsRef<[u8]>>,
    ) -> Result<Self, SavedError> {
        let mut index = IndexBuilder::new(&identity);
        for (position, shard) in shards.into_iter().enumerate() {
            let name = format!("shard {position}");
            if !index.add(Source::Bytes(Arc::from(shard.as_ref())), name.as_ref(), name.as_ref())? {
                return Err(SavedError::NotAShard(position));
            }
        }
        Ok(Self(Store::new(&identity.header, index.finish(), None)))
    }

    /// Lends `scan` a solver that uses the saved solves, and has `solver` make the others.
    /// Those are saved as they come, and the last ones however `scan` ends.
    ///
    /// # Errors
    /// If solves cannot be saved. The scan is then cancelled.
    pub fn run<S: Solver + ?Sized, T>(
        &self,
        solver: &S,
        scan: impl FnOnce(&Saving<'_, S>) -> T,
    ) -> Result<T, SavedError> {
        let saving = Saving::new(solver, &self.0);
        let result = scan(&saving);
        saving.finish().map(|()| result)
    }

    /// The solves made in memory, as a shard. The bytes are also a valid file for a folder, under
    /// a name that ends in `.solves`. A checkpoint in a folder gives a shard without solves.
    pub fn into_bytes(self) -> Vec<u8> {
        self.0.into_bytes()
    }

    /// The resolutions that another version of the solver completed, in rising order.
    pub fn inherited_resolutions(&self) -> Vec<f64> {
        self.0.index.inherited_resolutions().collect()
    }

    /// Says so if part of `scan` comes from another version of the solver.
    pub fn notice<K>(&self, scan: &Scan<K>) -> Option<String> {
        let steps = scan.steps().iter();
        let releases: Vec<_> =
            steps.filter_map(|step| self.0.index.inherited_release(step.resolution())).collect();
        Some(format!(
            "Kept {} of {} from saved work that another version of the solver made, in lmra {}. \
             A scan without that work may differ.",
            grouped(releases.len()),
            counted(scan.steps().len(), "resolution"),
            releases.first()?,
        ))
    }
}
