//! The groups of flags that several commands share.

mod advice;
mod chance;
mod guidance;
mod method;
mod model;
mod numbers;
mod reading;
mod table;
pub(crate) mod values;

pub(crate) use chance::ChanceFlags;
pub(crate) use guidance::GuidanceFlags;
pub(crate) use method::{SolverFlags, SweepFlags};
pub(crate) use model::ModelChoice;
pub(crate) use numbers::NumberFlags;
pub(crate) use reading::{EdgeFlags, GraphFlags};
pub(crate) use table::{GraphTableFlags, PinTableFlags, StartTableFlags, TableFlags, TableReading};

/// Lets a chain of builder calls take in a flag that may be absent.
pub(crate) trait With: Sized {
    fn with<T>(self, flag: Option<T>, set: impl FnOnce(Self, T) -> Self) -> Self {
        match flag {
            Some(value) => set(self, value),
            None => self,
        }
    }
}

impl<Builder> With for Builder {}
