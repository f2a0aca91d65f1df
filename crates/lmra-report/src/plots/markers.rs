//! The signs for nodes, and the key to them.

use maud::{Markup, html};

use crate::svg::palette::{Look, MUTED};
use crate::svg::{Canvas, FULL_WIDTH, fitted, label_width, px};
use crate::text::counted;

const KEY_COLUMNS: usize = 5;
const MOST_IN_KEY: usize = 20;
const KEY_LINE: f64 = 18.0;

/// A community, as a drawing of the graph shows it.
pub(super) struct Group {
    pub(super) members: Vec<u32>,
    pub(super) look: Look,
    pub(super) is_stable: bool,
    pub(super) id: Option<usize>,
    /// Its label and the words after that, if it is to be in the key.
    pub(super) entry: Option<(u32, String)>,
}

impl Group {
    /// Paints `markers`, and tells the page's script whose they are.
    pub(super) fn painted(&self, markers: Markup) -> Markup {
        let outline = if self.is_stable { "#fff" } else { self.look.colour() };
        html! { g data-id=[self.id] fill=(self.look.paint(self.is_stable).0) stroke=(outline) { (markers) } }
    }

    /// Few colours are safe for all readers, so shapes tell further communities apart.
    pub(super) fn marker(&self, (x, y): (f64, f64), r: f64, title: Markup) -> Markup {
        let corners: &[(f64, f64)] = match self.look.shape() {
            0 => return html! { circle cx=(x) cy=(y) r=(r) { (title) } },
            1 => &[(-0.9, -0.9), (0.9, -0.9), (0.9, 0.9), (-0.9, 0.9)],
            2 => &[(0.0, -1.3), (1.2, 0.9), (-1.2, 0.9)],
            3 => &[(0.0, -1.3), (1.3, 0.0), (0.0, 1.3), (-1.3, 0.0)],
            _ => &[(0.0, 1.3), (1.2, -0.9), (-1.2, -0.9)],
        };
        let points =
            corners.iter().map(|(dx, dy)| format!("{},{}", px(x + r * dx), px(y + r * dy)));
        html! { polygon points=(points.collect::<Vec<_>>().join(" ")) { (title) } }
    }
}

/// Draws the key to the first of `groups` below `top`, and returns its lower edge.
pub(super) fn draw_key(canvas: &mut Canvas, groups: &[Group], top: f64) -> f64 {
    let entries = Vec::from_iter(groups.iter().filter_map(|it| Some((it, it.entry.as_ref()?))));
    let shown = if entries.len() > MOST_IN_KEY { MOST_IN_KEY - 1 } else { entries.len() };
    let width = FULL_WIDTH / KEY_COLUMNS as f64;
    let place = |at: usize| {
        (
            14.0 + width * (at % KEY_COLUMNS) as f64,
            top + KEY_LINE * (0.5 + (at / KEY_COLUMNS) as f64),
        )
    };
    for (at, (group, (label, words))) in entries[..shown].iter().enumerate() {
        let (x, y) = place(at);
        let words = fitted(words, width - 30.0 - label_width(&label.to_string()));
        canvas.add(group.painted(group.marker((x, y), 5.5, html! {})));
        canvas.add(html! {
            text x=(x + 11.0) y=(y + 4.0) font-size="11" { tspan font-weight="bold" { (label) } " " (words) }
        });
    }
    if shown < entries.len() {
        let ((x, y), rest) = (place(shown), counted(entries.len() - shown, "smaller community"));
        canvas.add(
            html! { text x=(x - 5.0) y=(y + 4.0) font-size="11" fill=(MUTED) { "and " (rest) } },
        );
    }
    top + KEY_LINE * entries.len().min(MOST_IN_KEY).div_ceil(KEY_COLUMNS) as f64
}
