//! The distances on offer.

use std::fmt;
use std::str::FromStr;

/// The distance between two rows `a` and `b`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Metric {
    /// `|a - b|`.
    #[default]
    Euclidean,
    /// `1 - a·b / (|a| |b|)`, which ignores the rows' lengths.
    Cosine,
}

impl Metric {
    fn name(self) -> &'static str {
        match self {
            Self::Euclidean => "euclidean",
            Self::Cosine => "cosine",
        }
    }
}

/// A name that is no [`Metric`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("there is no metric {0:?}; the choices are euclidean and cosine")]
pub struct UnknownMetric(String);

impl fmt::Display for Metric {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Metric {
    type Err = UnknownMetric;

    fn from_str(name: &str) -> Result<Self, UnknownMetric> {
        let is_named = |metric: &Self| metric.name().eq_ignore_ascii_case(name);
        let found = [Self::Euclidean, Self::Cosine].into_iter().find(is_named);
        found.ok_or_else(|| UnknownMetric(name.to_owned()))
    }
}
