//! A drawing in progress. Lengths are in pixels, from the top left.

use maud::{Markup, PreEscaped, Render, html};

use super::palette::{INK, MUTED};

const FONT_SIZE: f64 = 12.0;

/// Which part of a text sits at its position.
#[derive(Clone, Copy)]
pub(crate) enum Anchor {
    Start,
    Middle,
    End,
}

#[derive(Default)]
pub(crate) struct Canvas {
    body: String,
}

impl Canvas {
    pub(crate) fn add(&mut self, markup: Markup) {
        self.body += &markup.0;
    }

    /// Puts all of `other` on top.
    pub(crate) fn cover_with(&mut self, other: Self) {
        self.body += &other.body;
    }

    pub(crate) fn line(&mut self, from: (f64, f64), to: (f64, f64), colour: &str) {
        self.add(html! { path d=(path_through([from, to])) stroke=(colour) {} });
    }

    pub(crate) fn rect(&mut self, (x, y): (f64, f64), (width, height): (f64, f64), fill: &str) {
        self.add(html! {
            rect x=(px(x)) y=(px(y)) width=(px(width)) height=(px(height)) fill=(fill) {}
        });
    }

    /// Writes `text` with the middle of its height at `y`.
    pub(crate) fn text(&mut self, (x, y): (f64, f64), anchor: Anchor, text: impl Render) {
        let anchor = match anchor {
            Anchor::Start => None,
            Anchor::Middle => Some("middle"),
            Anchor::End => Some("end"),
        };
        self.add(html! {
            text x=(px(x)) y=(px(y + FONT_SIZE / 3.0)) text-anchor=[anchor] { (text) }
        });
    }

    pub(crate) fn title(&mut self, title: &str) {
        self.add(html! { text x="6" y="19" font-size="13" font-weight="bold" { (title) } });
    }

    /// Writes a remark level with the title, ending at `right`.
    pub(crate) fn aside(&mut self, right: f64, remark: &str) {
        let remark = html! { tspan font-size="11" fill=(MUTED) { (remark) } };
        self.text((right, 15.0), Anchor::End, remark);
    }

    /// Writes `text` from bottom to top, centred on a point.
    pub(crate) fn upright_text(&mut self, (x, y): (f64, f64), text: impl Render) {
        let transform = format!("translate({} {}) rotate(-90)", px(x), px(y));
        self.add(html! { text transform=(transform) text-anchor="middle" { (text) } });
    }

    /// The finished SVG element. It has its own background, so that it reads on any page.
    pub(crate) fn finish(self, (width, height): (f64, f64), description: &str) -> Markup {
        let (width, height) = (width.ceil(), height.ceil());
        html! {
            svg xmlns="http://www.w3.org/2000/svg" width=(width) height=(height)
                viewBox={ "0 0 " (width) " " (height) } role="img" aria-label=(description)
                font-family="Helvetica, Arial, sans-serif" font-size=(FONT_SIZE) fill=(INK)
            {
                rect width=(width) height=(height) fill="#fff" {}
                (PreEscaped(self.body))
            }
        }
    }
}

/// Rounds a length, which keeps files small.
pub(crate) fn px(length: f64) -> f64 {
    (length * 10.0).round() / 10.0
}

/// Path data for straight lines through `points`.
pub(super) fn path_through(points: impl IntoIterator<Item = (f64, f64)>) -> String {
    let points: Vec<_> = points.into_iter().map(|(x, y)| format!("{} {}", px(x), px(y))).collect();
    format!("M{}", points.join(" "))
}

/// An estimate, since the font is the reader's.
pub(crate) fn text_width(text: &str) -> f64 {
    let ems = |letter| match letter {
        'i' | 'j' | 'l' | 't' | 'f' | 'r' | ' ' | '.' | ',' | ':' | '-' => 0.3,
        'm' | 'w' | 'M' | 'W' => 0.85,
        'A'..='Z' => 0.7,
        '\u{2e80}'.. => 1.0,
        _ => 0.56,
    };
    FONT_SIZE * text.chars().map(ems).sum::<f64>()
}
