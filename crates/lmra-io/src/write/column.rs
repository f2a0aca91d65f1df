//! Named columns of values, for tables and for nodes' attributes.

use std::io;

use crate::guard::is_guarded;

/// A named column of values, any of which may be missing.
///
/// ```
/// use lmra_io::{Column, write_csv};
///
/// let columns = [Column::text("node", ["a", "=1+1"]), Column::optional_integers("community", [Some(0_u32), None])];
/// let mut csv = Vec::new();
/// write_csv(&mut csv, &columns)?;
/// assert_eq!(csv, b"node,community\na,0\n\"'=1+1\",\n");
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Column {
    pub(super) name: String,
    pub(super) values: Values,
    pub(super) is_raw: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Values {
    Integers(Vec<Option<i64>>),
    Floats(Vec<f64>),
    Text(Vec<String>),
}

pub(super) enum Value<'a> {
    Missing,
    Integer(i64),
    Float(f64),
    Text(&'a str),
}

impl Column {
    /// Whole numbers of any type. One that does not fit an `i64` is missing.
    pub fn integers(
        name: impl Into<String>,
        values: impl IntoIterator<Item = impl TryInto<i64>>,
    ) -> Self {
        Self::optional_integers(name, values.into_iter().map(Some))
    }

    /// Whole numbers with gaps.
    pub fn optional_integers(
        name: impl Into<String>,
        values: impl IntoIterator<Item = Option<impl TryInto<i64>>>,
    ) -> Self {
        let values = values.into_iter().map(|value| value?.try_into().ok()).collect();
        Self { name: name.into(), values: Values::Integers(values), is_raw: false }
    }

    /// Numbers, as `f64` or `Option<f64>`. One that is not finite is missing.
    pub fn floats(
        name: impl Into<String>,
        values: impl IntoIterator<Item = impl Into<Option<f64>>>,
    ) -> Self {
        let values = values.into_iter().map(|value| value.into().unwrap_or(f64::NAN)).collect();
        Self { name: name.into(), values: Values::Floats(values), is_raw: false }
    }

    /// Texts. An empty one is missing.
    pub fn text(
        name: impl Into<String>,
        values: impl IntoIterator<Item = impl Into<String>>,
    ) -> Self {
        Self {
            name: name.into(),
            values: Values::Text(values.into_iter().map(Into::into).collect()),
            is_raw: false,
        }
    }

    /// Whether CSV gets these texts and the column's name as they are, even those that a
    /// spreadsheet would run as formulas. Choose this for files that only programs will read.
    #[must_use]
    pub fn raw(self, is_raw: bool) -> Self {
        Self { is_raw, ..self }
    }

    /// The first text that gets an apostrophe in CSV, and so would not match its name in a join.
    pub fn first_guarded(&self) -> Option<&str> {
        let Values::Text(texts) = &self.values else { return None };
        texts.iter().map(String::as_str).find(|text| !self.is_raw && is_guarded(text))
    }

    pub(super) fn len(&self) -> usize {
        match &self.values {
            Values::Integers(values) => values.len(),
            Values::Floats(values) => values.len(),
            Values::Text(values) => values.len(),
        }
    }

    pub(super) fn value(&self, row: usize) -> Value<'_> {
        match &self.values {
            Values::Integers(values) => values[row].map_or(Value::Missing, Value::Integer),
            Values::Floats(values) if values[row].is_finite() => Value::Float(values[row]),
            Values::Text(values) if !values[row].is_empty() => Value::Text(&values[row]),
            _ => Value::Missing,
        }
    }
}

pub(super) fn check_lengths(columns: &[Column], rows: usize) -> io::Result<()> {
    match columns.iter().find(|column| column.len() != rows) {
        Some(column) => Err(invalid(format!(
            "the column {:?} has {} values for {rows} rows",
            column.name,
            column.len()
        ))),
        None => Ok(()),
    }
}

pub(super) fn invalid(message: String) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidInput, message)
}
