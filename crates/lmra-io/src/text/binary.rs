//! Files that are not text, by their first bytes.

use crate::advice::measurements_hint;
use crate::error::{Problem, Result};

const UNPACK: &str = "unpack it first, or compress it with gzip";
const EXPORT: &str = "save it as CSV";
const EXPORT_GRAPH: &str = "save it as GraphML or CSV";
const NUMPY: &str = "save a graph's matrix with numpy.savetxt";

/// The first bytes, what they show, and what to do.
const SIGNATURES: [(&[u8], &str, &str); 26] = [
    (b"PK\x03\x04", "a zip archive or a workbook inside another archive", "unpack it first"),
    (b"\xd0\xcf\x11\xe0", "an old or encrypted Excel workbook", "save it as .xlsx or CSV"),
    (b"PK\x05\x06", "an empty zip archive", "pack the file again"),
    (b"\x1f\x8b", "gzip inside gzip", "unpack it once"),
    (b"PAR1\x15", "a Parquet file inside an archive", "unpack it first"),
    (b"ARROW1\0", "an Arrow or Feather file", EXPORT),
    (
        b"\x89HDF",
        "an HDF5 file, such as .h5ad",
        "in Python, open it with scanpy and call lmra.tl.cluster",
    ),
    (b"\x93NUMPY", "a NumPy .npy file", NUMPY),
    (b"\x80\x02", "a Python pickle", EXPORT_GRAPH),
    (b"\x80\x03", "a Python pickle", EXPORT_GRAPH),
    (b"\x80\x04", "a Python pickle", EXPORT_GRAPH),
    (b"\x80\x05", "a Python pickle", EXPORT_GRAPH),
    (b"X\n\0\0", "an R .rds file", EXPORT_GRAPH),
    (b"RDX2\n", "an R .RData file", EXPORT_GRAPH),
    (b"RDX3\n", "an R .RData file", EXPORT_GRAPH),
    (b"MATLAB 5.0 MAT", "a MATLAB file", EXPORT),
    (b"MATLAB 7.3 MAT", "a MATLAB file", EXPORT),
    (b"SQLite format 3\0", "an SQLite database", EXPORT),
    (b"\xe2\x9b\xbe gt", "a graph-tool file", EXPORT_GRAPH),
    (b"%PDF-", "a PDF document", EXPORT),
    (b"BZh91AY", "compressed with bzip2", UNPACK),
    (b"\xfd7zXZ", "compressed with xz", UNPACK),
    (b"\x28\xb5\x2f\xfd", "compressed with zstd", UNPACK),
    (b"7z\xbc\xaf", "a 7-Zip archive", UNPACK),
    (b"\xff\xfe\0\0", "UTF-32", "save it as UTF-8"),
    (b"\0\0\xfe\xff", "UTF-32", "save it as UTF-8"),
];

pub(super) fn refuse(bytes: &[u8]) -> Result<()> {
    if let Some((_, kind, hint)) = SIGNATURES.iter().find(|kind| bytes.starts_with(kind.0)) {
        let problem = Problem::new(format_args!("this is {kind}")).hint(hint);
        return Err(if *hint == NUMPY { problem.hint(measurements_hint()) } else { problem });
    } else if bytes.get(257..262) == Some(b"ustar") && bytes[..100].contains(&0) {
        return Err(Problem::new("this is a tar archive").hint("unpack it first"));
    }
    Ok(())
}
