//! The builder.

use std::fmt::Display;

use lmra_graph::Graph;
use lmra_multires::{Clustering, LocalScan, Scan};

use crate::names::Names;
use crate::subject::{Material, Subject};
use crate::text::clean;
use crate::tree::Tree;
use crate::window::Timeline;
use crate::{Plot, Window, page, plots};

/// A result, ready to be shown as a [page](Self::html) or as [plots](Self::plots).
///
/// `K` is the type of the result's node ids.
#[derive(Clone, Debug)]
#[must_use]
pub struct Report<'a, K = u32>(Material<'a, K>);

impl<'a, K: Clone + Display> Report<'a, K> {
    /// Reports on a clustering: the answer and its tree, the network, and then the curves.
    /// Takes O(nodes) time and memory. Ids that cannot be displayed need
    /// [`map_ids`](Clustering::map_ids) first.
    pub fn of_clustering(clustering: &'a Clustering<K>) -> Self {
        let names = Names::of_all(clustering.scan().nodes());
        Self::new(Subject::Clustering(clustering), names, "Communities")
    }

    /// Reports on a scan, or on an analysis of partitions made elsewhere.
    /// Takes O(nodes) time and memory.
    pub fn of_scan(scan: &'a Scan<K>) -> Self {
        Self::of_scan_with(scan, |id| id)
    }

    /// Reports on a local scan. Takes time and memory in proportion to the communities in it.
    pub fn of_local(scan: &'a LocalScan<K>) -> Self {
        Self::of_local_with(scan, |id| id)
    }
}

impl<'a, K: Clone> Report<'a, K> {
    /// As [`of_scan`](Self::of_scan), calling each node what `name` returns for its id.
    /// For a petgraph graph, that may be `|id| &friends[id]` or `|id| id.index()`.
    pub fn of_scan_with<N: Display>(scan: &'a Scan<K>, name: impl FnMut(K) -> N) -> Self {
        Self::new(Subject::Scan(scan), Names::of_all(scan.nodes().map(name)), "Scan")
    }

    /// As [`of_local`](Self::of_local), calling each node what `name` returns for its id.
    pub fn of_local_with<N: Display>(scan: &'a LocalScan<K>, name: impl FnMut(K) -> N) -> Self {
        Self::new(Subject::Local(scan), Names::of_mentioned(scan.tracked(), name), "Local scan")
    }
}

impl<'a> Report<'a> {
    /// Reports on a network that changes, given its windows in order of time.
    pub fn of_timeline(windows: &'a [Window]) -> Self {
        let timeline = Timeline { windows, has_dates: false };
        Self::new(Subject::Timeline(timeline), Names::default(), "Timeline")
    }

    /// Says whether a timeline's times are seconds since 1970, to be shown as dates in UTC.
    pub fn dates(mut self, dates: bool) -> Self {
        if let Subject::Timeline(timeline) = &mut self.0.subject {
            timeline.has_dates = dates;
        }
        self
    }
}

impl<'a, K> Report<'a, K> {
    fn new(subject: Subject<'a, K>, names: Names, title: &str) -> Self {
        Self(Material { subject, names, title: title.into(), graph: None, notes: Vec::new() })
    }

    /// Sets the page's heading, such as the name of the input file.
    pub fn title(self, title: impl Display) -> Self {
        Self(Material { title: clean(title), ..self.0 })
    }

    /// Gives the graph that was scanned. The page then states its size, and draws it if it has up
    /// to 1,600 nodes, and as many as the result. Of a larger one, a clustering draws the communities.
    pub fn graph<I>(self, graph: &Graph<I>) -> Self {
        Self(Material { graph: Some(graph.indexed()), ..self.0 })
    }

    /// Adds a fact on how the result was made, such as `("Seed", 7)`, below the heading.
    pub fn note(mut self, label: impl Display, value: impl Display) -> Self {
        self.0.notes.push((clean(label), clean(value)));
        self
    }

    /// The whole report as one HTML page of less than 10 MB, which loads nothing else.
    ///
    /// Takes O(nodes × (resolutions + log nodes)) time and O(nodes + members of stable
    /// communities) memory, and O(nodes × (nodes + edges)) time more if the graph is drawn.
    pub fn html(&self) -> String {
        page::render(&self.0)
    }

    /// The plots that apply, each a standalone SVG file. Costs what [`html`](Self::html) does.
    ///
    /// | File | Shows | For |
    /// |---|---|---|
    /// | `tree.svg` | the [nested levels](Self::tree_svg) | a clustering |
    /// | `network-N.svg` | the graph or its communities at level `N` | a clustering with a [graph](Self::graph) |
    /// | `global.svg` | NMI, VI, I, H and q | a clustering or a scan |
    /// | `local-order.svg` | each node's CNMI at each resolution | a scan |
    /// | `network-N.svg` | the graph, coloured by scale `N`; `network.svg` if there is no scale | a scan with a small [graph](Self::graph) |
    /// | `timeline.svg` | each window's size and best scale | a timeline |
    /// | `node-N-NAME.svg` | the measures of the `N`-th tracked node's community | all |
    /// | `node-N-NAME.members.svg` | who is in that community | all |
    pub fn plots(&self) -> Vec<Plot> {
        plots::all(&self.0)
    }

    /// A clustering's nested levels as one SVG element without scripts, fit for a notebook or a
    /// paper. `None` for any other result, and if no level divides the nodes into groups. Of more
    /// than about 56 communities it draws the largest, the best level's first, and counts the others.
    ///
    /// Takes O(nodes + communities · log communities) time for each level.
    pub fn tree_svg(&self) -> Option<String> {
        let Subject::Clustering(clustering) = self.0.subject else { return None };
        Some(plots::icicle(&Tree::of(clustering)?, &self.0.names).0)
    }
}
