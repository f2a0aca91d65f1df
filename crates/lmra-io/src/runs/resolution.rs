//! The resolution in a column's name.

use std::collections::{BTreeMap, BTreeSet};

/// Words after which a number is a resolution, surest first.
const KEYWORDS: [&[&str]; 2] =
    [&["res", "resolution", "gamma", "γ"], &["leiden", "louvain", "cpm", "apm", "snn"]];

/// Words after which a number counts replicas, as in `seed3_res.0.5`.
const REPLICA_WORDS: [&str; 9] =
    ["seed", "s", "rep", "replica", "replicate", "r", "run", "trial", "iter"];

/// What stands for the decimal mark where a name may have none.
const JOINTS: [char; 3] = ['_', '-', 'p'];

/// A column's name, taken apart around its resolution.
pub(super) struct Named {
    /// The text before the number.
    pub(super) prefix: String,
    /// The text after the number, unless it only counts replicas.
    pub(super) suffix: String,
    /// What in the name tells one kind of clustering from another.
    pub(super) series: String,
    pub(super) resolution: f64,
    has_keyword: bool,
}

/// How a header writes resolutions that have no decimal mark.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Notation {
    /// As whole numbers.
    Plain,
    /// `leiden_1_5` is the fifth replica at 1.
    Replicas,
    /// `leiden_1_5`, `leiden_1-5` and `leiden_1p5` are 1.5.
    Joined,
    /// `leiden_05` is 0.5, and so `leiden_15` is 1.5.
    Pointless,
}

/// Reads the resolutions in a header, all in the one notation that explains them best.
/// A number also counts as one if it follows the `series` that the user chose.
pub(super) fn resolutions(names: &[&str], series: Option<&str>) -> (Vec<Option<Named>>, Notation) {
    let chosen = BTreeSet::from_iter(series.and_then(|series| series.split('*').next()).map(stem));
    let notation = notation(names, &chosen);
    let read = |name: &str, stems| parse(name, own_notation(name, notation), stems);
    let mut named: Vec<_> = names.iter().map(|name| read(name, &chosen)).collect();
    // Next to `real_0.5`, `real_1` is a run too.
    let prefixes = named.iter().flatten().map(|named| named.prefix.as_str());
    let stems = prefixes.filter(|it| !it.ends_with(char::is_alphanumeric)).map(stem).collect();
    for (named, name) in named.iter_mut().zip(names).filter(|column| column.0.is_none()) {
        *named = read(name, &stems);
    }
    // Next to `leiden_0.5`, a column `CD4.1` is something else.
    if named.iter().flatten().any(|named| named.has_keyword) {
        for named in &mut named {
            named.take_if(|named| !named.has_keyword && !named.series.is_empty());
        }
    }
    (named, notation)
}

fn stem(prefix: &str) -> String {
    prefix.trim_end_matches(|c: char| !c.is_alphanumeric()).to_lowercase()
}

/// A decimal mark overrides the `common` notation, but the dot in `res.05` is none.
fn own_notation(name: &str, common: Notation) -> Notation {
    let is_mark = |three: &[u8]| {
        three[0].is_ascii_digit() && b".,".contains(&three[1]) && three[2].is_ascii_digit()
    };
    if name.as_bytes().windows(3).any(is_mark) { Notation::Plain } else { common }
}

fn notation(names: &[&str], stems: &BTreeSet<String>) -> Notation {
    // The suffixes that follow each whole number, as 5 follows 1 in `leiden_1_5`.
    let mut suffixes = BTreeMap::<_, BTreeSet<_>>::new();
    let mut is_fraction = false;
    for name in names.iter().filter(|name| own_notation(name, Notation::Joined) != Notation::Plain)
    {
        let Some(named) = parse(name, Notation::Joined, stems)
            .or_else(|| parse(name, Notation::Pointless, stems))
        else {
            continue;
        };
        let (whole, rest) =
            digits(name.get(named.prefix.len()..).unwrap_or("")).unwrap_or(("", ""));
        if whole.len() > 1 && whole.starts_with('0') && named.has_keyword {
            return Notation::Pointless;
        } else if let Some((suffix, _)) = rest.strip_prefix(JOINTS).and_then(digits) {
            is_fraction |= whole == "0" || rest.starts_with('p');
            suffixes.entry(whole).or_default().insert(suffix.parse::<u64>().unwrap_or(u64::MAX));
        }
    }
    // Replicas count up from 0 or 1, as far at each resolution.
    let counts = |set: &BTreeSet<u64>| {
        set.len() > 1 && (0..2).any(|start| set.iter().copied().eq((start..).take(set.len())))
    };
    match suffixes.values().next() {
        None => Notation::Plain,
        Some(first)
            if !is_fraction && counts(first) && suffixes.values().all(|set| set == first) =>
        {
            Notation::Replicas
        }
        Some(_) if !is_fraction && names.iter().any(|name| has_marked_replica(name)) => {
            Notation::Replicas
        }
        Some(_) => Notation::Joined,
    }
}

/// Whether a name is like `leiden_0.5_1`, which shows what the last number of `leiden_1_1` is.
fn has_marked_replica(name: &str) -> bool {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit()).strip_suffix(['_', '-']);
    stem.is_some_and(|stem| {
        stem.ends_with(|c: char| c.is_ascii_digit())
            && own_notation(stem, Notation::Joined) == Notation::Plain
    })
}

/// A number after one of the `stems` is a resolution, whatever it looks like.
fn parse(written: &str, notation: Notation, stems: &BTreeSet<String>) -> Option<Named> {
    let name = written.to_ascii_lowercase();
    let starts = || {
        let digits =
            name.char_indices().filter(|(_, c)| c.is_ascii_digit()).map(|(place, _)| place);
        digits.filter(|&place| !name[..place].ends_with(|c: char| c.is_ascii_digit())).take(16)
    };
    let word_before = |place: usize| {
        let before = name[..place].trim_end_matches(|c: char| !c.is_alphanumeric());
        &before[before.trim_end_matches(char::is_alphabetic).len()..]
    };
    let after_keyword = KEYWORDS
        .iter()
        .find_map(|words| starts().find(|&place| words.contains(&word_before(place))));
    // Without a keyword, only a bare number or a decimal one will do: `PC_1` is no resolution.
    let after_stem = || starts().find(|&place| place > 0 && stems.contains(&stem(&name[..place])));
    let start = after_keyword.or_else(after_stem).or_else(|| {
        starts().find(|&place| {
            number(&name[place..], notation).is_some_and(|(_, length)| {
                let is_bare = matches!(&name[..place], "" | "x" | "r" | "r_" | "g" | "g_")
                    && place + length == name.len();
                is_bare || name[place..place + length].contains('.')
            })
        })
    })?;
    // The dot is a decimal mark in `leiden_.5`, but not in `res.5`.
    let lacks_zero =
        name[..start].strip_suffix('.').is_some_and(|it| it.ends_with(['_', '=', ' ']));
    let start = start - usize::from(lacks_zero);
    let (resolution, length) = match lacks_zero {
        true => {
            number(&format!("0{}", &name[start..]), Notation::Plain).map(|it| (it.0, it.1 - 1))?
        }
        false => number(&name[start..], notation)?,
    };
    let (prefix, suffix) = (&written[..start], without_replica(&written[start + length..]));
    let series = series(&name[..start]) + &series(&suffix.to_ascii_lowercase());
    let (prefix, suffix) = (prefix.to_owned(), suffix.to_owned());
    Some(Named { prefix, suffix, series, resolution, has_keyword: after_keyword.is_some() })
}

/// A suffix up to its first part that may count replicas, as `_2`, `_b` and `_seed2` do.
fn without_replica(suffix: &str) -> &str {
    let is_gap = |c: char| !c.is_alphanumeric();
    let counts = |part: &str| {
        let letters = part.trim_end_matches(|c: char| c.is_ascii_digit() || is_gap(c));
        let is_short = letters.is_empty() || part.trim_end_matches(is_gap).len() == 1;
        !part.starts_with(is_gap) && (is_short || REPLICA_WORDS.contains(&&*letters.to_lowercase()))
    };
    let kept = suffix.split_inclusive(is_gap).take_while(|part| !counts(part));
    suffix[..kept.map(str::len).sum()].trim_end_matches(is_gap)
}

/// The letters of a prefix, and the numbers that set a parameter, as in `pca30_snn_res`.
fn series(prefix: &str) -> String {
    let parts = prefix.split(|c: char| !c.is_alphanumeric()).filter(|part| !part.is_empty());
    let mut follows_replica_word = false;
    let significant = parts.map(|part| {
        let letters = part.trim_end_matches(|c: char| c.is_ascii_digit());
        follows_replica_word =
            REPLICA_WORDS.contains(&letters) || (follows_replica_word && letters.is_empty());
        if follows_replica_word { letters } else { part }
    });
    significant.collect()
}

fn digits(text: &str) -> Option<(&str, &str)> {
    let length = text.bytes().take_while(u8::is_ascii_digit).count();
    (length > 0).then(|| text.split_at(length))
}

/// The number that `text` starts with, and its length.
fn number(text: &str, notation: Notation) -> Option<(f64, usize)> {
    let (whole, rest) = digits(text)?;
    let marks: &[char] = if notation == Notation::Joined { &JOINTS } else { &['.', ','] };
    let (whole, (fraction, rest)) = match notation {
        Notation::Pointless => (&whole[..1], (&whole[1..], rest)),
        _ if whole.len() > 1 && whole.starts_with('0') => return None,
        _ => (whole, rest.strip_prefix(marks).and_then(digits).unwrap_or(("0", rest))),
    };
    // R turns the name `res.1e-04` into `res.1e.04`.
    let exponent = [("e-", "-"), ("e.", "-"), ("e+", ""), ("e", "")]
        .into_iter()
        .find_map(|(mark, sign)| Some((sign, digits(rest.strip_prefix(mark)?)?)));
    let (sign, (exponent, rest)) = exponent.unwrap_or(("", ("0", rest)));
    let value: f64 = format!("{whole}.{fraction}e{sign}{exponent}").parse().ok()?;
    value.is_finite().then_some((value, text.len() - rest.len()))
}
