//! What a user should know about a table that was accepted.

use std::fmt;

use lmra_core::support::counted;

use crate::table::Spread;

/// A finding about a table. Columns count from 0; the text leaves their names to the caller.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Notice {
    /// Some columns never vary.
    #[non_exhaustive]
    ConstantColumns {
        /// Those columns, in rising order.
        columns: Vec<usize>,
    },
    /// A few columns vary so much more than the rest that they decide who is near whom.
    #[non_exhaustive]
    UnequalScales {
        /// Those columns, the widest first.
        columns: Vec<usize>,
        /// Their share of the squared distances.
        share: f64,
    },
    /// Some rows repeat an earlier one, or under cosine distance its direction.
    #[non_exhaustive]
    RepeatedRows {
        /// The rows that are no nodes of their own.
        count: usize,
    },
}

impl Notice {
    pub(crate) fn constant_columns(spreads: &[Spread]) -> Option<Self> {
        let columns: Vec<_> = (0..spreads.len()).filter(|&it| spreads[it].is_constant()).collect();
        (!columns.is_empty()).then_some(Self::ConstantColumns { columns })
    }

    /// The columns that this is about, if it is about some.
    pub fn columns(&self) -> &[usize] {
        match self {
            Self::ConstantColumns { columns } | Self::UnequalScales { columns, .. } => columns,
            _ => &[],
        }
    }
}

impl fmt::Display for Notice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let columns = counted(self.columns().len(), "column");
        match self {
            Self::ConstantColumns { .. } => write!(f, "found no variation in {columns}"),
            Self::UnequalScales { share, .. } => write!(
                f,
                "{:.0}% of the distances come from {columns}; \
                 standardise the columns if their units differ",
                100.0 * share
            ),
            Self::RepeatedRows { count } => {
                write!(f, "merged {} with the first of the same", counted(*count, "repeated row"))
            }
        }
    }
}
