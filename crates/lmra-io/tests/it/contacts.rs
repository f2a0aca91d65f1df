use lmra_io::{ReadOptions, TimeUnit};

use crate::common::*;

/// The rows as `time:source-target:weight`.
#[track_caller]
fn rows(options: ReadOptions, text: &str) -> String {
    let log = options.read_contacts(input(text)).unwrap();
    let names: Vec<_> = log.names().iter().collect();
    let rows = log.contacts().iter().map(|row| {
        format!(
            "{}:{}-{}:{}",
            row.time, names[row.source as usize], names[row.target as usize], row.weight
        )
    });
    rows.collect::<Vec<_>>().join(" ")
}

#[test]
fn the_time_comes_first_unless_a_header_or_an_option_says_otherwise() {
    assert_eq!(rows(options(), "20 a b\n40 a b 3\n"), "20:a-b:1 40:a-b:3");
    assert_eq!(rows(options(), "20\t1\t2\t1A\t1B\n"), "20:1-2:1");
    assert_eq!(rows(options(), "Weight,Target,Timestamp,Source\n2,b,20,a\n"), "20:a-b:2");
    let time_last = "1 2 1217567877\n";
    assert_error(options().read_contacts(input(time_last)), None, "<time_column 3>");
    assert_eq!(rows(options().time_column("3"), time_last), "1217567877:1-2:1");
}

#[test]
fn dates_are_seconds_since_1970() {
    // 17 May 2024 is day 19,860, and 19,860 · 86,400 + 13.5 · 3,600 = 1,715,952,600.
    for row in [
        "2024-05-17T13:30:00Z,1,2",
        "2024-05-17 15:30+02:00,1,2",
        "2024/05/17 13:30:00.000 UTC,1,2",
        "2024-05-17 13:30:00 1 2",
        "17.05.2024 13:30,1,2",
        "17/05/2024 13:30,1,2",
        "5/17/2024 1:30 PM,1,2",
        "17 May 2024 13:30,1,2",
        "date,time,from,to\n2024-05-17,13:30,1,2",
    ] {
        assert_eq!(rows(options(), row), "1715952600:1-2:1", "{row}");
    }
    assert_eq!(rows(options(), "1970-01-02,a,b"), "86400:a-b:1");
    let has_dates = |row| options().read_contacts(input(row)).unwrap().has_dates();
    assert_eq!(["1970-01-02,a,b", "86400,a,b"].map(has_dates), [true, false]);
}

#[test]
fn a_doubtful_time_is_an_error_with_its_line() {
    let read = |text| options().read_contacts(input(text));
    assert_error(read("01/02/2024,a,b\n03/04/2024,a,b\n"), 1, "day or the month");
    assert_error(read("01/02/03,a,b\n"), 1, "01/02/03");
    assert_error(read("2024-05-17,a,b\n2024-02-30,a,b\n"), 2, "2024-02-30");
    assert_error(read("1 a b\nNaN a b\n"), 2, "finite time");
    assert_error(read("1 a b\n2 a\n"), 2, "column 3");
}

#[test]
fn any_row_may_settle_whether_the_day_comes_first() {
    let times = |options: ReadOptions, text: &str| {
        let log = options.read_contacts(input(text)).unwrap();
        [0, log.contacts().len() - 1].map(|row| log.contacts()[row].time / 86_400.0)
    };
    let doubtful = "01/02/1970,a,b\n".repeat(1299);
    assert_eq!(times(options(), &format!("{doubtful}01/13/1970,a,b\n")), [1.0, 12.0]);
    assert_eq!(times(options(), &format!("{doubtful}13/01/1970,a,b\n")), [31.0, 12.0]);
    assert_error(options().read_contacts(input(&doubtful)), 1, "<day_first> or <day_first false>");
    assert_eq!(times(options().day_first(true), &doubtful), [31.0; 2]);
    assert_eq!(times(options().day_first(false), &doubtful), [1.0; 2]);
    assert_eq!(times(options().day_first(false), "1/2/70,a,b\n"), [1.0; 2]);
    let mixed = format!("{doubtful}01/13/1970,a,b\n13/01/1970,a,b\n");
    assert_error(options().read_contacts(input(&mixed)), 1301, "13/01/1970");
}

#[test]
fn numeric_times_become_seconds_when_windows_are_in_seconds() {
    let daily = || options().window_seconds(86_400.0);
    // 4 March 2024 is day 19,786, and 19,786 · 86,400 = 1,709,510,400.
    for time in
        ["20240304", "202403040000", "1709510400000", "1709510400000000", "1709510400000000000"]
    {
        let text = format!("{time} a b\n");
        assert_eq!(rows(daily(), &text), "1709510400:a-b:1");
        let log = daily().read_contacts(input(&text)).unwrap();
        assert!(log.has_dates());
        assert_noted(log.description(), "<time_unit seconds>");
        let plain = options().read_contacts(input(&text)).unwrap();
        assert_eq!(plain.contacts()[0].time, time.parse::<f64>().unwrap());
        assert_noted(plain.description(), "left as plain numbers");
    }
    assert_eq!(rows(daily(), "1709510400 a b\n"), "1709510400:a-b:1");
    assert_eq!(rows(options().time_unit(TimeUnit::Hours), "2 a b\n"), "7200:a-b:1");
    assert_error(
        options().time_unit(TimeUnit::Yyyymmdd).read_contacts(input("20240230 a b\n")),
        None,
        "20240230",
    );
}

#[test]
fn times_within_one_window_may_count_something_else() {
    let (serials, window) =
        ("45355 a b\n45357.5 a b\n", |seconds| options().window_seconds(seconds));
    assert_error(window(86_400.0).read_contacts(input(serials)), None, "<time_unit spreadsheet>");
    assert_eq!(
        rows(window(86_400.0).time_unit(TimeUnit::Spreadsheet), serials),
        "1709510400:a-b:1 1709726400:a-b:1"
    );
    assert_eq!(rows(window(3600.0), "31220 a b\n62300 a b\n"), "31220:a-b:1 62300:a-b:1");
    let days = window(86_400.0).read_contacts(input("1 a b\n30 a b\n")).unwrap();
    assert_noted(days.description(), "<time_unit>");
}

#[test]
fn the_unit_is_the_one_in_the_name_of_the_column_and_is_always_stated() {
    for (title, seconds, unit) in [
        ("time_ms", 7200, "milliseconds"),
        ("Time (min)", 432_000_000, "minutes"),
        ("time_of_day", 7_200_000, "seconds"),
        ("time", 7_200_000, "seconds"),
    ] {
        let text = format!("{title},from,to\n0,a,b\n7200000,a,b\n");
        let hourly = || options().window_seconds(3600.0);
        assert_eq!(rows(hourly(), &text), format!("0:a-b:1 {seconds}:a-b:1"));
        let log = hourly().read_contacts(input(&text)).unwrap();
        assert_noted(log.description(), &format!("read as {unit}"));
    }
}

#[test]
fn a_title_brings_no_control_character_into_an_error() {
    let error = options().read_contacts(input("from,to,\u{1b}[2J\na,b,1217567877\n")).unwrap_err();
    assert!(error.message().contains("seem to be in \u{fffd}[2J"), "{error:?}");
}
