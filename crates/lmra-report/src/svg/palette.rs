//! Colours that stay distinct under the common kinds of colour blindness.

pub(crate) const INK: &str = "#1c2430";
pub(crate) const MUTED: &str = "#5b6573";
pub(crate) const RULE: &str = "#b9c0c9";
pub(crate) const GRID: &str = "#e9ecf0";

// From the palette of Okabe and Ito.
pub(crate) const BLUE: &str = "#0072b2";
pub(crate) const VERMILION: &str = "#d55e00";
pub(crate) const ORANGE: &str = "#e69f00";
/// Six of Okabe and Ito's, and four that differ from them in lightness too.
pub(crate) const CATEGORIES: [&str; 10] = [
    BLUE, ORANGE, "#009e73", "#cc79a7", "#56b4e9", VERMILION, "#332288", "#b5bd4c", "#882255",
    "#7a5230",
];

/// Brewer's yellow-green-blue, which darkens steadily and so also works in grey.
pub(crate) const ORDER: [&str; 9] = [
    "#ffffd9", "#edf8b1", "#c7e9b4", "#7fcdbb", "#41b6c4", "#1d91c0", "#225ea8", "#253494",
    "#081d58",
];

/// Tints of [`BLUE`], for a share that grows.
pub(crate) const SHARE: [&str; 4] = ["#cce3f0", "#8cc0dc", "#4d9cc9", BLUE];

/// A colour and a shape, by which a community is known.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Look(pub(crate) usize);

impl Look {
    pub(crate) const COLOURS: usize = CATEGORIES.len();
    const SHAPES: usize = 5;
    pub(crate) const COUNT: usize = Self::COLOURS * Self::SHAPES;

    pub(crate) fn colour(self) -> &'static str {
        CATEGORIES[self.0 % Self::COLOURS]
    }

    pub(crate) fn shape(self) -> usize {
        self.0 / Self::COLOURS % Self::SHAPES
    }

    /// The fill, which is pale unless the community is stable, and an ink to match.
    pub(crate) fn paint(self, is_stable: bool) -> (String, &'static str) {
        let strength = if is_stable { 1.0 } else { 0.22 };
        let [red, green, blue] = [1, 3, 5].map(|at| {
            let full = u8::from_str_radix(&self.colour()[at..at + 2], 16).unwrap_or_default();
            (255.0 - strength * f64::from(255 - full)) as u8
        });
        let luma = 0.299 * f64::from(red) + 0.587 * f64::from(green) + 0.114 * f64::from(blue);
        (format!("#{red:02x}{green:02x}{blue:02x}"), if luma < 100.0 { "#fff" } else { "#000" })
    }
}
