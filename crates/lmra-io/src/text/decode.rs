//! From bytes, perhaps compressed, to UTF-8.

use std::io::{self, BufReader, Cursor, Read};

use super::binary;
use super::encoding::Transcoder;
use super::gzip::Gunzip;
use crate::Description;
use crate::error::{Problem, Result};

const CHUNK_BYTES: u64 = 1 << 16;
const GZIP: &[u8] = b"\x1f\x8b";

pub(super) struct Decoder<'a> {
    reader: Box<dyn Read + 'a>,
    bytes: Vec<u8>,
    gzip: bool,
    transcoder: Transcoder,
}

impl<'a> Decoder<'a> {
    pub(super) fn new(mut reader: Box<dyn Read + 'a>, label: Option<&str>) -> Result<Self> {
        let mut bytes = Vec::new();
        read_chunk(&mut reader, &mut bytes, false)?;
        let gzip = bytes.starts_with(GZIP);
        if gzip {
            let packed = Cursor::new(std::mem::take(&mut bytes)).chain(reader);
            reader = Box::new(Gunzip::new(BufReader::with_capacity(CHUNK_BYTES as usize, packed)));
            read_chunk(&mut reader, &mut bytes, true)?;
        }
        binary::refuse(&bytes)?;
        let transcoder = Transcoder::new(&mut bytes, label)?;
        Ok(Self { reader, bytes, gzip, transcoder })
    }

    /// Appends the next piece of text to `out`; returns whether more may follow.
    /// After an error, `out` ends where the fault lies.
    pub(super) fn decode(&mut self, out: &mut String) -> Result<bool> {
        let more = read_chunk(&mut self.reader, &mut self.bytes, self.gzip)? > 0;
        let used = self.transcoder.decode(&self.bytes, out, more)?;
        self.bytes.drain(..used);
        Ok(more)
    }

    pub(super) fn describe(&self, description: &mut Description) {
        description.gzip = self.gzip;
        self.transcoder.describe(description);
    }
}

fn read_chunk(reader: &mut dyn Read, bytes: &mut Vec<u8>, gzip: bool) -> Result<usize> {
    reader.take(CHUNK_BYTES).read_to_end(bytes).map_err(|error| match error.kind() {
        io::ErrorKind::UnexpectedEof | io::ErrorKind::InvalidInput | io::ErrorKind::InvalidData
            if gzip =>
        {
            Problem::new(format_args!("the gzip data is damaged or cut short ({error})"))
        }
        _ => error.into(),
    })
}
