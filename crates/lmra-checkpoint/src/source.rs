//! Reading one saved file, on disk or in memory.

use std::fs::File;
use std::io::{self, BufReader, Cursor, ErrorKind, Read, Seek, SeekFrom};
use std::path::Path;
use std::sync::Arc;

use crate::SavedError;
use crate::error::unreadable;
use crate::header::{Header, Opening};
use crate::record::{self, HEAD, Key};

#[derive(Clone, Debug)]
pub(crate) enum Source {
    File(Arc<Path>),
    Bytes(Arc<[u8]>),
}

trait Stream: Read + Seek {}

impl<T: Read + Seek> Stream for T {}

/// A file whose header is intact, open at its first record.
pub(crate) struct SavedFile {
    pub(crate) header: Header,
    source: Source,
    reader: BufReader<Box<dyn Stream>>,
    salt: u64,
}

/// Where one record is.
#[derive(Clone, Debug)]
pub(crate) struct Place {
    pub(crate) key: Key,
    source: Source,
    salt: u64,
    offset: u64,
    length: usize,
}

impl Source {
    fn stream(&self) -> io::Result<Box<dyn Stream>> {
        Ok(match self {
            Self::File(path) => Box::new(File::open(path)?),
            Self::Bytes(bytes) => Box::new(Cursor::new(Arc::clone(bytes))),
        })
    }

    /// `None` if the file is gone or its header is damaged; an error if it is not of `scan`.
    /// Errors call it `name`, in `folder`.
    pub(crate) fn open_for(
        self,
        scan: &Header,
        name: &Path,
        folder: &Path,
    ) -> Result<Option<SavedFile>, SavedError> {
        let mut reader = match self.stream() {
            Err(error) if error.kind() == ErrorKind::NotFound => return Ok(None),
            stream => BufReader::new(stream.map_err(unreadable(name))?),
        };
        match Header::read(&mut reader).map_err(unreadable(name))? {
            Opening::Damaged => Ok(None),
            Opening::UnknownFormat(version) => {
                Err(SavedError::UnknownFormat { path: name.to_owned(), version })
            }
            Opening::Intact { header, checksum } => match scan.difference_from(&header) {
                Some(difference) => {
                    Err(SavedError::OtherScan { folder: folder.into(), difference })
                }
                None => Ok(Some(SavedFile { header, source: self, reader, salt: checksum })),
            },
        }
    }
}

impl SavedFile {
    /// Reads only the records' heads, up to the first that cannot be one.
    pub(crate) fn places(&mut self) -> io::Result<Vec<Place>> {
        let mut offset = self.reader.stream_position()?;
        let end = self.reader.seek(SeekFrom::End(0))?;
        self.reader.seek(SeekFrom::Start(offset))?;
        let (mut places, mut head) = (Vec::new(), [0; HEAD]);
        while let Some(room) = end.checked_sub(offset + HEAD as u64) {
            self.reader.read_exact(&mut head)?;
            let Some((key, rest)) = record::decode_head(&head, room) else { break };
            let (source, length) = (self.source.clone(), HEAD + rest);
            places.push(Place { key, source, salt: self.salt, offset, length });
            offset += length as u64;
            self.reader.seek_relative(rest as i64)?;
        }
        Ok(places)
    }
}

impl Place {
    /// The record without its checksum, if it is intact.
    pub(crate) fn read(&self) -> Option<Vec<u8>> {
        let (mut stream, mut bytes) = (self.source.stream().ok()?, vec![0; self.length]);
        stream.seek(SeekFrom::Start(self.offset)).ok()?;
        stream.read_exact(&mut bytes).ok()?;
        record::verified(bytes, self.salt)
    }
}
