// Which blocks a stretch of the tree has, and how high they are, as in blocks.rs.

const MOST_COMMUNITIES = 48;
const LOWEST = 24;
const FOOT = 40;

// The parts of `level` that overlap a stretch of the row of nodes.
function partsWithin(level, { start, end }) {
  return level.parts.filter((part) => part.start < end && part.end > start);
}

// The communities that get a block: the best level's largest with all that hold them, and then the largest others.
function chosenStretches(within, best, clipped, key) {
  const size = (part) => clipped(part).end - clipped(part).start;
  const isOther = (part) => part.level.position !== best;
  const communities = within.flat().filter((part) => part.size > 1);
  communities.sort((a, b) => isOther(a) - isOther(b) || size(b) - size(a) || a.start - b.start);
  const drawn = new Set();
  for (const { level, start } of communities) {
    if (drawn.size >= MOST_COMMUNITIES) break;
    for (const parts of within.slice(0, level.position + 1)) {
      drawn.add(key(clipped(parts.find(({ end }) => start < end))));
    }
  }
  return drawn;
}

// A block is one community, or the rest beside one block of the level before.
function groupedParts({ levels, best }, view) {
  const clipped = (part) => ({ start: Math.max(part.start, view.start), end: Math.min(part.end, view.end) });
  const key = ({ start, end }) => `${start} ${end}`;
  const within = levels.map((level) => partsWithin(level, view));
  const drawn = chosenStretches(within, best, clipped, key);
  let parents = [view];
  return within.map((parts, at) => {
    const column = [];
    for (const part of parts) {
      const [stretch, last] = [clipped(part), column.at(-1)];
      const isRest = part.size === 1 || !drawn.has(key(stretch));
      const parent = parents.find(({ end }) => stretch.start < end);
      if (isRest && last?.isRest && last.parent === parent) {
        last.parts.push(part);
        last.end = stretch.end;
      } else {
        column.push({ ...stretch, level: levels[at], parts: [part], isRest, parent });
      }
    }
    // A single community takes no more room than a count of it would.
    column.forEach((block) => (block.isRest = block.parts.length > 1 || block.parts[0].size === 1));
    return (parents = column);
  });
}

// The blocks of each level, each with its `top` and `height` in pixels.
function blocksOf(index, view) {
  const columns = groupedParts(index, view);
  const drawnEnd = columns[0].findLast((block) => !block.isRest)?.end ?? view.end;
  const rows = columns.at(-1);
  const scale = Math.min(200 + 16 * rows.length, 520) / (drawnEnd - view.start);
  let bottom = 0;
  for (const row of rows) {
    const height = Math.min(scale * (row.end - row.start), row.start < drawnEnd ? Infinity : FOOT);
    Object.assign(row, { top: bottom, height: Math.round(Math.max(height, LOWEST)) });
    bottom += row.height;
  }
  for (const block of columns.slice(0, -1).flat()) {
    const own = rows.filter(({ start }) => block.start <= start && start < block.end);
    Object.assign(block, { top: own[0].top, height: own.reduce((sum, row) => sum + row.height, 0) });
  }
  return columns;
}
