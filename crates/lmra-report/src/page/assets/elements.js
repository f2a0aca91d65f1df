// Builds elements. Strings only ever become text nodes, so a name cannot turn into markup.

const FIRST_MEMBERS = 6;
const MORE_MEMBERS = 500;
const LONGEST_NAME = 80;

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function tableRow(cells, tag = "td") {
  return element("tr", {}, ...cells.map((cell) => element(tag, {}, cell)));
}

function table(headings, rows) {
  const head = element("thead", {}, tableRow(headings, "th"));
  const body = element("tbody", {}, ...rows.map((cells) => tableRow(cells)));
  return element("div", { className: "scroll" }, element("table", {}, head, body));
}

function grouped(count) {
  return count.toLocaleString("en");
}

function linkButton(label, onclick) {
  return element("button", { className: "link", onclick }, label);
}

// A name that looks its node up when clicked.
function nodeButton(index, node) {
  const name = index.names[node];
  const label = name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME)}…` : name;
  const onclick = () => document.dispatchEvent(new CustomEvent("choose-node", { detail: node }));
  return element("button", { className: "node", onclick }, label);
}

// What goes between names, which may hold commas themselves.
function separator(names) {
  return names.some((name) => name.includes(",")) ? "; " : ", ";
}

// `size` is above the number of `nodes` if the page has no room for some of them.
function memberList(index, nodes, size, limit = FIRST_MEMBERS) {
  const list = element("span", { className: "members" });
  const shown = nodes.slice(0, limit);
  const between = separator(shown.map((node) => index.names[node]));
  shown.forEach((node, at) => list.append(at ? between : "", nodeButton(index, node)));
  if (limit < nodes.length) {
    const showMore = () => {
      const longer = memberList(index, nodes, size, 2 * limit + MORE_MEMBERS);
      list.replaceWith(longer);
      longer.children[limit].focus({ preventScroll: true });
    };
    list.append(" ", linkButton(`and ${grouped(size - limit)} more`, showMore));
  } else if (nodes.length < size) {
    list.append(` and ${grouped(size - nodes.length)} not in this page`);
  }
  return list;
}
