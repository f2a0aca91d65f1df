//! One row of a log.

/// An edge at a moment.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Contact {
    /// The number in the file, in seconds if its [`TimeUnit`](crate::TimeUnit) is known; or for a date the seconds
    /// since 1970 in UTC. Always finite.
    pub time: f64,
    /// The index of one node in [`ContactFile::names`](crate::ContactFile::names).
    pub source: u32,
    /// The index of the other, which may be the same.
    pub target: u32,
    /// Finite; 1 if the row has none.
    pub weight: f64,
}
