//! Where the windows start and end.

use crate::{Contact, MAX_WINDOWS, TimelineError};

/// The contacts with `start <= time < end`.
pub(crate) struct Span<'a> {
    pub(crate) start: f64,
    pub(crate) end: f64,
    pub(crate) contacts: &'a [Contact],
}

/// Cuts `contacts`, which are in order of time, from the first one's window to the last one's.
pub(crate) fn cut(
    mut contacts: &[Contact],
    origin: f64,
    window: f64,
) -> Result<Vec<Span<'_>>, TimelineError> {
    if !(window > 0.0 && window.is_finite()) {
        return Err(TimelineError::InvalidWindow(window));
    }
    let (Some(&Contact { time: first, .. }), Some(&Contact { time: last, .. })) =
        (contacts.first(), contacts.last())
    else {
        return Err(TimelineError::NoContacts);
    };
    // NaN sorts to one end or the other.
    if let Some(time) = [first, last, origin].into_iter().find(|time| !time.is_finite()) {
        return Err(TimelineError::InvalidTime(time));
    }
    let too_many = TimelineError::TooManyWindows { first, last, window };
    let imprecise = TimelineError::Imprecise { time: first, window };
    if (last - first) / window > MAX_WINDOWS as f64 {
        return Err(too_many);
    }

    let places = decimal_places(window).max(decimal_places(origin));
    // Rounded as they would be written, so that the time 0.3 starts a window of length 0.1.
    let edge = |number: f64| {
        let edge = origin + number * window;
        format!("{edge:.places$}").parse().unwrap_or(edge) + 0.0
    };
    let guess = ((first - origin) / window).floor();
    let starts_in_time = |&number: &f64| edge(number) <= first;
    let Some(mut number) = [guess + 1.0, guess, guess - 1.0].into_iter().find(starts_in_time)
    else {
        return Err(imprecise);
    };
    let mut spans = Vec::new();
    while !contacts.is_empty() {
        let (start, end) = (edge(number), edge(number + 1.0));
        if !(start < end && (end - start).is_finite()) {
            return Err(imprecise);
        }
        if spans.len() == MAX_WINDOWS {
            return Err(too_many);
        }
        let (inside, later) = contacts.split_at(contacts.partition_point(|next| next.time < end));
        spans.push(Span { start, end, contacts: inside });
        (contacts, number) = (later, number + 1.0);
    }
    Ok(spans)
}

fn decimal_places(number: f64) -> usize {
    number.to_string().split_once('.').map_or(0, |(_, decimals)| decimals.len())
}
