//! What scans return.

mod change;
mod clustering;
mod community;
mod ids;
mod level;
mod members;
mod scale;
mod scan;
mod spread;
mod step;
#[cfg(feature = "serde")]
mod stored;
mod tracked;
mod tree;

pub use change::{Change, ChangeKind, Disagreement};
pub use clustering::Clustering;
pub use community::{Community, OwnCommunity};
pub(crate) use community::{Owner, Statistics};
pub(crate) use ids::Ids;
pub(crate) use level::Division;
pub use level::Level;
pub(crate) use members::{Members, OUTSIDE};
pub(crate) use scale::Plateau;
pub use scale::{Scale, Transition};
pub use scan::{Ending, Scan};
pub use spread::Spread;
pub(crate) use step::Measures;
pub use step::Step;
pub(crate) use tracked::LocalMeasures;
pub use tracked::{LocalScan, LocalStep, Tracked};
pub use tree::Branch;
pub(crate) use tree::{BranchFacts, Hierarchy};
