//! Saying which null models to use.

use std::fmt;
use std::str::FromStr;

/// What a graph is tested against.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NullChoice {
    /// Each of the others that the graph does not rule out.
    #[default]
    Auto,
    /// Only a random graph with the same degrees and weights.
    Rewired,
    /// That, and one smooth space: for neighbour graphs, lattices, meshes and small worlds.
    Smooth,
    /// That, and the chance correlations of a limited number of samples.
    Correlation,
}

/// A name that is no [`NullChoice`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("there is no null model {0:?}; the choices are auto, rewired, smooth and correlation")]
pub struct UnknownNullModel(String);

impl fmt::Display for NullChoice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Auto => "auto",
            Self::Rewired => crate::rewired::Rewired::NAME,
            Self::Smooth => crate::smooth::Smooth::NAME,
            Self::Correlation => crate::correlation::Correlation::NAME,
        })
    }
}

impl FromStr for NullChoice {
    type Err = UnknownNullModel;

    fn from_str(name: &str) -> Result<Self, UnknownNullModel> {
        [Self::Auto, Self::Rewired, Self::Smooth, Self::Correlation]
            .into_iter()
            .find(|choice| choice.to_string().eq_ignore_ascii_case(name))
            .ok_or_else(|| UnknownNullModel(name.to_owned()))
    }
}
