// The search box, which shows any node's communities.

const MOST_SUGGESTIONS = 12;

function folded(text) {
  return text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().trim();
}

// `nodeCard(index, node)` makes the elements that describe a node.
function setUpSearch(index, input, output, nodeCard) {
  let foldedNames;

  // The exact name first, then names that differ in case or accents, start so, or hold the text.
  function matches(text) {
    foldedNames ??= index.names.map(folded);
    const wanted = folded(text);
    const tiers = [[], [], [], []];
    foldedNames.forEach((name, node) => {
      if (!name.includes(wanted)) return;
      const tier = [index.names[node] === text, name === wanted, name.startsWith(wanted), true];
      tiers[tier.indexOf(true)].push(node);
    });
    return tiers.flat();
  }

  function search() {
    if (input.value.trim() === "") return output.replaceChildren();
    // Pictures call a node with a number for a name "Node 588".
    const bare = input.value.replace(/^\s*nodes?\s+(?=\S)/i, "");
    const nodes = [...new Set([input.value, bare].flatMap(matches))];
    if (nodes.length === 0) return output.replaceChildren(element("p", {}, "No node matches."));
    const others = nodes.slice(1);
    output.replaceChildren(...nodeCard(index, nodes[0]));
    if (others.length > 0) {
      const list = memberList(index, others, others.length, MOST_SUGGESTIONS);
      output.prepend(element("p", { className: "help" }, "Also matching: ", list));
    }
  }

  input.addEventListener("input", search);
  document.addEventListener("choose-node", ({ detail: node }) => {
    input.value = index.names[node];
    output.replaceChildren(...nodeCard(index, node));
    output.tabIndex = -1;
    output.focus({ preventScroll: true });
    input.scrollIntoView({ block: "center" });
  });
  // The reader may have typed while the data was being unpacked.
  search();
}
