//! One run, as its table has it.

use lmra_core::Partition;

/// One column of a [`RunTable`](crate::RunTable).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct RunColumn {
    /// The column's name.
    pub name: String,
    /// The resolution, which is finite. Columns that share one are replicas.
    pub resolution: f64,
    /// The partition of the table's nodes.
    pub partition: Partition,
}
