//! Finds genes of different species that share a name, and so became one node.

use lmra_graph::{Names, NodeIds};

use crate::Description;
use crate::edge_columns::EdgeColumns;
use crate::error::{Result, counted, quote};
use crate::node_rows::is_missing;
use crate::table::{Row, Table};

/// The species seen so far for each node.
pub(super) struct Species {
    columns: [usize; 2],
    names: Names,
    first_of_node: foldhash::HashMap<u32, u32>,
    shared: foldhash::HashSet<u32>,
    example: Option<String>,
}

impl Species {
    /// None unless a pair of columns is like BioGRID's `Organism ID Interactor A` and `B`.
    pub(super) fn of(table: &Table, ends: EdgeColumns) -> Option<Self> {
        let column = |marks: [&str; 3]| {
            table.find(|name| {
                ["organism", "taxid", "taxon", "species"].iter().any(|word| name.starts_with(word))
                    && marks.iter().any(|mark| name.ends_with(mark))
            })
        };
        let mut columns = [column(["a", "aid", "1"])?, column(["b", "bid", "2"])?];
        if ends.source > ends.target {
            columns.reverse();
        }
        let (names, first_of_node, shared) = Default::default();
        Some(Self { columns, names, first_of_node, shared, example: None })
    }

    pub(super) fn add(&mut self, row: &Row, ends: [u32; 2], ids: &Names) -> Result<()> {
        for (node, column) in ends.into_iter().zip(self.columns) {
            // PSI-MITAB follows the id with names, as in `taxid:9606(human)`.
            let name = row.cell(column).split('(').next().unwrap_or("");
            if is_missing(name) || name == "-" {
                continue;
            }
            let species = self.names.add(name)?;
            let first = *self.first_of_node.entry(node).or_insert(species);
            if first != species && self.shared.insert(node) && self.example.is_none() {
                let [node, first, other] = [ids.id(node), self.names.id(first), Some(name)]
                    .map(|it| quote(it.unwrap_or("")));
                self.example = Some(format!("{node} of {first} and {other} on line {}", row.line));
            }
        }
        Ok(())
    }

    pub(super) fn note(&self, description: &mut Description, hint: &str) {
        if let Some(example) = &self.example {
            description.note(format_args!(
                "merged interactors of different species (organisms) under {}, such as {example}; {hint}",
                counted(self.shared.len(), "shared name")
            ));
        }
    }
}
