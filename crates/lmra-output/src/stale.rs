//! Removes what an earlier result left in a folder, and nothing else.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::Path;

use xxhash_rust::xxh64::Xxh64;

/// Lists the files last written, as lines of a checksum and a name.
pub(crate) const MANIFEST: &str = ".lmra-files";
/// Is there while a result is being written, and lists its files so far as the manifest would.
pub(crate) const INCOMPLETE: &str = "INCOMPLETE.txt";

pub(crate) fn mark_incomplete(folder: &Path) -> io::Result<()> {
    let mut file = File::options().create(true).append(true).open(folder.join(INCOMPLETE))?;
    file.write_all(
        b"lmra has not finished writing this folder, so its files may be from different runs.\n\
          Run it again. The new files so far:\n",
    )?;
    file.sync_all()
}

pub(crate) fn list_as_written(folder: &Path, name: &str) -> io::Result<()> {
    let mut file = File::options().append(true).open(folder.join(INCOMPLETE))?;
    write_manifest(&mut file, folder, &BTreeSet::from([name.to_owned()]))
}

/// The files in `folder` that lmra wrote, that nobody has changed since, and that are not `fresh`.
pub(crate) fn stale_files(folder: &Path, fresh: &BTreeSet<String>) -> Vec<String> {
    let manifest = fs::read_to_string(folder.join(MANIFEST)).ok();
    let unfinished = fs::read_to_string(folder.join(INCOMPLETE)).unwrap_or_default();
    let is_own = |name: &String| {
        let lines = manifest.iter().chain([&unfinished]).flat_map(|list| list.lines());
        let mut lines = lines.filter(|line| line.ends_with(name));
        lines.any(|line| entry(folder, name).is_ok_and(|entry| entry == line))
            || (manifest.is_none() && is_unlisted_result(folder, name))
    };
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let files = entries.filter(|entry| entry.file_type().is_ok_and(|kind| kind.is_file()));
    let names = files.filter_map(|entry| entry.file_name().into_string().ok());
    names.filter(|name| !fresh.contains(name)).filter(is_own).collect()
}

pub(crate) fn write_manifest(
    out: &mut dyn Write,
    folder: &Path,
    names: &BTreeSet<String>,
) -> io::Result<()> {
    let mut files = names.iter().filter(|name| folder.join(name).is_file());
    files.try_for_each(|name| writeln!(out, "{}", entry(folder, name)?))
}

fn entry(folder: &Path, name: &str) -> io::Result<String> {
    let (mut file, mut hash) = (BufReader::new(File::open(folder.join(name))?), Xxh64::new(0));
    while let bytes @ [_, ..] = file.fill_buf()? {
        hash.update(bytes);
        let length = bytes.len();
        file.consume(length);
    }
    Ok(format!("{:016x} {name}", hash.digest()))
}

/// Version 0.1 kept no manifest. Its files are known by their names together with their first bytes.
fn is_unlisted_result(folder: &Path, name: &str) -> bool {
    let Some((stem, extension)) = name.rsplit_once('.') else { return false };
    let is_numbered = |kind: &str| {
        stem.strip_prefix(kind).is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
    };
    let is_plot = ["global", "local-order", "network", "timeline"].contains(&stem)
        || is_numbered("network-")
        || is_numbered("node-");
    let mark = match (stem, extension) {
        (_, "svg") if is_plot => r##" font-size="12" fill="#1c2430"><rect "##,
        ("scan" | "local" | "timeline", "json") => r#"{"format_version":1,"settings":"#,
        ("communities", "graphml") => r#"attr.name="own_confidence""#,
        ("resolutions", "csv") => "gamma,energy,energy_std_dev,",
        ("scales" | "window-scales", "csv") => "scale,community_count,gamma,gamma_low,",
        ("communities" | "tracked-best", "csv") => "community,size,gamma,gamma_low,",
        ("own-communities", "csv") => "node,community,size,gamma_low,",
        ("memberships", "csv") => "node,scale_1",
        ("tracked-profiles", "csv") => "tracked,gamma,size,size_std_dev,",
        ("tracked-best-nodes", "csv") => "tracked,community,node\n",
        ("community-nodes", "csv") if folder.join("scan.json").is_file() => "community,node\n",
        ("windows", "csv") => "window,start,end,contact_count,",
        ("window-memberships", "csv") => "window,scale,node,community\n",
        ("tracked-windows" | "tracked-window-nodes", "csv") => "window,tracked,",
        _ => return false,
    };
    let mut start = Vec::new();
    let read =
        File::open(folder.join(name)).and_then(|file| file.take(8192).read_to_end(&mut start));
    read.is_ok() && String::from_utf8_lossy(&start).contains(mark)
}
