//! Data for the page's scripts. `assets/index.js` reads it.

use std::io::{self, Write};

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use flate2::Compression;
use flate2::write::ZlibEncoder;
use maud::{Markup, PreEscaped, html};
use serde::Serialize;

/// A node takes some bytes at the least, so that more than this many never fit.
pub(super) const MOST_NODES: usize = 3_000_000;
/// Longer JSON is compressed.
const MOST_PLAIN_BYTES: usize = 500_000;
/// More than this would keep a browser busy for seconds, however well it compresses.
const MOST_UNPACKED_BYTES: usize = 60_000_000;

/// A script element with `data`, and by what factor it is too large for `budget` bytes.
pub(super) fn embedded(data: &impl Serialize, budget: usize) -> (Markup, f64) {
    let json = serde_json::to_string(data).unwrap_or_default();
    let packed = (json.len() > MOST_PLAIN_BYTES).then(|| compressed(&json).ok()).flatten();
    let element = match packed {
        Some(bytes) => {
            html! { script #index type="application/zlib" { (BASE64_STANDARD.encode(bytes)) } }
        }
        // Without a "<", no name can end the element or open a comment in it.
        None => {
            html! { script #index type="application/json" { (PreEscaped(json.replace('<', "\\u003c"))) } }
        }
    };
    let excess = f64::max(
        element.0.len() as f64 / budget as f64,
        json.len() as f64 / MOST_UNPACKED_BYTES as f64,
    );
    (element, excess)
}

/// Keeps as many of the first `nodes` as should make up for an `excess`.
pub(super) fn shed(nodes: &mut Vec<u32>, excess: f64) {
    nodes.truncate((0.95 * nodes.len() as f64 / excess) as usize);
}

pub(super) fn hundredths(value: f64) -> u32 {
    (100.0 * value).round() as u32
}

fn compressed(text: &str) -> io::Result<Vec<u8>> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(text.as_bytes())?;
    encoder.finish()
}
