#![doc = include_str!("../README.md")]

mod contacts;
mod cut;
mod error;
mod follow;
mod path;
#[cfg(feature = "report")]
mod report;
mod result;
mod snapshot;

pub use contacts::Contacts;
pub use error::{MAX_WINDOWS, TimelineError};
pub use result::{Sighting, Timeline, Window};

#[derive(Clone, Copy, Debug)]
struct Contact {
    time: f64,
    source: u32,
    target: u32,
    weight: Option<f64>,
}
