// The tree as buttons, which fit any screen, zoom, and take one stop of the Tab key.

const TREE_HELP = `Each community lies within the one on its left. A block gives its label in that level (bold), its
  name or most central members, its number of nodes, and its #id in all levels. Height follows size, but grows to give
  every block a line. Pale: not stable. Grey: other communities and lone nodes. Click a block for its members and to zoom in.
  Keys: arrows move, Enter chooses, + and − zoom, Escape closes.`;
const TWO_LINES = 38;

function description(index, part) {
  const names = part.members.slice(0, FIRST_MEMBERS).map((node) => index.names[node]);
  return part.name ?? (/\p{L}/u.test(names[0]) ? "" : "Nodes ") + names.join(separator(names));
}

function blockButton(index, block) {
  const { level, parts, isRest, height } = block;
  const [part] = parts;
  const button = element("button", { className: "block", tabIndex: -1, ariaPressed: false });
  button.style.height = `${height}px`;
  if (isRest) {
    button.classList.add("rest");
    button.append(element("span", { className: "words" }, (button.title = countsOf(parts))));
  } else {
    const [words, size, isTall] = [description(index, part), counted(part.size, "node"), height >= TWO_LINES];
    button.append(
      element("b", {}, String(part.label)),
      element("span", { className: "words" }, words),
      element("span", { className: "figures" }, `${isTall ? size : grouped(part.size)} · #${part.id}`),
    );
    button.classList.toggle("tall", isTall);
    button.title = `Community ${part.label} (#${part.id}), ${size}${part.isStable ? "" : ", not stable"}: ${words}`;
    button.dataset.id = part.id;
    paint(index, button, part);
  }
  button.ariaLabel = `Level ${level.position + 1}: ${button.title}`;
  return button;
}

function columnElement(index, level, blocks) {
  const heading = element(
    "div",
    { className: "heading" },
    element("b", {}, `Level ${level.position + 1} `),
    element("span", { className: "verdict" }, level.verdict ?? ""),
    element("div", {}, `${index.resolutionName} = ${level.resolution}`),
    element("div", {}, level.counts),
  );
  const column = element("div", { className: "column", role: "group", ariaLabel: level.heading }, heading);
  column.classList.toggle("recommended", level.verdict === "recommended");
  column.append(...blocks.map((block) => block.button));
  return column;
}

class TreeView {
  // `onChoose(block)` is called for a click, or for Enter or Space.
  constructor(index, figure, onChoose) {
    Object.assign(this, { index, onChoose, views: [{ start: 0, end: index.nodeCount }] });
    this.box = element("div", { className: "columns", role: "group", ariaLabel: "The tree of communities" });
    this.box.onkeydown = (event) => this.press(event);
    this.status = element("span", { role: "status" });
    this.out = linkButton("Zoom out", () => this.zoomOut(this.views.length - 1));
    this.whole = linkButton("Whole tree", () => this.zoomOut(1));
    this.bar = element("p", { className: "bar help" }, this.status, this.out, this.whole);
    const caption = element("figcaption", {}, TREE_HELP);
    figure.append(element("div", { className: "live" }, this.bar, this.box, caption));
    this.draw();
    const best = this.box.children[index.best];
    this.box.scrollLeft = best.offsetLeft - (this.box.clientWidth - best.offsetWidth) / 2;
  }

  draw() {
    const { index } = this;
    const view = this.views.at(-1);
    this.columns = blocksOf(index, view);
    for (const block of this.columns.flat()) {
      block.button = blockButton(index, block);
      block.button.onclick = () => this.onChoose(block);
      block.button.onfocus = () => this.stopAt(block);
    }
    this.box.replaceChildren(...index.levels.map((level, at) => columnElement(index, level, this.columns[at])));
    const [shown, all] = [view.end - view.start, counted(index.nodeCount, "node")];
    this.status.textContent = shown < index.nodeCount ? `${grouped(shown)} of ${all}` : `All ${all}`;
    this.out.hidden = this.whole.hidden = this.views.length === 1;
    this.stopAt(this.columns[index.best][0]);
    this.mark(this.marked);
  }

  stopAt(block) {
    if (this.current) this.current.button.tabIndex = -1;
    this.current = block;
    if (block) block.button.tabIndex = 0;
  }

  // The block of a level that holds a place in the row of nodes.
  blockAt(position, start) {
    return this.columns[position]?.find((block) => start < block.end) ?? this.columns[position]?.at(-1);
  }

  // Marks a community in every level, or else the block that holds it.
  mark(choice) {
    this.marked = choice;
    for (const { button, level, start, end, isRest, parts } of this.columns.flat()) {
      const holds = level === choice?.level && start <= choice.start && choice.start < end;
      const isSame = !isRest && parts[0].start === choice?.start && parts[0].end === choice.end;
      button.ariaPressed = (isRest && holds) || isSame;
    }
  }

  canZoomTo({ start, end }) {
    const view = this.views.at(-1);
    return end - start > 1 && (start !== view.start || end !== view.end);
  }

  zoomTo(choice) {
    if (!this.canZoomTo(choice)) return;
    this.views.push({ start: choice.start, end: choice.end });
    this.redrawAt(choice);
  }

  zoomOut(depth) {
    if (depth < 1) return;
    this.views.length = depth;
    this.redrawAt(this.current);
  }

  redrawAt({ level, start }) {
    this.draw();
    this.bar.scrollIntoView({ block: "nearest" });
    this.blockAt(level.position, start).button.focus();
  }

  // Any other key keeps its meaning, Tab above all.
  press(event) {
    const { level, start } = this.current;
    const column = this.columns[level.position];
    const at = column.indexOf(this.current);
    const go = (block) => () => block?.button.focus();
    const action = {
      ArrowUp: go(column[at - 1]),
      ArrowDown: go(column[at + 1]),
      ArrowLeft: go(this.blockAt(level.position - 1, start)),
      ArrowRight: go(this.blockAt(level.position + 1, start)),
      Home: go(column[0]),
      End: go(column.at(-1)),
      "+": () => this.zoomTo(this.current),
      "-": () => this.zoomOut(this.views.length - 1),
    }[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  }
}
