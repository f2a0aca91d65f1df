//! Why contacts could not be cut into windows.

use lmra_graph::GraphError;

/// The most windows that one timeline takes, empty ones included.
pub const MAX_WINDOWS: usize = 10_000;

/// Why contacts could not be cut into windows.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum TimelineError {
    /// There are no contacts.
    #[error("a timeline needs at least one contact")]
    NoContacts,
    /// The window's length is not positive and finite.
    #[error("the length of a window must be positive and finite, found {0}")]
    InvalidWindow(f64),
    /// The time of a contact, or the origin, is NaN or infinite.
    #[error("a time must be finite, found {0}")]
    InvalidTime(f64),
    /// The times span more than [`MAX_WINDOWS`].
    #[error(
        "the times from {first:?} to {last:?} need more than {MAX_WINDOWS} windows of length \
         {window:?}; give a longer window, in the unit of the times"
    )]
    #[non_exhaustive]
    TooManyWindows {
        /// The earliest time.
        first: f64,
        /// The latest time.
        last: f64,
        /// The length of a window.
        window: f64,
    },
    /// The edges of the windows overflow, or are too close for a 64-bit float to tell apart.
    #[error(
        "windows of length {window:?} cannot be counted from the origin to the time {time:?}; \
         shift the times or the origin, or change the window"
    )]
    #[non_exhaustive]
    Imprecise {
        /// The earliest time.
        time: f64,
        /// The length of a window.
        window: f64,
    },
    /// A tracked node has no contact.
    #[error("cannot track {0}: it has no contact")]
    UnknownNode(u32),
    /// A window's scan is not of that window's graph.
    #[error("a window has {expected} nodes, but its scan has {found}")]
    #[non_exhaustive]
    WrongNodeCount {
        /// The window's nodes.
        expected: usize,
        /// The scan's nodes.
        found: usize,
    },
    /// The contacts of one window make no graph.
    #[error("in the window from {start} to {end}: {cause}")]
    #[non_exhaustive]
    Graph {
        /// Where the window starts.
        start: f64,
        /// Where it ends.
        end: f64,
        /// What is wrong. It knows nodes by the numbers that the contacts give them.
        cause: GraphError,
    },
}
