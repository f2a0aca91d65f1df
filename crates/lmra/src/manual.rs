//! Runs the Rust snippets of the repository's manual as tests.

macro_rules! pages {
    ($($name:ident: $path:literal,)*) => {$(
        #[doc = include_str!(concat!("../../../", $path))]
        mod $name {}
    )*};
}

pages! {
    readme: "README.md",
    architecture: "docs/architecture.md",
    command_line: "docs/command-line.md",
    input_formats: "docs/input-formats.md",
    long_runs: "docs/long-runs.md",
    method: "docs/method.md",
    performance: "docs/performance.md",
    reading_a_result: "docs/reading-a-result.md",
    reproduction: "docs/reproduction.md",
    solvers: "docs/solvers.md",
    tutorial: "docs/tutorial.md",
    writing_a_solver: "docs/writing-a-solver.md",
}
