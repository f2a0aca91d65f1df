//! Files of pairs of little-endian 32-bit numbers: a graph's edges, or two labels per node.
//! A graph's weights are little-endian `f64` in a file of their own.

use std::fs::{self, File};
use std::io::{BufWriter, Write};

use anyhow::{Context, Result};

pub fn read(path: &str) -> Result<Vec<(u32, u32)>> {
    let bytes = fs::read(path).with_context(|| format!("cannot read {path}"))?;
    let pairs = bytes.as_chunks().0.as_chunks().0.iter();
    Ok(pairs.map(|&[a, b]| (u32::from_le_bytes(a), u32::from_le_bytes(b))).collect())
}

pub fn read_weights(path: Option<&&str>) -> Result<Option<Vec<f64>>> {
    let Some(path) = path else { return Ok(None) };
    let bytes = fs::read(path).with_context(|| format!("cannot read {path}"))?;
    Ok(Some(bytes.as_chunks().0.iter().map(|&weight| f64::from_le_bytes(weight)).collect()))
}

pub fn write(pairs: impl Iterator<Item = (u32, u32)>, path: &str) -> Result<()> {
    write_whole(path, |file| {
        pairs.flat_map(|(a, b)| [a, b]).try_for_each(|number| file.write_all(&number.to_le_bytes()))
    })
}

pub fn write_text(pairs: &[(u32, u32)], weights: Option<Vec<f64>>, path: &str) -> Result<()> {
    let mut weights = weights.into_iter().flatten();
    write_whole(path, |file| {
        pairs.iter().try_for_each(|(a, b)| match weights.next() {
            Some(weight) => writeln!(file, "{a} {b} {weight}"),
            None => writeln!(file, "{a} {b}"),
        })
    })
}

/// Files are kept between runs, so an interrupted run must not leave half of one.
fn write_whole(
    path: &str,
    fill: impl FnOnce(&mut BufWriter<File>) -> std::io::Result<()>,
) -> Result<()> {
    let unfinished = format!("{path}.part");
    let mut file = BufWriter::new(File::create(&unfinished)?);
    fill(&mut file)?;
    file.flush()?;
    Ok(fs::rename(unfinished, path)?)
}
