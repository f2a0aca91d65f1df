//! A glossary, for a reader who was sent the page without the manual.

use maud::html;

use super::Section;

type Term = (&'static str, &'static str);

const OF_SCAN: [Term; 1] = [(
    "Scale",
    "A division of the network in which many nodes are in stable communities. Its score, from 0 \
     to 1, grows with how steady they are and how much of the network they explain.",
)];

const OF_CLUSTERING: [Term; 2] = [
    (
        "Level",
        "A division of the network that refines the one before. Its score, from 0 to 1, grows with \
         how steady its communities are and how much of the network they explain. It is significant \
         if it puts a tenth of the nodes in stable communities of its own, or if only weak ties \
         join its communities, unlike the slices of a cloud.",
    ),
    (
        "Confidence",
        "From 0 to 1: how steady a node's community is at nearby resolutions, times the share of its \
         edges that stay inside. It ranks nodes by their risk of being misplaced, and is no probability.",
    ),
];

const TERMS: [Term; 8] = [
    (
        "Resolution",
        "Sets how finely the network is divided. In lmra's own models, a higher γ gives \
         smaller communities.",
    ),
    ("Replica", "One of several independent solutions at one resolution."),
    (
        "Stable community",
        "Nodes that replicas keep together over a range of resolutions. Its agreement is the share \
         of replicas that find it there. Its persistence is the width of that range, weighted by \
         agreement: 1 is about a factor of ten.",
    ),
    (
        "Null model",
        "What the data would look like without communities, which a stable community must beat: a \
         random graph with the same degrees (rewired), one continuous cloud (smooth), unrelated \
         variables (correlation), or data that the solver's author supplied (surrogate).",
    ),
    (
        "NMI, VI",
        "Normalised mutual information and variation of information compare two divisions. \
         Equal ones have NMI 1 and VI 0.",
    ),
    (
        "CNMI, CVI",
        "The same for one node's community in two divisions. Equal ones have CNMI 1 and CVI 0.",
    ),
    (
        "H, I",
        "Entropy H is the information in one division or community, and mutual information I is \
         what two of them share. I reaches H where replicas agree.",
    ),
    ("q", "The number of communities, single nodes included."),
];

pub(super) fn section(is_clustering: bool) -> Section {
    let own: &[_] = if is_clustering { &OF_CLUSTERING } else { &OF_SCAN };
    let terms = own.iter().chain(&TERMS);
    let body =
        html! { dl.terms { @for (term, meaning) in terms { dt { (term) } dd { (meaning) } } } };
    Section { id: "terms", heading: "Terms", body }
}
