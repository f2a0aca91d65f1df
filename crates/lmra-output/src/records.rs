//! The fields of the JSON. Scripts rely on them: add new ones, but never change or drop one.

use std::fmt::Display;

use lmra_multires::{
    Branch, Change, Clustering, Community, Level, LocalScan, LocalStep, OwnCommunity, Scale, Scan,
    Step, Tracked, Transition, Waiver,
};
use lmra_timeline::{Sighting, Timeline, Window};
use serde::{Serialize, Serializer};

use crate::json::{Array, Object, Text, record};
use crate::nodes::has_names;
use crate::{FORMAT_VERSION, Output, Subject};

impl<K: Clone + Display> Serialize for Output<'_, K> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Document<Settings, Body> {
            format_version: u32,
            settings: Settings,
            #[serde(flatten)]
            body: Body,
        }

        fn document(settings: &[(String, String)], body: impl Serialize) -> impl Serialize {
            let settings = Object(settings.iter().map(|(name, value)| (name, value)));
            Document { format_version: FORMAT_VERSION, settings, body }
        }

        match self.subject {
            Subject::Clustering(found) => {
                let model = self.settings.iter().find(|it| it.0 == "model").map(|it| &*it.1);
                document(&self.settings, clustering(found, model)).serialize(serializer)
            }
            Subject::Scan(found) => document(&self.settings, scan(found)).serialize(serializer),
            Subject::Local(found) => document(&self.settings, local(found)).serialize(serializer),
            Subject::Timeline(found) => {
                document(&self.settings, timeline(found)).serialize(serializer)
            }
        }
    }
}

fn clustering<K: Clone + Display>(found: &Clustering<K>, model: Option<&str>) -> impl Serialize {
    let scan = found.scan();
    let (chosen_model, reason) = scan.chosen_model().unzip();
    let best = scan
        .tracked()
        .iter()
        .map(|it| (it.node(), record! { best: Array(it.best().iter().map(community)) }));
    record! {
        model: chosen_model.or(model).map(str::to_owned),
        model_reason: reason,
        summary: found.summary(),
        advice: scan.advice(),
        null_models: scan.null_models(),
        waived: waived(scan.waivers()),
        recommended: found.recommended_position(),
        best: found.best_position(),
        levels: Array(found.levels().iter().map(level)),
        tree: Array(found.tree().map(branch)),
        leaves: Object(scan.nodes().zip((0..).map(|it| found.leaf(it).map(Branch::position)))),
        communities: Array(scan.communities().iter().map(community)),
        tracked: Object(best),
        resolution_name: scan.resolution_name(),
        runners_up: Object(scan.nodes().zip((0..).map(|it| found.runner_up(it).map(runner_up)))),
        disagreements: found.disagreements().map(|all| {
            Array(all.map(|it| record! { node: Text(it.node), known: it.known, community: it.label }))
        }),
        changes: found.changes().map(|all| Array(all.iter().map(change))),
    }
}

fn runner_up((community, share): (u32, f32)) -> impl Serialize {
    record! { community: community, share: share }
}

fn change(it: &Change) -> impl Serialize {
    record! { level: it.level, change: Text(it.kind), label: it.label, other: it.other, size: it.size }
}

fn waived(waivers: &[Waiver]) -> impl Serialize {
    Object(waivers.iter().map(|waiver| (waiver.null_model(), waiver.reason())))
}

fn branch<K>(branch: Branch<'_, K>) -> impl Serialize {
    record! {
        parent: branch.parent().map(Branch::position),
        size: branch.node_count(),
        gamma_range: branch.range(),
        cnmi: branch.cnmi(),
        stable: branch.is_stable(),
        p_values: Object(branch.p_values()),
        name: branch.name(),
    }
}

fn level<K: Clone + Display>(level: &Level<K>) -> impl Serialize {
    let labels = 0..level.next_label();
    record! {
        gamma: level.resolution(),
        gamma_range: level.range(),
        score: level.score(),
        significant: level.is_significant(),
        modularity: level.modularity(),
        community_count: level.community_count(),
        tree_positions: Array(labels.clone().map(|it| level.tree_position(it))),
        gammas: Array(labels.clone().map(|it| level.resolution_of(it))),
        names: has_names(level).then(|| Array(labels.map(|it| level.name(it)))),
        membership: Object(level.membership()),
        confidence: Object(level.membership().map(|it| it.0).zip(level.confidence())),
    }
}

fn scan<K: Clone + Display>(scan: &Scan<K>) -> impl Serialize {
    record! {
        summary: scan.summary(),
        advice: scan.advice(),
        null_models: scan.null_models(),
        waived: waived(scan.waivers()),
        node_count: scan.node_count(),
        resolution_name: scan.resolution_name(),
        ending: Text(scan.ending()),
        resolutions: Array(scan.steps().iter().map(step)),
        transitions: Array(scan.transitions().iter().map(transition)),
        scales: Array(scan.scales().iter().map(scale)),
        communities: Array(scan.communities().iter().map(community)),
        own_communities: Object(scan.own_communities().map(|(node, own)| (node, own.map(owner)))),
        tracked: tracked(scan.tracked()),
    }
}

fn local<K: Clone + Display>(scan: &LocalScan<K>) -> impl Serialize {
    record! {
        null_models: scan.null_models(),
        waived: waived(scan.waivers()),
        resolution_name: scan.resolution_name(),
        tracked: tracked(scan.tracked()),
    }
}

fn timeline<K: Clone + Display>(timeline: &Timeline<K>) -> impl Serialize {
    record! {
        null_models: timeline.null_models(),
        windows: Array(timeline.windows().iter().map(window)),
    }
}

fn window<K: Clone + Display>(window: &Window<K>) -> impl Serialize {
    let tracked: Vec<_> = window.tracked().collect();
    record! {
        start: window.start(),
        end: window.end(),
        contact_count: window.contact_count(),
        node_count: window.node_count(),
        edge_count: window.edge_count(),
        scales: Array(window.scales().iter().map(scale)),
        tracked: Object(tracked.into_iter().map(|it| (it.node(), sighting(it)))),
    }
}

fn sighting<K: Clone + Display>(sighting: Sighting<'_, K>) -> impl Serialize {
    record! {
        present: sighting.is_present(),
        gamma: sighting.community().map(Community::resolution),
        gamma_range: sighting.community().map(Community::range),
        cvi: sighting.change().map(|change| change.cvi()),
        cnmi: sighting.change().map(|change| change.cnmi()),
        nodes: Array(sighting.community().into_iter().flat_map(Community::nodes).map(Text)),
    }
}

fn step(step: &Step) -> impl Serialize {
    record! {
        gamma: step.resolution(),
        energy: step.energy().map(|energy| energy.mean()),
        energy_std_dev: step.energy().map(|energy| energy.std_dev()),
        community_count: step.community_count().mean(),
        community_count_std_dev: step.community_count().std_dev(),
        entropy: step.entropy().mean(),
        entropy_std_dev: step.entropy().std_dev(),
        mutual_information: step.mutual_information().mean(),
        mutual_information_std_dev: step.mutual_information().std_dev(),
        vi: step.vi().mean(),
        vi_std_dev: step.vi().std_dev(),
        nmi: step.nmi().mean(),
        nmi_std_dev: step.nmi().std_dev(),
        nearby_vi: step.nearby_vi().mean(),
        nearby_vi_std_dev: step.nearby_vi().std_dev(),
        nearby_nmi: step.nearby_nmi().mean(),
        nearby_nmi_std_dev: step.nearby_nmi().std_dev(),
        score: step.score(),
        replica_count: step.replica_count(),
        exhausted_count: step.exhausted_count(),
    }
}

fn transition(transition: &Transition) -> impl Serialize {
    record! { gamma: transition.resolution(), vi: transition.vi() }
}

fn scale<K: Clone + Display>(scale: &Scale<K>) -> impl Serialize {
    record! {
        gamma: scale.resolution(),
        gamma_range: scale.range(),
        score: scale.score(),
        cut_off: scale.is_cut_off(),
        community_count: scale.community_count(),
        membership: Object(scale.membership()),
    }
}

fn community<K: Clone + Display>(community: &Community<K>) -> impl Serialize {
    record! {
        gamma: community.resolution(),
        gamma_range: community.range(),
        persistence: community.persistence(),
        agreement: community.agreement(),
        cut_off: community.is_cut_off(),
        parent: community.parent(),
        nodes: Array(community.nodes().map(Text)),
    }
}

fn owner<K>(own: OwnCommunity<'_, K>) -> impl Serialize {
    record! { community: own.position(), confidence: own.confidence() }
}

fn tracked<K: Clone + Display>(nodes: &[Tracked<K>]) -> impl Serialize {
    Object(nodes.iter().map(|node| {
        let fields = record! {
            ending: Text(node.ending()),
            profile: Array(node.profile().iter().map(local_step)),
            best: Array(node.best().iter().map(community)),
        };
        (node.node(), fields)
    }))
}

fn local_step<K>(step: &LocalStep<K>) -> impl Serialize {
    record! {
        gamma: step.resolution(),
        size: step.size().mean(),
        size_std_dev: step.size().std_dev(),
        entropy: step.entropy().mean(),
        entropy_std_dev: step.entropy().std_dev(),
        mutual_information: step.mutual_information().mean(),
        mutual_information_std_dev: step.mutual_information().std_dev(),
        cvi: step.cvi().mean(),
        cvi_std_dev: step.cvi().std_dev(),
        cnmi: step.cnmi().mean(),
        cnmi_std_dev: step.cnmi().std_dev(),
        nearby_cvi: step.nearby_cvi().mean(),
        nearby_cvi_std_dev: step.nearby_cvi().std_dev(),
        nearby_cnmi: step.nearby_cnmi().mean(),
        nearby_cnmi_std_dev: step.nearby_cnmi().std_dev(),
    }
}
