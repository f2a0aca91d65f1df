//! The fast path for lines such as `17 2048`, of which the largest files consist.

use lmra_graph::Names;

use crate::error::Result;
use crate::graph::sink::Sink;
use crate::text::Text;

const UNSEEN: u32 = u32::MAX;
/// Lines are parsed in batches, so that the look-ups' cache misses overlap.
const BATCH: usize = 256;

/// Reads lines that hold two plain numbers and nothing else.
pub(super) struct NumeralPairs {
    delimiters: [u8; 2],
    /// The index of each node, by the number that names it.
    indices: Vec<u32>,
    batch: Vec<[u32; 2]>,
}

impl NumeralPairs {
    pub(super) fn new(delimiter: u8) -> Self {
        let delimiters = [delimiter, if delimiter == b' ' { b'\t' } else { delimiter }];
        Self { delimiters, indices: Vec::new(), batch: Vec::with_capacity(BATCH) }
    }

    /// Reads up to the first line that is of another kind, or not wholly in the window.
    pub(super) fn read(&mut self, text: &mut Text<'_>, sink: &mut Sink) -> Result<()> {
        let window = text.window().as_bytes();
        let (mut rest, mut line) = (window, text.line());
        loop {
            self.batch.clear();
            while let Some((pair, after)) = self.pair(rest).filter(|_| self.batch.len() < BATCH) {
                self.batch.push(pair);
                rest = after;
            }
            // The table stays in proportion to the input, however large the numbers are.
            let room = (1 << 20) + sink.records;
            for number in self.batch.as_flattened_mut() {
                *number = match self.indices.get(*number as usize) {
                    Some(&index) if index != UNSEEN => index,
                    _ => add_node(&mut self.indices, room, *number, &mut sink.ids)?,
                };
            }
            for &[source, target] in &self.batch {
                line += 1;
                sink.add(line, source, target, None)?;
            }
            if self.batch.len() < BATCH {
                text.consume(window.len() - rest.len());
                return Ok(());
            }
        }
    }

    #[inline]
    fn pair<'a>(&self, bytes: &'a [u8]) -> Option<([u32; 2], &'a [u8])> {
        let (source, rest) = numeral(bytes)?;
        let (gap, rest) = rest.split_first()?;
        let (target, rest) = numeral(rest).filter(|_| self.delimiters.contains(gap))?;
        let ([b'\n', rest @ ..] | [b' ', b'\n', rest @ ..]) = rest else { return None };
        Some(([source, target], rest))
    }
}

/// Splits off up to nine digits without a leading zero: `007` is a name of its own.
#[inline]
fn numeral(bytes: &[u8]) -> Option<(u32, &[u8])> {
    let (mut value, mut length) = (0, 0);
    while let Some(digit @ b'0'..=b'9') = bytes.get(length).filter(|_| length < 9) {
        value = value * 10 + u32::from(digit - b'0');
        length += 1;
    }
    (length == 1 || (length > 1 && bytes[0] != b'0')).then(|| (value, &bytes[length..]))
}

fn add_node(indices: &mut Vec<u32>, room: usize, number: u32, ids: &mut Names) -> Result<u32> {
    let index = ids.add(itoa::Buffer::new().format(number))?;
    let number = number as usize;
    if number < room {
        indices.resize(indices.len().max(number + 1), UNSEEN);
        indices[number] = index;
    }
    Ok(index)
}
