//! Edge lists: SNAP, KONECT, NCOL, networkx's output, CSV and TSV.

use lmra_graph::Graph;

use super::attributes::WeightAttribute;
use super::numerals::NumeralPairs;
use super::sink::{Direction, Sink};
use crate::advice::{DELIMITER, HEADER, NO_HEADER, skip_lines};
use crate::description::Tally;
use crate::edge_columns::{EdgeColumns, edge_vocabulary, weight_hint};
use crate::error::{Problem, Result, quote};
use crate::number::{Numbers, is_number};
use crate::reading::Reading;
use crate::table::{Row, Sample, Table, is_total, keyword};

/// The prefixes that keep the two sides of a bipartite graph apart.
pub(super) const SIDES: [&str; 2] = ["row:", "column:"];

pub(super) fn read(reading: &mut Reading<'_>, sample: Sample, sink: &mut Sink) -> Result<Graph> {
    let banner = Banner::of(reading.text.preview()?.text);
    let mut table = Table::from_sample(reading, sample, reading.options.header, edge_vocabulary)?;
    let mut edges = Edges::new(&mut table, reading, banner)?;
    sink.direction = banner.direction;
    let mut numerals = edges.suit_numerals(&table).then(|| NumeralPairs::new(table.delimiter()));
    let mut row = Row::default();
    while table.next_row(reading, &mut row)? {
        edges.add(&row, sink).map_err(|problem| problem.at(row.line))?;
        if let Some(numerals) = &mut numerals {
            numerals.read(&mut reading.text, sink)?;
        }
    }
    drop(numerals);
    edges.finish(&table, reading)?;
    let unheaded =
        table.sample.first().filter(|_| !table.has_header() && reading.options.header.is_none());
    if let Some(first) = unheaded {
        refuse_counts(first, sink, reading)?;
    }
    let graph = sink.build(reading)?;
    if starts_apart(&graph) {
        table.note_possible_header(reading);
    }
    Ok(graph)
}

/// What the comments of a KONECT or SNAP file say.
#[derive(Clone, Copy, Default)]
struct Banner {
    direction: Direction,
    konect: bool,
    bipartite: bool,
}

impl Banner {
    fn of(text: &str) -> Self {
        let mut comments =
            text.lines().map(str::trim).take_while(|line| line.starts_with(['#', '%']));
        let konect = |direction, bipartite| Self { direction, konect: true, bipartite };
        let found = comments.find_map(|line| {
            let words: Vec<_> = line[1..].split_whitespace().take(3).map(keyword).collect();
            match (&line[..1], &words.iter().map(String::as_str).collect::<Vec<_>>()[..]) {
                ("%", ["sym"] | ["sym", _]) => Some(konect(Direction::Undirected, false)),
                ("%", ["asym"] | ["asym", _]) => Some(konect(Direction::Directed, false)),
                ("%", ["bip"] | ["bip", _]) => Some(konect(Direction::Undirected, true)),
                ("#", ["directed", ..]) => {
                    Some(Self { direction: Direction::Directed, ..Self::default() })
                }
                _ => None,
            }
        });
        found.unwrap_or_default()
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
    bipartite: bool,
    totals: Tally,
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
            EdgeColumns { source: 0, target: 1, weight: Some(2).filter(|_| !options.unweighted) }
        } else {
            EdgeColumns::choose(table, reading, &[])?
        };
        if may_gain_weights && !options.unweighted {
            columns.weight = Some(2);
        }
        if banner.bipartite {
            let [left, right] = SIDES;
            reading.description.note(format_args!(
                "the two columns of a bipartite graph number their nodes apart, so these are named {left}1 and {right}1"
            ));
        }
        Ok(Self {
            columns,
            numbers: table.numbers(reading, columns.weight.into_iter()),
            attributes: has_dictionaries.then(|| WeightAttribute::new(options)),
            direction_column: table.find(|name| name == "type"),
            bipartite: banner.bipartite,
            totals: Tally::default(),
        })
    }

    fn suit_numerals(&self, table: &Table) -> bool {
        (self.columns.source, self.columns.target) == (0, 1)
            && !self.bipartite
            && self.direction_column.is_none()
            && !table.delimiter().is_ascii_digit()
    }

    #[inline]
    fn add(&mut self, row: &Row, sink: &mut Sink) -> Result<()> {
        let EdgeColumns { source, target, .. } = self.columns;
        let lacks_end = row.cell(source).is_empty() || row.cell(target).is_empty();
        if lacks_end && is_total(row.cell(0)) {
            self.totals.add(row.line);
            return Ok(());
        }
        let [source, target] = [row.name(source)?, row.name(target)?];
        let (source, target) = match self.bipartite {
            true => (
                sink.ids.add(&[SIDES[0], source].concat())?,
                sink.ids.add(&[SIDES[1], target].concat())?,
            ),
            false => (sink.ids.add(source)?, sink.ids.add(target)?),
        };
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

    #[inline]
    fn weight(&mut self, row: &Row) -> Result<Option<f64>> {
        match (self.columns.weight.map(|column| row.cell(column)), &mut self.attributes) {
            (None | Some(""), _) => Ok(None),
            (Some(cell), Some(attributes)) => {
                attributes.offer_dictionary(cell, row.line)?;
                attributes.take()
            }
            (Some(cell), None) => self.numbers.parse(cell, "weight").map(Some).map_err(|problem| {
                if is_number(cell) {
                    problem
                } else {
                    problem
                        .hint(weight_hint())
                        .hint(format_args!("{DELIMITER} and {HEADER} set the table's layout"))
                }
            }),
        }
    }

    fn finish(self, table: &Table, reading: &mut Reading<'_>) -> Result<()> {
        let description = &mut reading.description;
        self.totals.report(description, "skipped a row of totals", "");
        description.weight = self.columns.weight.map(|column| table.title(column));
        self.attributes.map_or(Ok(()), |attributes| attributes.finish(description))
    }
}

/// Refuses a first line `n m` or `n n m` that fits the rest of the file as its size.
fn refuse_counts(first: &Row, sink: &Sink, reading: &mut Reading<'_>) -> Result<()> {
    let counts: Option<Vec<usize>> = first.filled().map(|cell| cell.parse().ok()).collect();
    let (nodes, edges) = match counts.as_deref() {
        Some(&[nodes, edges]) => (nodes, edges),
        Some(&[rows, columns, edges]) if rows == columns => (rows, edges),
        _ => return Ok(()),
    };
    let others = sink.records.saturating_sub(1);
    let is_numbered = |id: &str| id.parse().is_ok_and(|id: usize| id <= nodes || id == edges);
    let fits = (edges == others || (edges >= 10 && edges.checked_mul(2) == Some(others)))
        && ((edges >= 3 && sink.ids.len().abs_diff(nodes) <= 2 && sink.ids.len() >= nodes)
            || sink.ids.iter().all(is_numbered));
    let doubt = format!(
        "{} may be the numbers of nodes and edges, and not an edge",
        quote(&first.to_text())
    );
    if fits && edges >= 3 {
        let skip = format_args!(
            "{} skips it, and {NO_HEADER} reads it as an edge",
            skip_lines(first.line)
        );
        return Err(Problem::new(doubt).hint(skip).at(first.line));
    }
    // Counts that the file does not bear out, as when it was cut short, still stand out.
    let towers =
        others >= 10 && edges > nodes.saturating_add(1) && sink.ids.iter().all(is_numbered);
    if (fits && edges == 2) || towers {
        reading.description.note(format_args!("{doubt}; {} skips it", skip_lines(first.line)));
    }
    Ok(())
}

/// Whether the first two nodes are joined to each other alone, as a header's words would be.
fn starts_apart(graph: &Graph) -> bool {
    let mut arcs = (0..2).flat_map(|node| graph.outgoing(node).chain(graph.incoming(node)));
    graph.edge_count() > 2 && arcs.all(|(other, _)| other < 2)
}
