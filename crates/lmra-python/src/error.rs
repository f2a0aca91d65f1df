//! Rust's errors as Python's.

use std::error::Error;
use std::{io, iter};

use lmra::io::ReadError;
use pyo3::PyErr;
use pyo3::exceptions::PyValueError;

/// A `ValueError` that names every cause.
pub(crate) fn invalid(error: impl Error) -> PyErr {
    let causes = iter::successors(Some(&error as &dyn Error), |&error| error.source());
    PyValueError::new_err(Vec::from_iter(causes.map(ToString::to_string)).join(": "))
}

/// An `OSError`, such as `FileNotFoundError`, if the system is at fault and not the contents.
pub(crate) fn unreadable(error: ReadError) -> PyErr {
    use io::ErrorKind::{InvalidData, InvalidInput, UnexpectedEof};
    match error.io_kind() {
        None | Some(InvalidData | InvalidInput | UnexpectedEof) => invalid(error),
        Some(kind) => io::Error::new(kind, error.to_string()).into(),
    }
}
