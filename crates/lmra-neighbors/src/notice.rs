//! What a user should know about a table that was accepted.

use std::fmt;

use lmra_core::support::counted;

/// The columns that a sentence names.
const NAMED: usize = 3;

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
    /// Nearly all variables follow one factor, which was removed.
    #[non_exhaustive]
    CommonFactor {
        /// Its share of the variance.
        share: f64,
    },
    /// Many variables move against their strongest partners, so absolute values may suit better.
    #[non_exhaustive]
    NegativeCorrelations {
        /// The share of the strongest correlations that are negative.
        share: f64,
    },
    /// Many series wander as random walks do. Such series correlate strongly by chance.
    #[non_exhaustive]
    Wandering {
        /// Those columns, in rising order.
        columns: Vec<usize>,
    },
}

impl Notice {
    pub(crate) fn constant_columns(count: usize, varying: &[usize]) -> Option<Self> {
        let columns: Vec<_> = (0..count).filter(|it| varying.binary_search(it).is_err()).collect();
        (!columns.is_empty()).then_some(Self::ConstantColumns { columns })
    }

    /// The columns that this is about, if it is about some.
    pub fn columns(&self) -> &[usize] {
        match self {
            Self::ConstantColumns { columns }
            | Self::UnequalScales { columns, .. }
            | Self::Wandering { columns } => columns,
            _ => &[],
        }
    }
}

impl fmt::Display for Notice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(f, &counted(self.columns().len(), "column"))
    }
}

impl Notice {
    /// Names the first few columns of each notice, by number if `names` lacks them.
    pub(crate) fn sentences(notices: &[Self], names: &[String]) -> Option<String> {
        let name = |&at: &usize| names.get(at).map_or(at.to_string(), |name| format!("{name:?}"));
        let sentence = |notice: &Self| {
            let columns = notice.columns();
            let mut named = Vec::from_iter(columns.iter().take(NAMED).map(name));
            named.extend((columns.len() > NAMED).then(|| "…".to_owned()));
            let columns = format!("{} ({})", counted(columns.len(), "column"), named.join(", "));
            let mut text = String::new();
            notice.write(&mut text, &columns).ok()?;
            text.get_mut(..1)?.make_ascii_uppercase();
            Some(text + ".")
        };
        notices.iter().filter_map(sentence).reduce(|all, next| all + " " + &next)
    }

    fn write(&self, f: &mut dyn fmt::Write, columns: &str) -> fmt::Result {
        match self {
            Self::ConstantColumns { .. } => write!(f, "found no variation in {columns}"),
            Self::UnequalScales { share, .. } => write!(
                f,
                "{:.0}% of the distances come from {columns}; \
                 standardise the columns if their units differ",
                100.0 * share
            ),
            Self::CommonFactor { share } => write!(
                f,
                "removed one factor that nearly all columns follow, with {:.0}% of the variance",
                100.0 * share
            ),
            Self::NegativeCorrelations { share } => write!(
                f,
                "{:.0}% of the strongest correlations are negative; \
                 use absolute values if opposites belong together",
                100.0 * share
            ),
            Self::Wandering { .. } => write!(
                f,
                "the values in {columns} wander like prices, so their correlations mean nothing; \
                 take differences from row to row"
            ),
            Self::RepeatedRows { count } => {
                write!(f, "merged {} into the first of each", counted(*count, "repeated row"))
            }
        }
    }
}
