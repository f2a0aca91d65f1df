//! The facade's builders, each behind one function.

pub(crate) mod analyze;
pub(crate) mod local;
pub(crate) mod partition;
pub(crate) mod timeline;
