// A clustering's page: its data as tree_index.rs lays it out, and one choice that all pictures share.

// `start` and `end` are places in the tree's row, and `next` is the first node after a part's own.
function readLevel({ parts: columns, ...facts }, position) {
  const level = { ...facts, position };
  let [end, next] = [0, 0];
  level.parts = columns.labels.map((label, at) => {
    const [start, size] = [end + columns.skips[at], columns.sizes[at]];
    const members = columns.members[at].map((offset) => next + offset);
    [end, next] = [start + size, next + members.length];
    return {
      ...{ level, label, start, end, size, members, next },
      id: columns.ids[at],
      name: columns.names[at],
      paint: columns.paints[at],
      isStable: columns.stable[at] === 1,
      confidence: columns.confidences[at],
      evidence: columns.evidence[at],
    };
  });
  return level;
}

// Turns the network to the level of `part`, and marks it there.
function markInNetwork(part) {
  if (part) document.getElementsByName("scale")[part.level.position]?.click();
  for (const drawing of document.querySelectorAll(".drawing")) {
    for (const shape of drawing.querySelectorAll("[data-id]")) {
      shape.classList.toggle("picked", Number(shape.dataset.id) === part?.id);
    }
  }
}

// The panel floats, so that nothing moves under the pointer, and keeps clear of the height `y`.
function dock(panel, y) {
  panel.classList.toggle("above", y > innerHeight / 2);
}

function middleOf(target) {
  const { top, bottom } = target.getBoundingClientRect();
  return (top + bottom) / 2;
}

function setUpChoice(index, figure, panel) {
  let [opener, pointer] = [null, null];
  const tree = new TreeView(index, figure, (block) => choose(block.isRest ? block : block.parts[0], block.button));

  // `choice` is a community, or a block of several parts.
  function choose(choice, source) {
    const isInPanel = panel.contains(source);
    const zoom = linkButton("Zoom in", () => {
      panel.replaceChildren();
      tree.zoomTo(choice);
    });
    zoom.hidden = !tree.canZoomTo(choice);
    const bar = element("p", { className: "bar" }, zoom, linkButton("Close", close));
    panel.replaceChildren(bar, ...(choice.isRest ? restCard : communityCard)(index, choice));
    panel.scrollTop = 0;
    if (isInPanel) {
      bar.lastChild.focus();
    } else {
      opener = source;
      // The Tab key then leads from the source into the panel.
      source.closest("figure, .scroll").after(panel);
      dock(panel, pointer ?? middleOf(source));
    }
    tree.mark(choice);
    markInNetwork(choice.isRest ? null : choice);
  }

  function close() {
    if (panel.contains(document.activeElement)) opener.focus({ preventScroll: true });
    panel.replaceChildren();
    tree.mark(null);
    markInNetwork(null);
  }

  document.addEventListener("pointerdown", ({ clientY }) => (pointer = clientY));
  document.addEventListener("keydown", ({ key }) => {
    pointer = null;
    if (key === "Escape") close();
  });
  figure.addEventListener("keyup", ({ target }) => dock(panel, middleOf(target)));
  document.addEventListener("choose-part", ({ detail, target }) => choose(detail, target));
  document.addEventListener("choose-node", () => panel.replaceChildren());
  document.querySelectorAll(".drawing").forEach((drawing, position) => {
    drawing.onclick = ({ target }) => {
      const id = Number(target.closest("[data-id]")?.dataset.id);
      const part = index.levels[position].parts.find((it) => it.id === id);
      if (part) choose(part, target);
    };
  });
}

function levelList(index, level) {
  const summary = element("summary", {}, `${level.heading}: all communities, largest first`);
  return element("details", { open: level.position === index.best }, summary, communityList(index, level.parts));
}

function setUpPage(data, find) {
  const index = { ...data, levels: data.levels.map(readLevel) };
  setUpSearch(index, find("query"), find("found"), levelsCard);
  setUpChoice(index, find("tree"), find("chosen"));
  find("lists").append(...index.levels.map((level) => levelList(index, level)));
}
