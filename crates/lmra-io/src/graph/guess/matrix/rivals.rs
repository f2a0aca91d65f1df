//! Weighs the readings of a table of numbers: a square matrix, an incidence matrix, or edges.

use foldhash::HashSet;

use super::columns::Picked;
use super::labels::counts_up;
use super::layout::{Layout, entry, has_crosses, has_entries, is_triangle};
use crate::advice::{AS_EDGE_LIST, AS_INCIDENCE, AS_MATRIX, measurements_hint};
use crate::edge_columns::{edge_vocabulary, is_bookkeeping_keyword, is_timestamp};
use crate::error::{Problem, Result};
use crate::headings::Likeness;
use crate::table::{Row, Sample};
use crate::{Format, ReadOptions};

/// The format of a table. It is an error if two stay plausible.
pub(in crate::graph::guess) fn weigh(sample: &Sample, options: &ReadOptions) -> Result<Format> {
    let layout = Layout::of(sample, options.header)?;
    let rows = &sample.rows[layout.title_rows..];
    if rows.len() < 2 {
        return Ok(Format::EdgeList);
    } else if layout.is_labelled {
        return Ok(Format::Matrix);
    }
    let keywords = if layout.has_header { rows[0].keywords() } else { Vec::new() };
    let likeness = edge_vocabulary(&keywords);
    if likeness == Likeness::None
        && options.header != Some(false)
        && Picked::of(sample, false).is_some()
    {
        return Ok(Format::Matrix);
    }
    let body = &rows[usize::from(layout.has_header)..];
    let has_words = layout.has_row_names && entry(body[0].cell(0)).is_none();
    if is_triangle(body) && body[0].len() == 1 + usize::from(has_words) {
        // The rows of a clique grow like this too, if each lists its node's earlier neighbours.
        let heads: HashSet<_> = body.iter().map(|row| row.cell(0)).collect();
        let lists_heads = body.iter().flat_map(Row::cells).all(|cell| heads.contains(cell));
        let may_be_list = heads.len() == body.len() && lists_heads;
        return Ok(if may_be_list { Format::AdjacencyList } else { Format::Matrix });
    }
    let has_corner = layout.has_header && rows[0].cell(0).is_empty();
    let is_headed = has_corner && body.iter().all(has_entries);
    let is_crossed = layout.has_header && rows[0].width() > 2 && body.iter().all(has_crosses);
    if has_words && likeness == Likeness::None && (is_headed || is_crossed) {
        // The reader tells from the names whether rows and columns are the same nodes.
        return Ok(Format::Matrix);
    }
    let grid = Grid::of(body, layout, sample.complete);
    let Some(grid) = grid.filter(|_| likeness != Likeness::Certain && options.weight.is_none())
    else {
        return Ok(Format::EdgeList);
    };
    let says_edges = likeness == Likeness::Likely
        || keywords.iter().skip(1).any(|name| is_bookkeeping_keyword(name))
        || grid.has_timestamps();
    let square = grid.is_square().then(|| grid.weigh_square(has_words, layout, options)).flatten();
    let verdict = match square {
        Some(Verdict::Is(format)) => Verdict::Is(format),
        _ if says_edges => Verdict::Is(Format::EdgeList),
        Some(_) if layout.has_header && counts_up(body.iter().map(|row| row.cell(0))) => {
            Verdict::EdgesOrIncidence
        }
        Some(doubt) => doubt,
        None if has_words => grid.weigh_named_rows(body, layout, options),
        None => grid.weigh_numbers(layout),
    };
    let (rival, advice) = match verdict {
        Verdict::Is(format) => return Ok(format),
        _ if options.bipartite => return Ok(Format::Incidence),
        Verdict::EdgesOrSquare => ("an adjacency matrix", AS_MATRIX),
        Verdict::EdgesOrIncidence => {
            ("an incidence matrix, whose rows and columns are different nodes,", AS_INCIDENCE)
        }
    };
    Err(Problem::new(format_args!("this may be {rival} or a list of edges"))
        .hint(format_args!("give {advice} or {AS_EDGE_LIST}"))
        .hint(measurements_hint())
        .at(rows[0].line))
}

enum Verdict {
    Is(Format),
    EdgesOrSquare,
    EdgesOrIncidence,
}

/// The sample's entries, without names. A gap is 0.
struct Grid {
    rows: Vec<Vec<f64>>,
    width: usize,
    complete: bool,
    /// Whether either of the first two columns is written as ids are: in digits alone.
    has_plain_ends: bool,
}

impl Grid {
    /// None unless all rows are equally long and hold entries. A wide table may have a few
    /// damaged cells, which the reader will name.
    fn of(body: &[Row], layout: Layout, complete: bool) -> Option<Self> {
        let first = usize::from(layout.has_row_names);
        let end = body.iter().map(Row::width).max()?;
        let values = |row: &Row| {
            let value = |column| entry(row.cell(column)).filter(|it| !it.is_nan()).unwrap_or(0.0);
            (row.len() >= end).then(|| (first..end).map(value).collect::<Vec<_>>())
        };
        let cells = body.iter().flat_map(|row| row.cells().take(end).skip(first));
        let words = cells.clone().filter(|cell| entry(cell).is_none()).count();
        if words > 0 && (end < first + 4 || words * 10 > cells.count() || words >= body.len()) {
            return None;
        }
        let is_plain = |cell: &str| cell.parse::<i64>().is_ok();
        Some(Self {
            rows: body.iter().map(values).collect::<Option<_>>()?,
            width: end.checked_sub(first).filter(|&width| width > 0)?,
            complete,
            has_plain_ends: (first..first + 2)
                .any(|end| body.iter().all(|row| is_plain(row.cell(end)))),
        })
    }

    /// Whether this is a square, or the top of one.
    fn is_square(&self) -> bool {
        let height = self.rows.len();
        self.width >= 2 && (height == self.width || (!self.complete && height < self.width))
    }

    fn column(&self, column: usize) -> impl Iterator<Item = f64> {
        self.rows.iter().map(move |row| row[column])
    }

    fn has_timestamps(&self) -> bool {
        (1..self.width).any(|column| self.column(column).all(is_timestamp))
    }

    fn has_fractions(&self, column: usize) -> bool {
        self.column(column).any(|value| value.fract() != 0.0)
    }

    /// Whether each entry below the diagonal and its mirror image pass `test`.
    fn all_pairs(&self, test: impl Fn(f64, f64) -> bool) -> bool {
        let rows = &self.rows;
        (0..rows.len()).all(|row| (0..row).all(|column| test(rows[row][column], rows[column][row])))
    }

    /// How much would be odd if the rows were edges: loops, repeats, weights of 0, ids written as
    /// reals, and a list in several pieces.
    fn oddities_as_edges(&self) -> usize {
        let (mut pairs, mut nodes) = (HashSet::default(), HashSet::default());
        let mut oddities = if self.has_plain_ends { 0 } else { 2 };
        for row in &self.rows {
            let [source, target] = [row[0], row[1]].map(f64::to_bits);
            let is_repeat = !pairs.insert((source.min(target), source.max(target)));
            oddities +=
                usize::from(source == target) + usize::from(is_repeat) + usize::from(row[2] == 0.0);
            nodes.extend([source, target]);
        }
        oddities + usize::from(nodes.len() > self.rows.len() + 1)
    }

    /// None if the square shows no sign of being an adjacency matrix.
    fn weigh_square(
        &self,
        has_words: bool,
        layout: Layout,
        options: &ReadOptions,
    ) -> Option<Verdict> {
        let matrix = Some(Verdict::Is(Format::Matrix));
        let is_symmetric =
            self.all_pairs(|a, b| (a - b).abs() <= 1e-3 * a.abs().max(b.abs()) + 1e-12);
        if self.width == 2 {
            return matrix.filter(|_| is_symmetric && !has_words && !self.has_plain_ends);
        }
        let is_hollow = self.rows.iter().enumerate().all(|(node, row)| row[node] == 0.0);
        let is_triangle = self.all_pairs(|a, _| a == 0.0) || self.all_pairs(|_, b| b == 0.0);
        let oddities = self.oddities_as_edges();
        let has_fractions = self.has_fractions(0) || self.has_fractions(1);
        let is_wide = self.width > 3;
        match is_symmetric || is_hollow || is_triangle {
            true if is_wide || has_words || oddities >= 2 => matrix,
            true if oddities == 1 => Some(Verdict::EdgesOrSquare),
            _ if has_words => None,
            _ if is_wide && (has_fractions || oddities > self.rows.len() / 2 + 2) => matrix,
            _ if has_fractions || (self.has_plain_ends && oddities >= 3) => {
                Some(Verdict::EdgesOrSquare)
            }
            _ if is_wide && !layout.has_header && !options.unweighted => {
                Some(Verdict::EdgesOrSquare)
            }
            _ => None,
        }
    }

    /// Rows that start with a word are edges to numbered nodes, or the rows of an incidence matrix.
    fn weigh_named_rows(&self, body: &[Row], layout: Layout, options: &ReadOptions) -> Verdict {
        let mut seen = HashSet::default();
        let has_zero = |column| self.column(column).any(|value| value == 0.0);
        match self.width {
            _ if self.rows.len() < 2 || !body.iter().all(|row| seen.insert(row.cell(0))) => {
                Verdict::Is(Format::EdgeList)
            }
            2 if layout.has_header && has_zero(0) && has_zero(1) => Verdict::EdgesOrIncidence,
            ..=2 => Verdict::Is(Format::EdgeList),
            _ if has_zero(0) || self.has_fractions(0) => Verdict::Is(Format::Incidence),
            _ if options.unweighted && !options.bipartite => Verdict::Is(Format::EdgeList),
            _ => Verdict::EdgesOrIncidence,
        }
    }

    /// A wide table of numbers is edges unless its first two columns cannot be nodes.
    fn weigh_numbers(&self, layout: Layout) -> Verdict {
        if self.width < 3 || self.rows.len() < 2 {
            return Verdict::Is(Format::EdgeList);
        }
        let is_binary =
            self.column(0).chain(self.column(1)).all(|value| value == 0.0 || value == 1.0);
        let loops = self.rows.iter().filter(|row| row[0] == row[1]).count();
        let are_no_nodes = self.has_fractions(0)
            || self.has_fractions(1)
            || loops * 3 > self.rows.len()
            || (is_binary && self.rows.len() > 2);
        match (are_no_nodes, layout.has_header && layout.has_row_names) {
            (true, true) => Verdict::Is(Format::Incidence),
            (true, false) if self.width > 3 => Verdict::EdgesOrIncidence,
            _ => Verdict::Is(Format::EdgeList),
        }
    }
}
