//! The input of a timeline's report.

use std::collections::{BTreeSet, HashSet};
use std::fmt::Display;

use crate::dates::{date, date_after};
use crate::text::{clean, precise};

/// What was found in one span of a changing network, for
/// [`Report::of_timeline`](crate::Report::of_timeline).
///
/// ```
/// use lmra_report::{Report, Window};
///
/// let morning = Window::new(9.0, 12.0, 40).scale(0.3, 4, 0.9).community("Ann", ["Ann", "Bo"]);
/// let noon = Window::new(12.0, 15.0, 25).community("Ann", ["Ann", "Cy"]).change("Ann", 0.2, 0.4);
/// let plots = Report::of_timeline(&[morning, noon]).plots();
/// assert_eq!(plots[1].file_name(), "node-1-ann.svg");
/// ```
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Window {
    pub(crate) start: f64,
    pub(crate) end: f64,
    pub(crate) node_count: usize,
    pub(crate) scales: Vec<WindowScale>,
    communities: Vec<(String, Vec<String>)>,
    changes: Vec<(String, Change)>,
    null_models: Option<Vec<String>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct WindowScale {
    pub(crate) resolution: f64,
    pub(crate) community_count: usize,
    pub(crate) score: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Change {
    pub(crate) cvi: f64,
    pub(crate) cnmi: f64,
}

impl Window {
    /// A window from time `start` to `end`, in which `node_count` nodes are active.
    pub fn new(start: f64, end: f64, node_count: usize) -> Self {
        let (scales, communities, changes) = Default::default();
        Self { start, end, node_count, scales, communities, changes, null_models: None }
    }

    /// Says which null models the window's communities were tested against, if any.
    pub fn null_models(self, names: impl IntoIterator<Item = impl Display>) -> Self {
        Self { null_models: Some(names.into_iter().map(clean).collect()), ..self }
    }

    /// Adds a scale, with its number of communities of two nodes or more. Give the best first.
    pub fn scale(mut self, resolution: f64, community_count: usize, score: f64) -> Self {
        self.scales.push(WindowScale { resolution, community_count, score });
        self
    }

    /// Gives the community of a tracked `node` that is active in this window.
    /// With no `members`, the node has no stable community.
    pub fn community(
        mut self,
        node: impl Display,
        members: impl IntoIterator<Item = impl Display>,
    ) -> Self {
        self.communities.push((clean(node), members.into_iter().map(clean).collect()));
        self
    }

    /// Says how the community of a tracked `node` compares with that of the previous window.
    pub fn change(mut self, node: impl Display, cvi: f64, cnmi: f64) -> Self {
        self.changes.push((clean(node), Change { cvi, cnmi }));
        self
    }

    pub(crate) fn middle(&self) -> f64 {
        self.start.midpoint(self.end)
    }

    pub(crate) fn community_of(&self, node: &str) -> Option<&[String]> {
        self.communities.iter().find(|entry| entry.0 == node).map(|entry| &entry.1[..])
    }

    pub(crate) fn change_of(&self, node: &str) -> Option<Change> {
        self.changes.iter().find(|entry| entry.0 == node).map(|entry| entry.1)
    }
}

/// All windows, and how to write their times.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Timeline<'a> {
    pub(crate) windows: &'a [Window],
    pub(crate) has_dates: bool,
}

impl<'a> Timeline<'a> {
    /// The tracked nodes, in order of first appearance.
    pub(crate) fn tracked_nodes(self) -> Vec<&'a str> {
        let mut seen = HashSet::new();
        let mentions = self.windows.iter().flat_map(|window| &window.communities);
        mentions.map(|entry| entry.0.as_str()).filter(|&node| seen.insert(node)).collect()
    }

    /// Those of any window, in order of name; `None` if no window says.
    pub(crate) fn null_models(self) -> Option<Vec<String>> {
        let stated: Vec<_> = self.windows.iter().filter_map(|it| it.null_models.as_ref()).collect();
        let names: BTreeSet<_> = stated.iter().copied().flatten().cloned().collect();
        (!stated.is_empty()).then(|| names.into_iter().collect())
    }

    /// As in `9 to 12`.
    pub(crate) fn span(self, window: &Window) -> String {
        let Window { start, end, .. } = *window;
        match self.has_dates {
            true => format!("{} to {}", date(start), date_after(start, end)),
            false => format!("{} to {}", precise(start), precise(end)),
        }
    }

    pub(crate) fn time_label(self) -> &'static str {
        if self.has_dates { "Time (UTC)" } else { "Time" }
    }
}
