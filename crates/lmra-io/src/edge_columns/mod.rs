//! Which columns of a table hold the edges' ends and weights.

mod ends;
mod rivals;
mod vocabulary;
mod weights;

pub(crate) use ends::split_joined;
pub(crate) use vocabulary::{
    RELATIONS, edge_vocabulary, is_bookkeeping_keyword, is_relation_keyword,
};
pub(crate) use weights::is_timestamp;
#[cfg(feature = "dates")]
pub(crate) use {vocabulary::is_time_keyword, weights::holds_timestamps};

use crate::advice::{SOURCE_COLUMN, TARGET_COLUMN, WEIGHT};
use crate::error::{Problem, Result};
use crate::headings::{is_from_string, keyword, lists_interactors};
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
        let database = (is_from_string(&keywords).then_some(Database::String))
            .or(lists_interactors(&keywords).then_some(Database::BioGrid));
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
        let are_named = joined.is_some() || ends::named(table).is_some();
        Ok(Self { source, target, weight, are_named, database })
    }

    /// The kinds of nodes in Neo4j's `:START_ID(User)` and `:END_ID(Film)`, if they differ.
    pub(crate) fn id_spaces(self, table: &Table) -> Option<[String; 2]> {
        let space = |title: String| Some(title.split_once("_ID(")?.1.strip_suffix(')')?.to_owned());
        let [source, target] = self.titles(table).map(space);
        Some([source?, target?]).filter(|[source, target]| source != target)
    }

    /// Lets formulas without values pass in the columns that are not read, unless one of those
    /// might have given the weights.
    pub(crate) fn excuse_other_formulas(
        self,
        table: &Table,
        reading: &mut Reading<'_>,
        time: &[usize],
    ) {
        let is_settled = self.weight.is_some() || reading.options.unweighted;
        let used = [&[self.source, self.target], self.weight.as_slice(), time].concat();
        let is_bookkeeping = |column| is_bookkeeping_keyword(&keyword(&table.title(column)));
        reading.excuse_formulas(|column| {
            !used.contains(&column) && (is_settled || is_bookkeeping(column))
        });
    }

    /// The titles of the ends' columns.
    pub(crate) fn titles(self, table: &Table) -> [String; 2] {
        [self.source, self.target].map(|end| table.title(end))
    }
}
