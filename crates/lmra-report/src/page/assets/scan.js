// A scan's page: its data as index.rs lays it out, and what the search box says of a node.

function runningSums(steps) {
  let sum = 0;
  return steps.map((step) => (sum += step));
}

// Returns all communities by rank, and those that no other holds.
function readCommunities(columns) {
  const communities = runningSums(columns.rankSteps).map((rank, at) => ({
    rank,
    size: columns.sizes[at],
    low: columns.lows[at],
    high: columns.highs[at],
    isCutOff: columns.cutOffs[at] === 1,
    persistence: columns.persistences[at] / 100,
    agreement: columns.agreements[at],
    members: runningSums(columns.members[at]),
    children: [],
  }));
  const byRank = new Map(communities.map((community) => [community.rank, community]));
  const roots = [];
  communities.forEach((community, at) => {
    (byRank.get(columns.parents[at])?.children ?? roots).push(community);
  });
  return { communities, roots };
}

function readScale({ resolution, ages, sizes }) {
  let known = 0;
  const labels = Uint32Array.from(ages, (age) => (age === 0 ? known++ : known - age));
  return { resolution, labels, sizes };
}

// The cells that follow a community's rank.
function communityCells(index, { size, low, high, isCutOff, persistence, agreement, members }) {
  const ends = [...new Set([low, high])].map((at) => index.resolutions[at]);
  const range = element("span", {}, ends.join(" to "));
  if (isCutOff) {
    range.append(element("abbr", { title: "Reaches an end of the scan, and may go on beyond it" }, "*"));
  }
  return [grouped(size), range, persistence.toFixed(2), `${agreement}%`, memberList(index, members, size)];
}

function scanCard(index, node) {
  const parts = [element("h3", {}, index.names[node]), ...stableCommunitiesOf(index, node)];
  if (index.scales.length > 0) parts.push(scalesOf(index, node));
  return parts;
}

function stableCommunitiesOf(index, node) {
  const communities = index.communities.filter(({ members }) => members.includes(node));
  if (communities.length === 0) return [element("p", {}, "It is in no stable community.")];
  const verdict = `Its strongest community has ${grouped(communities[0].size)} nodes, and it
    belongs there with ${index.confidences[node]}% confidence.`;
  const holds = `Holds for ${index.resolutionName}`;
  const rows = communities.map((community) => [grouped(community.rank), ...communityCells(index, community)]);
  return [element("p", {}, verdict), table(["Rank", "Nodes", holds, "Persistence", "Agreement", "Members"], rows)];
}

function scalesOf(index, node) {
  const rows = index.scales.map(({ resolution, labels, sizes }, at) => {
    const members = [];
    labels.forEach((label, other) => label === labels[node] && members.push(other));
    const size = sizes[labels[node]];
    return [String(at + 1), grouped(size), resolution, memberList(index, members, size)];
  });
  return table(["Scale", "Nodes", `At ${index.resolutionName}`, "Its community at that scale"], rows);
}

function setUpPage(data, find) {
  const index = { ...data, ...readCommunities(data.communities), scales: data.scales.map(readScale) };
  setUpSearch(index, find("query"), find("found"), scanCard);
  if (find("communities")) setUpCatalogue(index, find("communities"), find("nested"));
}
