// What a clustering's page says of a community, of several, and of a node.

const FIRST_COMMUNITIES = 12;
const MORE_COMMUNITIES = 200;
const SHOWN_MEMBERS = 40;

function fraction(hundredths) {
  return (hundredths / 100).toFixed(2);
}

function counted(count, noun, plural = `${noun}s`) {
  return `${grouped(count)} ${count === 1 ? noun : plural}`;
}

function countsOf(parts) {
  const lone = parts.filter(({ size }) => size === 1).length;
  const others = parts.length - lone;
  const counts = [others && counted(others, "community", "communities"), lone && counted(lone, "lone node")];
  return counts.filter(Boolean).join(" and ");
}

// A pale colour alone could pass for another, so the edge has the full one.
function paint(index, target, part) {
  const paints = index.paints[part.paint];
  [target.style.backgroundColor, target.style.color] = paints[Number(part.isStable)];
  target.style.borderLeftColor = paints[1][0];
}

// A label in its community's colour, which chooses that community when clicked.
function labelButton(index, part) {
  if (part.size === 1) return String(part.label);
  const button = element("button", { className: "label", ariaLabel: `Community ${part.label}` }, String(part.label));
  button.onclick = () => button.dispatchEvent(new CustomEvent("choose-part", { detail: part, bubbles: true }));
  paint(index, button, part);
  return button;
}

function namedMembers(index, part) {
  const name = part.name === null ? [] : [element("b", {}, part.name), ": "];
  return element("span", {}, ...name, memberList(index, part.members, part.size));
}

function communityCard(index, part) {
  const [range, cnmi, ...pValues] = part.evidence;
  const facts = [
    ["Nodes", grouped(part.size)],
    ["Stable", part.isStable ? "yes" : "no"],
    ["Mean confidence", fraction(part.confidence)],
    [`In the tree for ${index.resolutionName}`, range],
    ["CNMI", cnmi],
    ...pValues.map((p, at) => [`p, ${index.nullModels[at]}`, p]),
  ];
  const fact = ([term, value]) => element("div", {}, element("dt", {}, term), element("dd", {}, value));
  const name = part.name === null ? "" : `: ${part.name}`;
  return [
    element("h3", {}, `${part.level.heading}, community ${part.label} (#${part.id})${name}`),
    element("dl", { className: "facts" }, ...facts.map(fact)),
    element("p", {}, "Most central first: ", memberList(index, part.members, part.size, SHOWN_MEMBERS)),
  ];
}

function communityList(index, parts) {
  const headings = ["Label", "Id", "Nodes", "Confidence", "Stable", "Members, most central first"];
  const list = table(headings, []);
  const waiting = [...parts].sort((a, b) => b.size - a.size || a.label - b.label);
  const more = linkButton("", () => show(MORE_COMMUNITIES));
  function show(count) {
    for (const part of waiting.splice(0, count)) {
      const { id, size, confidence, isStable } = part;
      const facts = [id === null ? "" : `#${id}`, grouped(size), fraction(confidence), isStable ? "yes" : "no"];
      list.querySelector("tbody").append(tableRow([labelButton(index, part), ...facts, namedMembers(index, part)]));
    }
    Object.assign(more, { textContent: `Show more (${grouped(waiting.length)} left)`, hidden: waiting.length === 0 });
  }
  show(FIRST_COMMUNITIES);
  return element("div", {}, list, more);
}

function restCard(index, { level, parts }) {
  return [element("h3", {}, `${level.heading}: ${countsOf(parts)}`), communityList(index, parts)];
}

function levelsCard(index, node) {
  const rows = index.levels.map((level) => {
    const part = level.parts.find(({ next }) => node < next);
    const facts = [grouped(part.size), fraction(level.confidences[node]), part.isStable ? "yes" : "no"];
    return [level.heading, labelButton(index, part), ...facts, namedMembers(index, part)];
  });
  const headings = ["Level", "Label", "Nodes", "Its confidence", "Stable", "Its community, most central first"];
  return [element("h3", {}, index.names[node]), table(headings, rows)];
}
