//! The lines of text that open every saved file, and say which scan it belongs to.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, BufRead};

use xxhash_rust::xxh64::xxh64;

const FORMAT_VERSION: u64 = 1;
const OPENING: &str = "lmra saved scan ";
/// The lines that are no settings.
pub(crate) const RESERVED_NAMES: [&str; 3] = ["checksum", "release", "solver"];
/// Far above any real header, so that a file of garbage is not read to its end.
const MAX_BYTES: u64 = 1 << 14;
/// The value of a setting that a header does not mention.
const UNSET: &str = "the default";

#[derive(Clone, Debug)]
pub(crate) struct Header {
    pub(crate) release: String,
    /// Changes when the solver's solutions do.
    pub(crate) solver: String,
    /// The graph, and the settings that decide which solves are made.
    pub(crate) scan: BTreeMap<String, String>,
}

/// What a file starts with.
pub(crate) enum Opening {
    Intact { header: Header, checksum: u64 },
    UnknownFormat(u64),
    Damaged,
}

impl Header {
    /// The text, and the checksum with which it ends.
    pub(crate) fn encode(&self) -> (String, u64) {
        let Self { release, solver, scan } = self;
        let mut text = format!("{OPENING}{FORMAT_VERSION}\nrelease: {release}\nsolver: {solver}\n");
        text.extend(scan.iter().map(|(name, value)| format!("{name}: {value}\n")));
        let checksum = xxh64(text.as_bytes(), 0);
        (text + &last_line(checksum), checksum)
    }

    /// Reads to the end of an intact header, and no further.
    pub(crate) fn read(file: impl BufRead) -> io::Result<Opening> {
        let (mut file, mut bytes) = (file.take(MAX_BYTES), Vec::new());
        file.read_until(b'\n', &mut bytes)?;
        match version(&bytes) {
            Some(FORMAT_VERSION) => {}
            Some(other) => return Ok(Opening::UnknownFormat(other)),
            None => return Ok(Opening::Damaged),
        }
        loop {
            let start = bytes.len();
            if file.read_until(b'\n', &mut bytes)? == 0 {
                return Ok(Opening::Damaged);
            }
            let (body, line) = bytes.split_at(start);
            if line.starts_with(b"checksum: ") {
                let checksum = xxh64(body, 0);
                let header = Self::parse(body).filter(|_| line == last_line(checksum).as_bytes());
                let intact = |header| Opening::Intact { header, checksum };
                return Ok(header.map_or(Opening::Damaged, intact));
            }
        }
    }

    fn parse(body: &[u8]) -> Option<Self> {
        let field = |line: &str| {
            let (name, value) = line.split_once(": ")?;
            (!line.contains(char::is_control)).then(|| (name.to_owned(), value.to_owned()))
        };
        let lines = str::from_utf8(body).ok()?.lines().skip(1);
        let mut scan: BTreeMap<_, _> = lines.map(field).collect::<Option<_>>()?;
        Some(Self { release: scan.remove("release")?, solver: scan.remove("solver")?, scan })
    }

    /// Says how the scan of `saved` differs from this one, if it does.
    pub(crate) fn difference_from(&self, saved: &Self) -> Option<String> {
        let names: BTreeSet<_> = self.scan.keys().chain(saved.scan.keys()).collect();
        let differences: Vec<_> = (names.into_iter())
            .map(|name| (name, saved.value(name), self.value(name)))
            .filter(|(_, there, here)| there != here)
            .map(|(name, there, here)| format!("{name} is {there} there and {here} here"))
            .collect();
        (!differences.is_empty()).then(|| differences.join("; "))
    }

    fn value(&self, name: &str) -> &str {
        self.scan.get(name).map_or(UNSET, String::as_str)
    }
}

fn version(first_line: &[u8]) -> Option<u64> {
    str::from_utf8(first_line).ok()?.strip_prefix(OPENING)?.strip_suffix('\n')?.parse().ok()
}

fn last_line(checksum: u64) -> String {
    format!("checksum: {checksum:016x}\n")
}
