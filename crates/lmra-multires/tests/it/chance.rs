//! The hooks that test against chance.

use std::sync::Mutex;

use crate::script::{counts, options, scripted, two_levels};

#[test]
fn clusters_that_chance_would_give_are_left_out() {
    let solver = scripted(two_levels);
    let small_is_chance = options().chance(|cluster| match cluster.indices().len() {
        ..10 => f64::INFINITY,
        _ => 0.0,
    });
    assert_eq!(counts(&small_is_chance.scan(&solver).unwrap()), [2]);
    assert_eq!(options().chance(|_| f64::NAN).scan(&solver).unwrap().communities(), []);
}

#[test]
fn many_clusters_pass_where_few_would_not() {
    let found = |blocks: usize| {
        let solver = scripted(|_, node, _| if node < 8 * blocks { node / 8 } else { node });
        options().chance(|_| 0.04).scan(&solver).unwrap().communities().len()
    };
    assert_eq!([found(1), found(12)], [0, 12]);
}

#[test]
fn a_weak_union_is_tested_in_the_context_of_its_parts() {
    let solver = scripted(|gamma, node, _| match gamma {
        0.11.. => node / 8,
        0.07.. if node < 16 => 0,
        0.07.. => node / 8,
        _ => node / 48,
    });
    let asked = Mutex::new(Vec::new());
    // Fifteen entries may hold 0.03 by-products, and the graph has room for two such surroundings.
    for (expected, found) in [(0.01, 15), (0.02, 14)] {
        let options = options().chance_in_context(|cluster, context| {
            let around = context.surroundings().map(<[u32]>::len);
            asked.lock().unwrap().push((cluster.indices().len(), context.parts().sizes(), around));
            expected
        });
        assert_eq!(options.scan(&solver).unwrap().communities().len(), found);
    }
    assert_eq!(*asked.lock().unwrap(), vec![(16, vec![8, 8], Some(48)); 2]);
}

#[test]
fn a_lasting_union_is_still_tested_if_its_parts_last_far_longer() {
    let solver = scripted(|gamma, node, _| match gamma {
        0.03.. => node / 8,
        0.007.. => node / 16,
        _ => 0,
    });
    for (expected, found) in [(0.0, 18), (f64::INFINITY, 12)] {
        let options = options().chance_in_context(|_, _| expected);
        assert_eq!(options.scan(&solver).unwrap().communities().len(), found);
    }
}

#[test]
fn a_scan_says_what_it_was_tested_against() {
    let solver = scripted(|_, node, _| node);
    let untested = options().scan(&solver).unwrap();
    assert!(untested.null_models().is_empty());
    assert!(untested.summary().ends_with("resolutions. Not tested against chance."));

    let named = options().chance_against(["shuffled", "noise"], |_| 0.0);
    assert!(named.scan(&solver).unwrap().summary().ends_with("Null models: shuffled, noise."));
    assert_eq!(named.chance(|_| 0.0).scan(&solver).unwrap().null_models(), ["custom"]);
}
