//! Results as short text for a person. Whatever is left out here is in the JSON.

mod page;
mod partition;
mod scan;
mod timeline;
mod tracked;
mod words;

pub(crate) use lmra_core::support::counted;
pub(crate) use page::Page;
pub(crate) use partition::largest_communities;
pub(crate) use scan::scan;
pub(crate) use timeline::timeline;
pub(crate) use tracked::local;
pub(crate) use words::{listed, precise, printable, rounded};
