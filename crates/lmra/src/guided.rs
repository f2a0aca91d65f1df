//! What a user brings to a clustering: known labels, an attribute, and an earlier result.

use std::collections::HashMap;
use std::fmt::Display;
use std::sync::Arc;

use lmra_graph::NodeIds;
use lmra_multires::{Clustering, Marks, Previous};

use crate::{ClusterBuilder, Error};

/// Why some guidance cannot be used, which is an error once the work starts.
#[derive(Clone, Debug)]
pub(crate) enum Misfit {
    Stranger(String),
    Twice(String),
    Empty(&'static str),
}

impl From<Misfit> for Error {
    fn from(misfit: Misfit) -> Self {
        match misfit {
            Misfit::Stranger(id) => Self::UnknownLabelledNode(id),
            Misfit::Twice(id) => Self::TwoLabels(id),
            Misfit::Empty(what) => Self::NoSharedNode(what),
        }
    }
}

impl<'a, I: NodeIds> ClusterBuilder<'a, I> {
    /// Makes the best level the cut through the tree that agrees best with the labels of a few
    /// nodes, branch by branch. Where they say nothing, it stays as it would be.
    ///
    /// Communities take the labels as their [names](crate::Level::name), and the result lists the
    /// [disagreements](Clustering::disagreements). Each node must be in the graph.
    ///
    /// ```
    /// // A ring of eight cliques of five nodes.
    /// let cliques = (0..40).flat_map(|a| (a + 1..a / 5 * 5 + 5).map(move |b| (a, b)));
    /// let graph = lmra::Graph::from_edges(cliques.chain((0..8).map(|k| (5 * k, (5 * k + 6) % 40))))?;
    ///
    /// let found = lmra::cluster(&graph).known([(0, "first"), (39, "last")]).run()?;
    /// let name = |node: usize| found.best().name(found.best().labels()[node]);
    /// assert_eq!([name(3), name(20), name(35)], [Some("first"), None, Some("last")]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn known<'id>(
        mut self,
        labels: impl IntoIterator<Item = (I::Id<'id>, impl Display)>,
    ) -> Self
    where
        I: 'id,
    {
        self.settings.goal.known = self.marks(labels, true, "the known labels");
        self
    }

    /// [Names](crate::Level::name) each community by the commonest values of an attribute, in place
    /// of any known labels, and changes nothing else. Nodes that the graph lacks are skipped.
    pub fn annotate<'id>(
        mut self,
        values: impl IntoIterator<Item = (I::Id<'id>, impl Display)>,
    ) -> Self
    where
        I: 'id,
    {
        self.settings.goal.annotation = self.marks(values, false, "the annotation");
        self
    }

    /// Continues an `earlier` result on a graph that has changed. Nodes are matched by how their ids
    /// display, so it may be one that was loaded from a file.
    ///
    /// The best level, and that of [`max_size`](Self::max_size), keep their communities and labels
    /// unless the graph has really changed. The result lists the [changes](Clustering::changes).
    ///
    /// ```
    /// let cliques = (0..40).flat_map(|a| (a + 1..a / 5 * 5 + 5).map(move |b| (a, b)));
    /// let graph = lmra::Graph::from_edges(cliques.chain((0..8).map(|k| (5 * k, (5 * k + 6) % 40))))?;
    /// let monday = lmra::cluster(&graph).run()?;
    ///
    /// let mut edited = graph.to_builder();
    /// edited.add_edge(39, 40)?;
    /// let graph = edited.build()?;
    /// let tuesday = lmra::cluster(&graph).previous(&monday).run()?;
    /// assert_eq!(tuesday.best().labels()[..40], *monday.best().labels());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn previous<K: Clone + Display>(self, earlier: &Clustering<K>) -> Self
    where
        I::Id<'a>: Display,
    {
        let nodes = 0..self.task.graph.node_count() as u32;
        let indices: HashMap<_, _> = nodes.map(|it| (self.id(it).to_string(), it)).collect();
        let places = earlier.scan().nodes().map(|id| indices.get(&id.to_string()).copied());
        self.previous_at(earlier, &Vec::from_iter(places))
    }

    /// As [`previous`](Self::previous), with a function that gives the present id of each earlier
    /// node, or `None` if it is gone.
    pub fn previous_by<'id, K: Clone>(
        self,
        earlier: &Clustering<K>,
        mut present: impl FnMut(K) -> Option<I::Id<'id>>,
    ) -> Self
    where
        I: 'id,
    {
        let places = earlier.scan().nodes().map(|id| self.task.graph.ids().index(present(id)?));
        let places = Vec::from_iter(places);
        self.previous_at(earlier, &places)
    }

    fn previous_at<K>(mut self, earlier: &Clustering<K>, places: &[Option<u32>]) -> Self {
        let node_count = self.task.graph.node_count();
        if node_count > 0 && !places.is_empty() && places.iter().all(Option::is_none) {
            self.settings.misfit.get_or_insert(Misfit::Empty("the previous result"));
        }
        self.settings.goal.previous = Some(Previous::new(earlier, places, node_count));
        self
    }

    fn marks<'id>(
        &mut self,
        given: impl IntoIterator<Item = (I::Id<'id>, impl Display)>,
        is_strict: bool,
        what: &'static str,
    ) -> Option<Arc<Marks>>
    where
        I: 'id,
    {
        let (graph, misfit) = (self.task.graph, &mut self.settings.misfit);
        let mut values = vec![None; graph.node_count()];
        for (id, value) in given {
            let value = value.to_string();
            match graph.ids().index(id).map(|index| &mut values[index as usize]) {
                Some(Some(other)) if *other != value => {
                    misfit.get_or_insert_with(|| Misfit::Twice(format!("{id:?}")));
                }
                Some(place) => *place = Some(value),
                None if is_strict => {
                    misfit.get_or_insert_with(|| Misfit::Stranger(format!("{id:?}")));
                }
                None => {}
            }
        }
        if values.iter().all(Option::is_none) {
            misfit.get_or_insert(Misfit::Empty(what));
            return None;
        }
        Some(Arc::new(Marks::new(&values)))
    }
}
