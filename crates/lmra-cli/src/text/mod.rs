//! Results as short text for a person. Whatever is left out here is in the JSON.

mod clustering;
mod guidance;
mod page;
mod partition;
mod scan;
mod timeline;
mod tracked;
mod words;

pub(crate) use clustering::clustering;
pub(crate) use lmra_core::support::counted;
pub(crate) use page::Page;
pub(crate) use partition::{communities_and_lone_nodes, largest_communities};
pub(crate) use scan::scan;
pub(crate) use timeline::timeline;
pub(crate) use tracked::local;
pub(crate) use words::{chosen_model, listed, precise, printable, rounded};
