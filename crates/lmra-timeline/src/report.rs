//! Handing a timeline to the report.

use std::fmt::Display;

use lmra_multires::{Community, Scan};

use crate::{Timeline, Window};

impl<K: Clone + Display> Timeline<K> {
    /// The windows as [`Report::of_timeline`](lmra_report::Report::of_timeline) takes them.
    pub fn report_windows(&self) -> Vec<lmra_report::Window> {
        self.windows().iter().map(describe).collect()
    }
}

fn describe<K: Clone + Display>(window: &Window<K>) -> lmra_report::Window {
    let mut described = lmra_report::Window::new(window.start(), window.end(), window.node_count());
    described = described.null_models(window.scan().map_or(&[][..], Scan::null_models));
    for scale in window.scales() {
        let count = scale.partition().sizes().into_iter().filter(|&size| size > 1).count();
        described = described.scale(scale.resolution(), count, scale.score());
    }
    for sighting in window.tracked().filter(|sighting| sighting.is_present()) {
        let members = sighting.community().into_iter().flat_map(Community::nodes);
        described = described.community(sighting.node(), members);
        if let Some(change) = sighting.change() {
            described = described.change(sighting.node(), change.cvi(), change.cnmi());
        }
    }
    described
}
