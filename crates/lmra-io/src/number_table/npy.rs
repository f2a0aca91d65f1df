//! NumPy's `.npy` arrays of real numbers.
//!
//! Their header is three values in a Python dictionary, for which the crates that read the format
//! bring a parser of Python.

use std::io::{self, BufReader, Read};

use lmra_core::Cancel;

use crate::error::{Problem, Result, check_cancel};
use crate::limits;

pub(super) const MAGIC: &[u8] = b"\x93NUMPY";
/// NumPy's own limit is 10,000.
const MOST_HEADER_BYTES: u64 = 1 << 16;

/// The number of columns, and the numbers row by row. An array of one dimension is one column.
pub(super) fn read(reader: impl Read, cancel: &Cancel) -> Result<(usize, Vec<f64>)> {
    let mut reader = BufReader::with_capacity(1 << 16, reader);
    let header = read_header(&mut reader)?;
    let (kind, [height, width]) = (Kind::parse(&header)?, shape(&header)?);
    let is_by_column = value_of(&header, "fortran_order")?.starts_with("True");
    // Memory grows with what is there, and not with what the header claims.
    let mut values = Vec::new();
    for place in 0..limits::check_numbers(height, width)? {
        let value = kind.read(&mut reader).map_err(cut_short)?;
        if !value.is_finite() {
            let (row, column) = if is_by_column {
                (place % height, place / height)
            } else {
                (place / width, place % width)
            };
            let fault = if value.is_nan() { "missing (NaN)" } else { "infinite" };
            return Err(Problem::new(format_args!("the value at [{row}, {column}] is {fault}"))
                .hint("fill it in, or drop its row"));
        }
        check_cancel(cancel)?;
        limits::reserve(&mut values, 1)?;
        values.push(value);
    }
    if is_by_column {
        let mut by_row = Vec::new();
        limits::reserve(&mut by_row, values.len())?;
        by_row
            .extend((0..values.len()).map(|place| values[place % width * height + place / width]));
        values = by_row;
    }
    Ok((width, values))
}

fn cut_short(error: io::Error) -> Problem {
    match error.kind() {
        io::ErrorKind::UnexpectedEof => Problem::new("the .npy file is cut short"),
        _ => error.into(),
    }
}

fn read_header(reader: &mut impl Read) -> Result<String> {
    let (mut start, mut length) = ([0; 8], [0; 8]);
    reader.read_exact(&mut start).map_err(cut_short)?;
    let version = start[MAGIC.len()];
    reader.read_exact(&mut length[..if version == 1 { 2 } else { 4 }]).map_err(cut_short)?;
    let length = u64::from_le_bytes(length);
    if !(1..=3).contains(&version) || length > MOST_HEADER_BYTES {
        return Err(Problem::new("the .npy file is damaged, or of an unknown version"));
    }
    let mut header = vec![0; length as usize];
    reader.read_exact(&mut header).map_err(cut_short)?;
    Ok(String::from_utf8_lossy(&header).replace('"', "'"))
}

/// The header from the value of `key` on.
fn value_of<'a>(header: &'a str, key: &str) -> Result<&'a str> {
    let value = header.split_once(&format!("'{key}':")).map(|parts| parts.1.trim_start());
    value.ok_or_else(|| Problem::expected(format_args!("a .npy header with {key:?}"), header))
}

fn shape(header: &str) -> Result<[usize; 2]> {
    let shape = value_of(header, "shape")?.split_inclusive(')').next().unwrap_or("");
    let lengths = shape.trim_matches(['(', ')']).split(',').map(str::trim);
    let lengths: Option<Vec<_>> =
        lengths.filter(|it| !it.is_empty()).map(|it| it.parse().ok()).collect();
    match lengths.as_deref() {
        Some(&[height]) => Ok([height, 1]),
        Some(&[height, width]) => Ok([height, width]),
        _ => Err(Problem::expected("an array of rows and columns", shape)
            .hint("reshape it to two dimensions")),
    }
}

/// A type such as `<f8`.
#[derive(Clone, Copy)]
struct Kind {
    is_big_endian: bool,
    letter: u8,
    bytes: usize,
}

impl Kind {
    fn parse(header: &str) -> Result<Self> {
        let value = value_of(header, "descr")?;
        let name = value.strip_prefix('\'').and_then(|it| it.split('\'').next()).unwrap_or(value);
        match *name.as_bytes() {
            [order, letter @ (b'i' | b'u' | b'b'), bytes @ (b'1' | b'2' | b'4' | b'8')]
            | [order, letter @ b'f', bytes @ (b'2' | b'4' | b'8')] => {
                Ok(Self { is_big_endian: order == b'>', letter, bytes: (bytes - b'0').into() })
            }
            _ => Err(Problem::expected("an array of real numbers", name)
                .hint("drop any text, and save it with astype(float)")),
        }
    }

    #[inline]
    fn read(self, reader: &mut impl Read) -> io::Result<f64> {
        let mut bytes = [0; 8];
        reader.read_exact(&mut bytes[..self.bytes])?;
        if self.is_big_endian {
            bytes[..self.bytes].reverse();
        }
        let (bits, spare) = (u64::from_le_bytes(bytes), 64 - 8 * self.bytes);
        Ok(match (self.letter, self.bytes) {
            (b'f', 8) => f64::from_bits(bits),
            (b'f', 4) => f32::from_bits(bits as u32).into(),
            (b'f', _) => from_half(bits as u16),
            (b'i', _) => ((bits << spare) as i64 >> spare) as f64,
            _ => bits as f64,
        })
    }
}

/// Half precision has a sign, 5 bits of exponent and 10 of fraction.
fn from_half(bits: u16) -> f64 {
    let (exponent, fraction) = (bits >> 10 & 0x1f, f64::from(bits & 0x3ff));
    let size = match exponent {
        0 => fraction / f64::from(1 << 24),
        0x1f if fraction == 0.0 => f64::INFINITY,
        0x1f => f64::NAN,
        _ => (1024.0 + fraction) * f64::from(1 << exponent) / f64::from(1 << 25),
    };
    if bits >> 15 == 1 { -size } else { size }
}
