// A clustering's page: a click on the tree shows members, and the search box a node's levels.

const FIRST_COMMUNITIES = 10;
const MORE_COMMUNITIES = 100;
const SHOWN_MEMBERS = 60;

// `start` is a community's place in the tree's row, and `first` the number of its first node here.
function readLevel(level) {
  let [end, next] = [0, 0];
  const communities = level.labels.map((label, at) => {
    const [start, first, size, count] = [end + level.skips[at], next, level.sizes[at], level.counts[at]];
    [end, next] = [start + size, first + count];
    const [isStable, confidence] = [level.stable[at] === 1, level.meanConfidences[at]];
    return { label, start, size, first, count, isStable, confidence, central: level.central[at] };
  });
  return { heading: level.heading, confidences: level.confidences, communities };
}

function membersOf(level, { first, count, central }) {
  const leaders = central.map((offset) => first + offset);
  const others = Array.from({ length: count }, (_, at) => first + at).filter((node) => !leaders.includes(node));
  return leaders.concat(others.sort((a, b) => level.confidences[b] - level.confidences[a]));
}

function fraction(hundredths) {
  return (hundredths / 100).toFixed(2);
}

function communityCard(index, level, community) {
  const { label, size, confidence, isStable } = community;
  const facts = `${grouped(size)} nodes with a mean confidence of ${fraction(confidence)}.
    It is ${isStable ? "a" : "not a"} stable community. The most central members come first.`;
  return [
    element("h3", {}, `${level.heading}, community ${label}`),
    element("p", { className: "help" }, size > 1 ? facts : "A lone node."),
    element("p", {}, memberList(index, membersOf(level, community), size, SHOWN_MEMBERS)),
  ];
}

function communityList(index, level, communities, limit = FIRST_COMMUNITIES) {
  const rows = communities.slice(0, limit).map((community) => {
    const { label, size, confidence } = community;
    return [String(label), grouped(size), fraction(confidence), memberList(index, membersOf(level, community), size)];
  });
  const list = element("div", {}, table(["Label", "Nodes", "Confidence", "Members"], rows));
  if (limit < communities.length) {
    const showMore = () => list.replaceWith(communityList(index, level, communities, limit + MORE_COMMUNITIES));
    list.append(linkButton(`Show more (${grouped(communities.length - limit)} left)`, showMore));
  }
  return list;
}

// Shows the communities that a shape stands for, below its figure.
function choose(index, shape, output) {
  const [position, start, end] = shape.dataset.stretch.split(" ").map(Number);
  const level = index.levels[position];
  const communities = level.communities.filter((it) => start <= it.start && it.start < end);
  document.querySelector(".picked")?.classList.remove("picked");
  shape.classList.add("picked");
  if (communities.length === 0) {
    output.replaceChildren(element("p", {}, "The page has no room for these nodes."));
  } else if (communities[0].size === end - start) {
    output.replaceChildren(...communityCard(index, level, communities[0]));
  } else {
    const heading = element("h3", {}, `${level.heading}, small communities and lone nodes`);
    output.replaceChildren(heading, communityList(index, level, communities));
  }
  shape.closest("figure").after(output);
  output.scrollIntoView({ block: "nearest" });
}

function levelsCard(index, node) {
  const rows = index.levels.map((level) => {
    const community = level.communities.find(({ first, count }) => node < first + count);
    const members = memberList(index, membersOf(level, community), community.size);
    const { label, size } = community;
    return [level.heading, String(label), grouped(size), fraction(level.confidences[node]), members];
  });
  const headings = ["Level", "Label", "Nodes", "Its confidence", "Its community, most central first"];
  return [element("h3", {}, index.names[node]), table(headings, rows)];
}

function setUpPage(data, find) {
  const index = { names: data.names, levels: data.levels.map(readLevel) };
  setUpSearch(index, find("query"), find("found"), levelsCard);
  for (const shape of document.querySelectorAll("[data-stretch]")) {
    shape.onclick = () => choose(index, shape, find("chosen"));
    shape.onkeydown = ({ key }) => key === "Enter" && shape.onclick();
    if (shape.querySelector("text")) shape.tabIndex = 0;
  }
}
