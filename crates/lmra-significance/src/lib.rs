#![doc = include_str!("../README.md")]

mod null_models;
mod rewired;

pub use null_models::NullModels;
