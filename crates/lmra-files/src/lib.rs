#![doc = include_str!("../README.md")]

mod atomic;
mod destination;

pub use atomic::{WriteError, prepare_file, prepare_folder, write_file};
