//! Keyword arguments, taken one by one so that an error can name its keyword.
//!
//! pyo3's derived extraction lets unknown keywords pass, and serde cannot hold the functions and
//! arrays that are among the values.

use std::fmt::Display;
use std::str::FromStr;

use pyo3::exceptions::{PyOverflowError, PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyDict;

/// The keywords that have not been taken yet. `None` counts as not given.
pub(crate) struct Keywords<'py>(Bound<'py, PyDict>);

impl<'py> Keywords<'py> {
    /// Lends the keywords to `take`, and refuses any that it leaves, as not for `user`.
    pub(crate) fn parse<T>(
        given: &Bound<'py, PyDict>,
        user: &str,
        take: impl FnOnce(&Self) -> PyResult<T>,
    ) -> PyResult<T> {
        let keywords = Self(given.copy()?);
        let taken = take(&keywords)?;
        match keywords.0.iter().find(|(_, value)| !value.is_none()) {
            Some((name, _)) => Err(PyTypeError::new_err(format!("{user} takes no {name}="))),
            None => Ok(taken),
        }
    }

    pub(crate) fn take<T: FromPyObjectOwned<'py>>(&self, name: &str) -> PyResult<Option<T>> {
        let Some(value) = self.0.get_item(name)? else { return Ok(None) };
        self.0.del_item(name)?;
        let py = value.py();
        value.extract::<Option<T>>().map_err(Into::into).map_err(|error: PyErr| {
            if error.is_instance_of::<PyOverflowError>(py) {
                return PyValueError::new_err(format!("{name}={value} is out of range"));
            }
            PyErr::from_type(error.get_type(py), format!("{name}: {}", error.value(py)))
        })
    }

    pub(crate) fn switch(&self, name: &str) -> PyResult<bool> {
        Ok(self.take(name)?.unwrap_or(false))
    }

    /// A choice that knows its own names.
    pub(crate) fn named<T: FromStr<Err: Display>>(&self, name: &str) -> PyResult<Option<T>> {
        let parsed = self.take::<String>(name)?.map(|text| text.parse()).transpose();
        parsed.map_err(|error| PyValueError::new_err(format!("{name}: {error}")))
    }

    pub(crate) fn one_of<T: Copy>(&self, name: &str, choices: &[(&str, T)]) -> PyResult<Option<T>> {
        let Some(text) = self.take::<String>(name)? else { return Ok(None) };
        let found = choices.iter().find(|choice| choice.0.eq_ignore_ascii_case(&text));
        found.map(|choice| Some(choice.1)).ok_or_else(|| {
            let names = Vec::from_iter(choices.iter().map(|choice| choice.0));
            PyValueError::new_err(format!("{name} must be one of {names:?}, found {text:?}"))
        })
    }
}

/// Calls a builder's method only for a keyword that was given.
pub(crate) trait Given: Sized {
    fn given<V>(self, value: Option<V>, set: impl Fn(Self, V) -> Self) -> Self {
        value.into_iter().fold(self, set)
    }
}

impl<T> Given for T {}
