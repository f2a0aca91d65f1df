//! Opening inputs, and checking before a long run that outputs can be written.

use std::fmt::Display;
use std::path::Path;
use std::{fs, io};

use lmra::io::{Description, GraphFile, Input, ReadOptions, prepare_file, prepare_folder};

use crate::failure::{Failure, Outcome};
use crate::terminal;

fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}

pub(crate) fn input(path: &Path) -> Input<'static> {
    match is_standard_input(path) {
        true => Input::stream("standard input", io::stdin().lock()),
        false => path.into(),
    }
}

pub(crate) fn check_one_standard_input<'a>(paths: impl IntoIterator<Item = &'a Path>) -> Outcome {
    match paths.into_iter().filter(|path| is_standard_input(path)).count() {
        0 | 1 => Ok(()),
        _ => Err(Failure::wrong_call("only one file can be \"-\", which is standard input")),
    }
}

/// Says on standard error what was read, and what was assumed.
pub(crate) fn announce(line: impl Display, description: &Description) {
    terminal::say(line);
    terminal::note(description.notices());
}

pub(crate) fn read_graph(input: Input<'_>, options: &ReadOptions) -> Outcome<GraphFile> {
    let file = terminal::while_busy("reading", || options.read_graph(input))?;
    announce(&file, file.description());
    Ok(file)
}

/// The names of the nodes that the user means, by their names, ids or labels.
pub(crate) fn find_nodes<'a>(file: &'a GraphFile, wanted: &[String]) -> Outcome<Vec<&'a str>> {
    let indices = wanted.iter().map(|name| file.find_node(name)).collect::<Result<Vec<_>, _>>()?;
    Ok(indices.into_iter().filter_map(|index| file.graph().id(index)).collect())
}

/// The input's name without its folder, which would tie a report to one machine.
pub(crate) fn title(description: &Description) -> String {
    let path = Path::new(description.file());
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}

pub(crate) fn check_folder(folder: Option<&Path>, input: Option<&Path>) -> Outcome {
    let Some(folder) = folder else { return Ok(()) };
    match input {
        Some(input) if lmra::output::would_overwrite(folder, input) => Err(overwritten(input)),
        // Reading is about to fail, and a mistyped name should leave no empty folder.
        Some(input) if !is_standard_input(input) && !input.exists() => Ok(()),
        _ => Ok(prepare_folder(folder).and_then(|()| prepare_file(folder.join("report.html")))?),
    }
}

pub(crate) fn check_file(path: &Path, input: Option<&Path>) -> Outcome {
    let is_target = |input: &&Path| match (fs::canonicalize(input), fs::canonicalize(path)) {
        (Ok(input), Ok(path)) => input == path && path.is_file(),
        _ => false,
    };
    if let Some(input) = input.filter(is_target) {
        return Err(overwritten(input));
    }
    if path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator) {
        return Err(Failure::failed(format_args!(
            "cannot write {}: it is a folder; name a file in it",
            path.display()
        )));
    }
    Ok(prepare_file(path)?)
}

/// Says that a name was changed in CSV, if one was.
pub(crate) fn note_guarded(name: Option<&str>) {
    terminal::note(name.map(|name| format!(
        "in CSV, names such as {name:?} have an apostrophe in front, so that no spreadsheet runs them; --raw-names leaves it out"
    )));
}

fn overwritten(input: &Path) -> Failure {
    Failure::wrong_call(format_args!(
        "the results would overwrite the input {}; choose another --out",
        input.display()
    ))
}
