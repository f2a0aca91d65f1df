#![doc = include_str!("../README.md")]

mod affinity;
mod choice;
mod correlation;
mod null_models;
mod rewired;
mod smooth;
mod surrogate;

pub use choice::{NullChoice, UnknownNullModel};
pub use null_models::NullModels;
pub use surrogate::against_surrogates;
