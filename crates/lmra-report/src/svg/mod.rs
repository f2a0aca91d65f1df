//! A small SVG layer.
//!
//! It stands in for a plotting crate such as plotters, whose SVG has no subscripts, tooltips or
//! hatching, and spends an element on each cell of a heat map, which a page cannot afford.

mod axis;
mod canvas;
mod cells;
mod frame;
mod lines;
pub(crate) mod palette;
mod panels;

pub(crate) use axis::Axis;
pub(crate) use canvas::{Anchor, Canvas, px, text_width};
pub(crate) use cells::{paint_cells, thinned};
pub(crate) use frame::{Frame, Mark};
pub(crate) use lines::{fitted, label_width, wrapped};
pub(crate) use panels::{Panel, Point, Series, Stack};

/// The width of a figure that has the page to itself.
pub(crate) const FULL_WIDTH: f64 = 960.0;
/// The width of each of two figures side by side.
pub(crate) const HALF_WIDTH: f64 = 480.0;
