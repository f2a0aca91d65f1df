//! Tests of the page and the plots, on results that are known by construction.

#[cfg(unix)]
mod browser;
mod clustering;
mod figures;
mod limits;
mod map;
mod names;
mod page;
mod samples;
mod timeline;
