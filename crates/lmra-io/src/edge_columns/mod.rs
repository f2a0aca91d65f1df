//! Which columns of a table hold the edges' ends and weights.

mod ends;
mod rivals;
mod vocabulary;
mod weights;

pub(crate) use ends::split_joined;
pub(crate) use vocabulary::{
    RELATIONS, edge_vocabulary, is_bookkeeping_keyword, is_relation_keyword, is_time_keyword,
};
pub(crate) use weights::{holds_timestamps, is_timestamp, weight_hint};

use crate::advice::{SOURCE_COLUMN, TARGET_COLUMN, WEIGHT};
use crate::error::{Problem, Result};
use crate::reading::Reading;
use crate::table::Table;

#[derive(Clone, Copy, Default)]
pub(crate) struct EdgeColumns {
    pub(crate) source: usize,
    /// The same as `source` if one cell names both ends, as in `a (pp) b`.
    pub(crate) target: usize,
    pub(crate) weight: Option<usize>,
    /// Whether the header says that the ends are nodes of one kind.
    pub(crate) are_named: bool,
    pub(crate) database: Option<Database>,
}

/// A database whose downloads have rules of their own.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Database {
    /// Lists each link from both its ends.
    String,
    /// Writes `-` for a missing value. PSI-MITAB does too.
    BioGrid,
}

impl EdgeColumns {
    /// Chooses among the columns other than those of the `time`.
    pub(crate) fn choose(table: &Table, reading: &mut Reading<'_>, time: &[usize]) -> Result<Self> {
        let (options, keywords) = (reading.options, table.keywords());
        let database = (vocabulary::is_from_string(&keywords).then_some(Database::String))
            .or(vocabulary::lists_interactors(&keywords).then_some(Database::BioGrid));
        let chosen =
            table.optional(options.weight.as_ref().filter(|_| !options.unweighted), WEIGHT)?;
        let named = weights::named(table);
        let joined = ends::joined_column(table, reading).filter(|_| time.is_empty());
        let ends = match joined {
            Some(column) => [column; 2],
            None => ends::choose(
                table,
                reading,
                &[time, chosen.as_slice(), named.as_slice()].concat(),
                !time.is_empty(),
            )?,
        };
        let weight = match chosen.or(named) {
            _ if options.unweighted => None,
            None if database != Some(Database::BioGrid) => {
                weights::unnamed(table, reading, ends, time)?
            }
            known => known,
        };
        let [source, target] = ends;
        if (source == target && joined.is_none())
            || time.iter().chain(&weight).any(|other| ends.contains(other))
        {
            return Err(Problem::new("one column was chosen for two purposes")
                .hint(format_args!("check {SOURCE_COLUMN}, {TARGET_COLUMN} and {WEIGHT}")));
        }
        let are_named = joined.is_some() || vocabulary::named_ends(&keywords).is_some();
        Ok(Self { source, target, weight, are_named, database })
    }

    /// The titles of the ends' columns.
    pub(crate) fn titles(self, table: &Table) -> [String; 2] {
        [self.source, self.target].map(|end| table.title(end))
    }
}
