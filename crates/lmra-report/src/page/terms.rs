//! A glossary, for a reader who was sent the page without the manual.

use maud::html;

use super::Section;

type Term = (&'static str, &'static str);

const OF_SCAN: [Term; 1] = [(
    "Scale",
    "A division of the network in which many nodes are in stable communities. Its score, from 0 \
     to 1, grows with how steady they are and how much of the network they explain.",
)];

const OF_CLUSTERING: [Term; 8] = [
    (
        "Level",
        "A division of the network. Each of its communities lies within one of the level before. \
         Its score, from 0 to 1, grows with how steady its communities are and how much of the \
         network they explain.",
    ),
    (
        "Significant",
        "The best level is significant, and then recommended, if it has any stable community. \
         Another level is if over a tenth of the nodes are in stable communities that the next \
         level towards the best lacks. If not, it is a division for those who need one.",
    ),
    (
        "Label, id",
        "A label numbers a community within one level, as in the tables. An id, such as #12, is \
         its position in the result's tree, and is the same in every level.",
    ),
    (
        "Not stable",
        "The nodes of such a community have a label, but are in no community that can be trusted.",
    ),
    (
        "p",
        "For one null model, an upper estimate of the probability that data without communities \
         have any as clear as this one.",
    ),
    (
        "Modularity",
        "Newman's, at γ = 1: the share of edge weight inside communities, less the share that the \
         degrees would give by chance. It is no test.",
    ),
    (
        "Most central",
        "The members with the most edge weight inside the community, times their confidence.",
    ),
    (
        "Confidence",
        "From 0 to 1: the geometric mean of how steady a node's community is at nearby resolutions, \
         and the share of its edge weight that stays inside. It ranks nodes by their risk of being \
         misplaced, and is no probability.",
    ),
];

const TERMS: [Term; 9] = [
    (
        "Resolution",
        "Sets how finely the network is divided. In lmra's own models, a higher γ gives \
         smaller communities.",
    ),
    ("Replica", "One of several independent solutions at one resolution."),
    (
        "Stable community",
        "Nodes that stay together across replicas and resolutions, and pass every null model.",
    ),
    (
        "Agreement, persistence",
        "Agreement is how closely the replicas reproduce a community over its range of \
         resolutions: an exact match counts in full, and a close one in part. Persistence is the \
         width of that range, weighted by agreement: 1 is about a factor of ten.",
    ),
    (
        "Null model",
        "What the data would look like without communities, which a stable community must beat: a \
         random graph with the same degrees (rewired), one smooth cloud (smooth), unrelated \
         variables (correlation), or data that the solver's author supplied (surrogate). A test \
         that does not suit the data is left out, and the answer says why.",
    ),
    (
        "NMI, VI",
        "Normalised mutual information and variation of information compare two divisions. \
         Equal ones have NMI 1 and VI 0.",
    ),
    (
        "CNMI, CVI",
        "The same for one node's community in two divisions. Equal ones have CNMI 1 and CVI 0. \
         A community's CNMI is the mean over its nodes, between pairs of replicas.",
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
