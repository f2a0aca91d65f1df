//! The page and the plots.

use std::fmt::Display;

use lmra_report::{Plot, Report};

use crate::{Output, Subject};

impl<K: Clone + Display> Output<'_, K> {
    /// The report, for a front end that shows it without writing a folder.
    #[doc(hidden)]
    pub fn page_and_plots(&self) -> (String, Vec<Plot>) {
        match self.subject {
            Subject::Clustering(found) => self.render(Report::of_clustering(found)),
            Subject::Scan(scan) => self.render(Report::of_scan(scan)),
            Subject::Local(scan) => self.render(Report::of_local(scan)),
            Subject::Timeline(timeline) => {
                self.render(Report::of_timeline(&timeline.report_windows()).dates(self.dates))
            }
        }
    }

    /// A clustering's tree alone, which costs far less than the page.
    #[doc(hidden)]
    pub fn tree_svg(&self) -> Option<String> {
        let Subject::Clustering(found) = self.subject else { return None };
        Report::of_clustering(found).tree_svg()
    }

    fn render<J>(&self, mut report: Report<'_, J>) -> (String, Vec<Plot>) {
        if let Some(title) = &self.title {
            report = report.title(title);
        }
        if let Some(graph) = &self.graph {
            report = report.graph(graph);
        }
        for (name, value) in &self.settings {
            report = report.note(label(name), value);
        }
        (report.html(), report.plots())
    }
}

/// `zero_moves` as `Zero moves`.
fn label(name: &str) -> String {
    let mut letters = name.chars().map(|letter| if letter == '_' { ' ' } else { letter });
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}
