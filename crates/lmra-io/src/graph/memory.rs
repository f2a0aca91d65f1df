//! Data that a program already holds, under the rules and with the notices that files get.

use lmra_graph::Graph;

use super::distances::RESIDUE;
use super::guess::note_odd_columns;
use super::sink::{Direction, Sink};
use crate::edge_columns::{EdgeColumns, edge_vocabulary};
use crate::error::{Problem, check_cancel};
use crate::table::Table;
use crate::{Description, Input, ReadError, ReadOptions};

/// What kind of object some edges are from.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum EdgeOrigin {
    /// A list or a table, which says nothing of directions.
    List,
    /// A directed graph, or a matrix that is not symmetric.
    Directed,
    /// An undirected graph. Under [`directed`](ReadOptions::directed), each edge runs both ways.
    Undirected,
    /// One triangle of a symmetric matrix, with the largest absolute value on its diagonal.
    Symmetric(f64),
}

/// The columns of a table of edges, counted from 0.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ChosenColumns {
    /// Where edges start and end.
    pub ends: [usize; 2],
    /// Whether the header calls them so, as `source` and `target` do.
    pub are_named: bool,
    /// The weights.
    pub weight: Option<usize>,
    /// Whether the table is an export with rules for its rows, as STRING's and Gephi's are. Only
    /// [`read_graph`](ReadOptions::read_graph) applies those.
    pub has_own_rules: bool,
    /// What was assumed.
    pub description: Description,
}

impl ReadOptions {
    /// The columns that [`read_graph`](Self::read_graph) would take from a table of edges that
    /// starts as `sample` does. It looks at up to 1,000 rows.
    ///
    /// # Errors
    /// If the sample is unreadable, or leaves the choice open.
    pub fn choose_columns<'a>(
        &self,
        sample: impl Into<Input<'a>>,
    ) -> Result<ChosenColumns, ReadError> {
        let ((columns, has_own_rules), description) =
            self.read(sample.into(), edge_vocabulary, |reading| {
                let table = Table::open(reading, edge_vocabulary)?;
                let columns = EdgeColumns::choose(&table, reading, &[])?;
                note_odd_columns(&table, columns, reading);
                let states_direction = |cell: &str| cell.to_lowercase().ends_with("directed");
                let kinds = table.find(|name| name == "type");
                let has_own_rules = columns.database.is_some()
                    || columns.source == columns.target
                    || columns.id_spaces(&table).is_some()
                    || kinds.is_some_and(|kinds| table.values(kinds).any(states_direction));
                Ok((columns, has_own_rules))
            })?;
        let ends = [columns.source, columns.target];
        Ok(ChosenColumns {
            ends,
            are_named: columns.are_named,
            weight: columns.weight,
            has_own_rules,
            description,
        })
    }

    /// Builds a graph on `node_count` nodes from `(source, target, weight)`, as if a file had
    /// listed these. The weights go by the name of [`weight`](Self::weight). The caller, who knows
    /// the `origin`, gets no notice about directions.
    ///
    /// ```
    /// use lmra_io::{EdgeOrigin, ReadOptions};
    ///
    /// let roads = [(0, 1, Some(190.0)), (1, 2, Some(150.0))];
    /// let (graph, about) = ReadOptions::new().weight("km").read_edges(3, EdgeOrigin::List, roads)?;
    /// assert_eq!(graph.total_weight(), 340.0);
    /// assert!(about.notices()[0].contains("seems to hold distances"));
    /// # Ok::<(), lmra_io::ReadError>(())
    /// ```
    ///
    /// # Errors
    /// If a weight or a repeat is refused. The error's line is the edge's place, from 1.
    pub fn read_edges(
        &self,
        node_count: usize,
        origin: EdgeOrigin,
        edges: impl IntoIterator<Item = (u32, u32, Option<f64>)>,
    ) -> Result<(Graph, Description), ReadError> {
        const NAME: &str = "the edges";
        let (mut sink, mut description) = (Sink::new(self), Description::of(NAME));
        description.weight = Some(self.weight.clone().unwrap_or_else(|| "weight".to_owned()));
        sink.ensure_nodes(node_count);
        sink.notes_directions = origin == EdgeOrigin::List;
        sink.is_hollow_matrix =
            matches!(origin, EdgeOrigin::Symmetric(diagonal) if diagonal <= RESIDUE);
        if matches!(origin, EdgeOrigin::Undirected | EdgeOrigin::Symmetric(_)) {
            sink.direction = Direction::Undirected;
        }
        let read = || {
            for (line, (source, target, weight)) in (1..).zip(edges) {
                check_cancel(&self.cancel)?;
                sink.add(line, source, target, weight)?;
            }
            sink.build(self, &mut description)
        };
        let graph = read().map_err(|problem: Problem| problem.in_file(NAME, self.wording))?;
        description.word(self.wording);
        Ok((graph, description))
    }
}
