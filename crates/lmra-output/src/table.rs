//! The names of the CSV tables.

/// One of a result's CSV tables. Scales, levels and stable communities are numbered from 1.
///
/// A [`Clustering`](lmra_multires::Clustering) has [`Memberships`](Self::Memberships) and [`Tree`](Self::Tree),
/// a [`LocalScan`](lmra_multires::LocalScan) only the three tables of tracked nodes, and a
/// [`Timeline`](lmra_timeline::Timeline) only the five with `Window` in their names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Table {
    /// The global measures at each resolution.
    Resolutions,
    /// Each scale's range and score.
    Scales,
    /// Each node's label at each scale. For a clustering, its recommended `community` and its
    /// `confidence`, then the same at each level, whether its community is `stable`, its `leaf`,
    /// its `runner_up` with the `runner_up_share`, and its `community_name` if there are names.
    Memberships,
    /// Each stable community's size, range, persistence, agreement and parent.
    Communities,
    /// A row for each node of each stable community.
    CommunityNodes,
    /// Each node's strongest stable community, with its range and a confidence.
    OwnCommunities,
    /// The local measures of each tracked node at each resolution.
    TrackedProfiles,
    /// Each tracked node's best communities.
    TrackedBest,
    /// A row for each node of each of those.
    TrackedBestNodes,
    /// Each window's times and size.
    Windows,
    /// Each window's scales.
    WindowScales,
    /// A row for each node of each of those scales, with its label.
    WindowMemberships,
    /// Each tracked node's community in each window, with CVI and CNMI against the one before.
    TrackedWindows,
    /// A row for each node of each of those communities.
    TrackedWindowNodes,
    /// Each community of a clustering's tree, with its parent, its evidence and its labels.
    Tree,
    /// The communities that were born, split, merged or lost, if a clustering continues another.
    Changes,
    /// The known nodes that disagree with their community, if a clustering was given any.
    Disagreements,
}

impl Table {
    /// Every table.
    pub const ALL: &[Self] = &[
        Self::Resolutions,
        Self::Scales,
        Self::Memberships,
        Self::Communities,
        Self::CommunityNodes,
        Self::OwnCommunities,
        Self::TrackedProfiles,
        Self::TrackedBest,
        Self::TrackedBestNodes,
        Self::Windows,
        Self::WindowScales,
        Self::WindowMemberships,
        Self::TrackedWindows,
        Self::TrackedWindowNodes,
        Self::Tree,
        Self::Changes,
        Self::Disagreements,
    ];

    /// The table's name in an output folder, such as `scales.csv`.
    pub fn file_name(self) -> &'static str {
        match self {
            Self::Resolutions => "resolutions.csv",
            Self::Scales => "scales.csv",
            Self::Memberships => "memberships.csv",
            Self::Communities => "communities.csv",
            Self::CommunityNodes => "community-nodes.csv",
            Self::OwnCommunities => "own-communities.csv",
            Self::TrackedProfiles => "tracked-profiles.csv",
            Self::TrackedBest => "tracked-best.csv",
            Self::TrackedBestNodes => "tracked-best-nodes.csv",
            Self::Tree => "tree.csv",
            Self::Changes => "changes.csv",
            Self::Disagreements => "disagreements.csv",
            Self::Windows => "windows.csv",
            Self::WindowScales => "window-scales.csv",
            Self::WindowMemberships => "window-memberships.csv",
            Self::TrackedWindows => "tracked-windows.csv",
            Self::TrackedWindowNodes => "tracked-window-nodes.csv",
        }
    }
}
