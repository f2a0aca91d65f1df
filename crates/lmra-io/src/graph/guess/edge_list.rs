//! Edge lists: SNAP, KONECT, NCOL, networkx's output, CSV and TSV, STRING and BioGRID.

use lmra_graph::{Duplicates, Graph};

use super::banner::Banner;
use super::doubts::{self, Divide};
use super::neighbor_lists::distinct_heads;
use super::numerals::NumeralPairs;
use super::species::Species;
use crate::advice::{
    AS_ADJACENCY_LIST, DELIMITER, DUPLICATES, FORMAT, HEADER, SOURCE_COLUMN, TARGET_COLUMN,
    UNWEIGHTED, set_to, weight_hint,
};
use crate::description::Tally;
use crate::edge_columns::{Database, EdgeColumns, edge_vocabulary, split_joined};
use crate::error::{Problem, Result};
use crate::graph::attributes::WeightAttribute;
use crate::graph::sides::Sides;
use crate::graph::sink::{Direction, Sink};
use crate::headings::is_total;
use crate::number::{Numbers, is_number};
use crate::reading::Reading;
use crate::table::{Row, Sample, Table};

pub(super) fn read(reading: &mut Reading<'_>, sink: &mut Sink) -> Result<Graph> {
    let sample = Sample::take(reading)?;
    let banner = Banner::of(reading.text.preview()?.text);
    let mut table = Table::from_sample(reading, sample, reading.options.header, edge_vocabulary)?;
    let columns = read_rows(&mut table, reading, banner, sink)
        .map_err(|problem| with_rivals(problem, &table))?;
    let unheaded =
        table.sample.first().filter(|_| !table.has_header() && reading.options.header.is_none());
    if let Some(first) = unheaded {
        doubts::refuse_counts(first, sink, reading)?;
    }
    doubts::note_odd_nodes(&table, columns, sink, reading);
    let counts_links_once =
        columns.database == Some(Database::String) && sink.prefer(Duplicates::Max);
    let graph = sink.build(reading.options, &mut reading.description)?;
    if counts_links_once && graph.repairs().repeats > 0 {
        reading.description.note(format_args!(
            "STRING lists each link from both its ends, so repeats count once; {} adds them",
            set_to(DUPLICATES, "sum")
        ));
    }
    if doubts::starts_apart(&graph) {
        table.note_possible_header(reading);
    }
    Ok(graph)
}

fn read_rows(
    table: &mut Table,
    reading: &mut Reading<'_>,
    banner: Banner,
    sink: &mut Sink,
) -> Result<EdgeColumns> {
    let mut edges = Edges::new(table, reading, banner)?;
    sink.direction = banner.direction;
    if banner.counts_repeats && sink.prefer(Duplicates::Sum) {
        sink.omits_unit_weights = true;
    }
    let mut numerals = edges.suit_numerals(table).then(|| NumeralPairs::new(table.delimiter()));
    let (mut row, mut divide) = (Row::default(), None);
    while table.next_row(reading, &mut row)? {
        if table.is_divided {
            divide.get_or_insert(Divide { nodes: sink.ids.len(), records: sink.records });
        }
        edges.add(&row, sink).map_err(|problem| problem.at(row.line))?;
        if let Some(numerals) = &mut numerals {
            numerals.read(&mut reading.text, sink)?;
        }
    }
    if let Some(divide) = divide.filter(|_| reading.options.format.is_none()) {
        doubts::refuse_tgf(divide, sink)?;
    }
    match &edges.sides {
        Some(sides) if banner.bipartite => sides.note(&mut reading.description),
        Some(sides) => sides.finish(&mut sink.ids, &mut reading.description)?,
        None => {}
    }
    edges.finish(table, reading)
}

/// Adds the readings that rows of uneven lengths may have, if they fail as edges.
fn with_rivals(problem: Problem, table: &Table) -> Problem {
    let rows = &table.sample;
    if table.has_header() || rows.iter().all(|row| row.width() == rows[0].width()) {
        problem
    } else if !table.is_numeric(2) && rows.iter().all(|row| row.width() != 2) {
        problem.hint(format_args!(
            "for rows of a node, a relation and targets, give {}",
            set_to(FORMAT, "sif")
        ))
    } else if distinct_heads(rows).is_some() {
        problem
            .hint(format_args!("for rows of a node and its neighbours, give {AS_ADJACENCY_LIST}"))
    } else {
        problem
    }
}

/// Turns rows into edges.
struct Edges<'a> {
    columns: EdgeColumns,
    numbers: Numbers,
    /// Present if rows end in networkx's dictionaries.
    attributes: Option<WeightAttribute<'a>>,
    /// Gephi's column of `Directed` and `Undirected`.
    direction_column: Option<usize>,
    /// Cytoscape's column of relations.
    relation_column: Option<usize>,
    /// Present if the graph is bipartite.
    sides: Option<Sides>,
    /// Present if the table says of which species each end is.
    species: Option<Species>,
    /// What to advise if a word stands in place of a weight.
    word_hint: String,
    totals: Tally,
    unknown_ends: Tally,
}

impl<'a> Edges<'a> {
    fn new(table: &mut Table, reading: &mut Reading<'a>, banner: Banner) -> Result<Self> {
        let options = reading.options;
        let has_dictionaries =
            !table.has_header() && table.values(2).any(|cell| cell.starts_with('{'));
        let is_plain = options.weight.is_none() && options.source_column.is_none();
        // NCOL lets any edge have a weight, and KONECT a time after that.
        let is_narrow = !table.has_header() && table.width <= 2;
        let may_gain_weights = is_narrow && table.values(2).next().is_none();
        if !table.has_header() {
            table.width = table.width.max(if banner.konect { 4 } else { 3 });
            table.ragged = options.unweighted
                && table.sample.iter().all(|row| row.len() > 2)
                && table.delimiter() != b' ';
        }
        let mut columns = if has_dictionaries || (banner.konect && is_plain) {
            EdgeColumns {
                target: 1,
                weight: Some(2).filter(|_| !options.unweighted),
                ..EdgeColumns::default()
            }
        } else {
            EdgeColumns::choose(table, reading, &[])?
        };
        if may_gain_weights && !options.unweighted {
            columns.weight = Some(2);
        }
        columns.excuse_other_formulas(table, reading, &[]);
        let sides = columns.id_spaces(table).map(Sides::named).or_else(|| {
            (banner.bipartite || options.bipartite).then(|| match table.has_header() {
                true => Sides::named(columns.titles(table)),
                false => Sides::unnamed(),
            })
        });
        Ok(Self {
            columns,
            numbers: table.numbers(reading, columns.weight.into_iter()),
            attributes: has_dictionaries.then(|| WeightAttribute::new(options)),
            direction_column: table.find(|name| name == "type"),
            relation_column: table.find(|name| name == "interaction"),
            sides,
            species: Species::of(table, columns),
            word_hint: word_hint(table, columns),
            totals: Tally::default(),
            unknown_ends: Tally::default(),
        })
    }

    fn suit_numerals(&self, table: &Table) -> bool {
        (self.columns.source, self.columns.target) == (0, 1)
            && self.sides.is_none()
            && self.species.is_none()
            && self.direction_column.is_none()
            && !table.delimiter().is_ascii_digit()
    }

    #[inline]
    fn add(&mut self, row: &Row, sink: &mut Sink) -> Result<()> {
        let Some([source, target]) = self.ends(row)? else { return Ok(()) };
        let (source, target) = match &self.sides {
            Some(sides) => {
                (sides.add(&mut sink.ids, 0, source)?, sides.add(&mut sink.ids, 1, target)?)
            }
            None => (sink.ids.add(source)?, sink.ids.add(target)?),
        };
        if let Some(species) = &mut self.species {
            species.add(row, [source, target], &sink.ids)?;
        }
        if let Some(column) = self.direction_column {
            sink.direction = match row.cell(column).trim() {
                word if word.eq_ignore_ascii_case("directed") => Direction::Directed,
                word if word.eq_ignore_ascii_case("undirected") => Direction::Undirected,
                _ => Direction::Unstated,
            };
        }
        let weight = self.weight(row)?;
        sink.add(row.line, source, target, weight)
    }

    /// The names of a row's nodes; none if the row is no edge.
    #[inline]
    fn ends<'r>(&mut self, row: &'r Row) -> Result<Option<[&'r str; 2]>> {
        let EdgeColumns { source, target, database, .. } = self.columns;
        let cells = [row.cell(source), row.cell(target)];
        if cells.contains(&"") && is_total(row.cell(0)) {
            self.totals.add(row.line);
            Ok(None)
        } else if database == Some(Database::BioGrid) && cells.contains(&"-") {
            self.unknown_ends.add(row.line);
            Ok(None)
        } else if source == target {
            let relation = self.relation_column.map_or("", |column| row.cell(column));
            let malformed = || Problem::expected("an edge's name such as \"a (pp) b\"", cells[0]);
            split_joined(cells[0], relation).ok_or_else(malformed).map(Some)
        } else {
            Ok(Some([row.name(source)?, row.name(target)?]))
        }
    }

    #[inline]
    fn weight(&mut self, row: &Row) -> Result<Option<f64>> {
        match (self.columns.weight.map(|column| row.cell(column)), &mut self.attributes) {
            (None | Some(""), _) => Ok(None),
            (Some("-"), _) if self.columns.database == Some(Database::BioGrid) => Ok(None),
            (Some(cell), Some(attributes)) => {
                attributes.offer_dictionary(cell, row.line)?;
                attributes.take()
            }
            (Some(cell), None) => self.numbers.parse(cell, "weight").map(Some).map_err(|problem| {
                if is_number(cell) { problem } else { problem.hint(&self.word_hint) }
            }),
        }
    }

    fn finish(self, table: &Table, reading: &mut Reading<'_>) -> Result<EdgeColumns> {
        let description = &mut reading.description;
        self.totals.report(description, "skipped a row of totals", "");
        let other_ids = format!("{SOURCE_COLUMN} and {TARGET_COLUMN} choose other names");
        self.unknown_ends.report(
            description,
            "skipped a row with \"-\" for an interactor",
            &other_ids,
        );
        if let Some(species) = &self.species {
            species.note(description, &other_ids);
        }
        description.ends = Some(self.columns.titles(table));
        description.weight = self.columns.weight.map(|column| table.title(column));
        self.attributes.map_or(Ok(()), |attributes| attributes.finish(description))?;
        Ok(self.columns)
    }
}

fn word_hint(table: &Table, columns: EdgeColumns) -> String {
    match columns.weight.filter(|&column| !table.has_header() && !table.is_numeric(column)) {
        Some(column) => format!(
            "if this column holds remarks, give {UNWEIGHTED}; if it holds the second node, give {}; \
             if names hold the delimiter, put quotes around them or give {DELIMITER}; \
             if the first row names the columns, also give {HEADER}",
            set_to(TARGET_COLUMN, column + 1)
        ),
        None => format!("{}; {DELIMITER} and {HEADER} set the table's layout", weight_hint()),
    }
}
