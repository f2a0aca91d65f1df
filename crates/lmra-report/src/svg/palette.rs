//! Colours that stay distinct under the common kinds of colour blindness.

pub(crate) const INK: &str = "#1c2430";
pub(crate) const MUTED: &str = "#5b6573";
pub(crate) const RULE: &str = "#b9c0c9";
pub(crate) const GRID: &str = "#e9ecf0";

// From the palette of Okabe and Ito.
pub(crate) const BLUE: &str = "#0072b2";
pub(crate) const VERMILION: &str = "#d55e00";
pub(crate) const ORANGE: &str = "#e69f00";
pub(crate) const CATEGORIES: [&str; 7] =
    [BLUE, ORANGE, "#009e73", "#cc79a7", "#56b4e9", VERMILION, "#3b3b3b"];

/// Brewer's yellow-green-blue, which darkens steadily and so also works in grey.
pub(crate) const ORDER: [&str; 9] = [
    "#ffffd9", "#edf8b1", "#c7e9b4", "#7fcdbb", "#41b6c4", "#1d91c0", "#225ea8", "#253494",
    "#081d58",
];

/// Tints of [`BLUE`], for a share that grows.
pub(crate) const SHARE: [&str; 4] = ["#cce3f0", "#8cc0dc", "#4d9cc9", BLUE];

/// The fill of a community in `family`, which is pale unless it is stable, and an ink to match.
pub(crate) fn family_colours(family: Option<u32>, is_stable: bool) -> (String, &'static str) {
    let base = family.map_or(RULE, |family| CATEGORIES[family as usize % CATEGORIES.len()]);
    let strength = if is_stable { 0.92 } else { 0.28 };
    let [red, green, blue] = [1, 3, 5].map(|at| {
        let full = u8::from_str_radix(&base[at..at + 2], 16).unwrap_or_default();
        (255.0 - strength * f64::from(255 - full)) as u8
    });
    let luma = 0.299 * f64::from(red) + 0.587 * f64::from(green) + 0.114 * f64::from(blue);
    (format!("#{red:02x}{green:02x}{blue:02x}"), if luma < 140.0 { "#fff" } else { INK })
}
