#![doc = include_str!("../README.md")]

mod dates;
mod hidden;
mod looks;
mod names;
mod page;
mod plots;
mod report;
mod subject;
mod svg;
mod text;
mod tree;
mod window;

pub use plots::Plot;
pub use report::Report;
pub use window::Window;
