//! `lmra timeline`

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use clap::Args;
use lmra::io::{ContactFile, ReadOptions, TimeUnit};
use lmra::output::Output;
use lmra::{NamedTimelineBuilder, Scan, Window};

use super::{Context, find_names};
use crate::failure::Outcome;
use crate::flags::{ChanceFlags, EdgeFlags, ModelChoice, SolverFlags, SweepFlags, With, values};
use crate::terminal::{self, Activity};
use crate::{files, text};

const EXAMPLES: &str = "\
Examples:
  lmra timeline school.tij.gz --window 3600 --track 1558
  lmra timeline mail.csv --window 7d --duplicates sum --track Alice --out results";

#[derive(Args, Debug)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
pub(super) struct Timeline {
    /// Rows of `time u v [weight]`, where a time is a number or an ISO date; - is standard input
    contacts: PathBuf,
    /// The length of a window, such as 15min, 1h or 7d; or a number in the unit of the times
    #[arg(long, value_name = "W", allow_hyphen_values = true, value_parser = values::duration)]
    window: values::Duration,
    /// Windows start at this time, plus or minus whole windows
    #[arg(long, value_name = "TIME", default_value = "0", allow_hyphen_values = true)]
    #[arg(value_parser = values::time)]
    origin: f64,
    /// Follow this node's community from window to window; repeatable
    #[arg(long, value_name = "NODE")]
    track: Vec<String>,
    /// Write the report, JSON, tables and plots here
    #[arg(long, value_name = "DIR", value_parser = values::output_path())]
    out: Option<PathBuf>,
    #[command(flatten)]
    sweep: SweepFlags,
    #[command(flatten)]
    solver: SolverFlags,
    #[command(flatten)]
    chance: ChanceFlags,
    #[command(flatten)]
    reading: EdgeFlags,
    /// The column of times
    #[arg(long, value_name = "COLUMN")]
    time_column: Option<String>,
    /// What numeric times count. --window and --origin are then in seconds
    #[arg(long, value_name = "UNIT", ignore_case = true)]
    #[arg(value_parser = values::one_of(TimeUnit::ALL.iter().map(|&unit| (unit.name(), unit))))]
    time_unit: Option<TimeUnit>,
    /// How to read a date such as 01/02/2024
    #[arg(long, value_name = "ORDER", ignore_case = true)]
    #[arg(value_parser = values::one_of([("day-first", true), ("month-first", false)]))]
    date_order: Option<bool>,
}

impl Timeline {
    pub(super) fn run(&self, context: &Context<'_>) -> Outcome {
        self.sweep.check()?;
        self.solver.check()?;
        self.chance.check()?;
        files::check_folder(self.out.as_deref(), Some(&self.contacts))?;
        let file = self.read()?;
        let tracked = find_names(file.names(), &self.track)?;

        let activity = Activity::bar("scanning");
        let timeline = (self.builder(&file, context).track(tracked))
            .progress(|done, planned| activity.show(done, planned, "windows"))
            .run()?;
        activity.finish();

        let output = self.solver.record(Output::from(&timeline), self.models(&timeline));
        let output = self
            .chance
            .record(output)
            .title(files::title(file.description()))
            .dates(file.has_dates())
            .setting("window", self.window.length)
            .setting("replicas", self.sweep.replicas)
            .setting("seed", context.seed);
        context.write_folder(&output, self.out.as_deref())?;
        context.print(&output, || text::timeline(&timeline, file.has_dates()))?;
        terminal::note(by_window(timeline.windows(), |scan| {
            scan.chosen_model().map(|(model, reason)| text::chosen_model(model, reason))
        }));
        terminal::note(by_window(timeline.windows(), |scan| scan.advice().map(str::to_owned)));
        Ok(())
    }

    /// The models that were used: `auto` chooses for each window.
    fn models(&self, timeline: &lmra::Timeline<&str>) -> String {
        if let ModelChoice::Given(model) = self.solver.model {
            return model.to_string();
        }
        let chosen = timeline.windows().iter().filter_map(|it| Some(it.scan()?.chosen_model()?.0));
        Vec::from_iter(BTreeSet::from_iter(chosen)).join(", ")
    }

    fn read(&self) -> Outcome<ContactFile> {
        let options = self
            .reading
            .options()
            .with(self.time_column.as_ref(), ReadOptions::time_column)
            .with(self.time_unit, ReadOptions::time_unit)
            .with(self.window.has_unit.then_some(self.window.length), ReadOptions::window_seconds)
            .with(self.date_order, ReadOptions::day_first);
        let read = || options.read_contacts(files::input(&self.contacts));
        let file = terminal::while_busy("reading", read)?;
        let nodes = text::counted(file.names().len(), "node");
        files::announce(format_args!("{}, {nodes}", file.description()), file.description());
        Ok(file)
    }

    fn builder<'a>(
        &self,
        file: &'a ContactFile,
        context: &Context<'_>,
    ) -> NamedTimelineBuilder<'a> {
        let builder = self.sweep.apply(context.apply(lmra::timeline_of(file, self.window.length)));
        self.chance
            .apply(self.solver.apply(builder))
            .origin(self.origin)
            .directed(self.reading.directed)
            .with(self.reading.duplicates, NamedTimelineBuilder::duplicates)
    }
}

/// Each remark once, with the number of windows that it is for.
fn by_window(
    windows: &[Window<&str>],
    remark: impl Fn(&Scan<&str>) -> Option<String>,
) -> impl Iterator<Item = String> {
    let mut counts = BTreeMap::new();
    for remark in windows.iter().filter_map(|window| remark(window.scan()?)) {
        *counts.entry(remark).or_insert(0) += 1;
    }
    counts
        .into_iter()
        .map(|(remark, count)| format!("for {}: {remark}", text::counted(count, "window")))
}
