"use strict";
// The first `marked` nodes are the ambiguities that the source marks. html.rs describes the format.
const { marked, nodes, labels } = JSON.parse(document.getElementById("forest").textContent);
const [panel, source, kind, position] = ["panel", "source", "kind", "position"].map((id) => document.getElementById(id));
const lines = source.querySelectorAll("p");
const marks = Array.from(source.querySelectorAll("a"));
const firstTokens = marks.map((mark) => Number(mark.dataset.token));

// A tree starts with this many nodes open, and the panel with this many readings.
const OPEN_NODES = 40;
const READINGS_AT_ONCE = 8;

let chosen = -1;
let highlighted = [];

// Strings become text nodes, so nothing from the source is ever read as markup.
function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function sentence(words) {
  return words.split("`").map((part, at) => (at % 2 ? element("code", {}, part) : part));
}

function verdict(reading, at) {
  if (reading.removal) return `Removed by ${reading.removal.rule}`;
  return reading.kept ? "Kept" : `Reading ${at + 1}`;
}

// One node, whose children are made when it is first opened. `closed` collects ways to open it.
function branch(child, closed) {
  if (child < 0) return element("b", {}, labels[~child]);
  const node = nodes[child];
  if (typeof node === "number") return element("span", {}, `${labels[node]} …`);
  if (!Array.isArray(node)) {
    const name = [element("mark", {}, node.name)];
    if (child < marked) name.push(" ", element("a", { href: `#a${child + 1}` }, "show"));
    const items = (more) => node.readings.map((reading, at) => readingItem(reading, at, more));
    return folder(name, items, closed);
  }
  const [label, ...children] = node;
  if (children.every((one) => one < 0)) {
    const tokens = children.length ? children.flatMap((one) => [" ", branch(one, closed)]) : [" ε"];
    return element("span", {}, labels[label], ...tokens);
  }
  return folder([labels[label]], (more) => children.map((one) => element("li", {}, branch(one, more))), closed);
}

function readingItem(reading, at, closed) {
  const tree = (more) => [element("li", {}, branch(reading.node, more))];
  const inner = folder([verdict(reading, at)], tree, reading.removal ? [] : closed);
  return element("li", { className: reading.removal ? "removed" : "" }, inner);
}

function folder(summary, items, closed) {
  const details = element("details", {}, element("summary", {}, ...summary));
  const open = (more) => {
    if (details.children.length === 1) details.append(element("ul", {}, ...items(more)));
    details.open = true;
  };
  details.addEventListener("toggle", () => details.open && details.children.length === 1 && unfold([open]));
  closed.push(open);
  return details;
}

function unfold(closed) {
  for (let at = 0; at < Math.min(closed.length, OPEN_NODES); at++) closed[at](closed);
}

function card(reading, at) {
  const { removal } = reading;
  const heading = element("h3", {}, verdict(reading, at));
  const made = element("article", { className: `reading ${removal ? "removed" : reading.kept ? "kept" : ""}` }, heading);
  if (reading.words) made.append(element("p", {}, "It ", ...sentence(reading.words), "."));
  if (removal) {
    heading.append(element("span", { className: "faint" }, ` (${removal.clause})`));
    made.append(element("p", {}, "But ", ...sentence(removal.reason), "."));
  }
  if (removal?.cause) {
    const { place, text, line } = removal.cause;
    const visit = (event) => {
      event.preventDefault();
      lines[line].scrollIntoView({ block: "center" });
    };
    const link = line === null ? place : element("a", { href: `#a${chosen + 1}`, onclick: visit }, place);
    made.append(element("p", { className: "cause" }, "Declared at ", link, element("code", {}, text)));
  }
  const closed = [];
  made.append(element("div", { className: "tree" }, branch(reading.node, closed)));
  unfold(closed);
  return made;
}

function drawPanel(ambiguity) {
  const { name, place, text, readings, omitted } = ambiguity;
  const cards = element("div", { className: "readings" });
  const more = element("button", {}, "More readings");
  more.onclick = () => {
    const first = cards.children.length;
    cards.append(...readings.slice(first, first + READINGS_AT_ONCE).map((reading, at) => card(reading, first + at)));
    more.hidden = cards.children.length === readings.length;
  };
  more.onclick();
  const count = ` has ${readings.length + omitted} readings${omitted ? `, of which ${omitted} are not drawn` : ""}.`;
  panel.replaceChildren(
    element("h2", {}, name, element("span", { className: "faint" }, place ? ` at ${place}` : "")),
    element("p", {}, text ? element("code", {}, text) : "The empty text", count),
    cards,
    more,
  );
  panel.scrollTop = 0;
}

// The index of the first mark that starts at a token or after it.
function markFrom(token) {
  let [low, high] = [0, marks.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (firstTokens[middle] < token) low = middle + 1;
    else high = middle;
  }
  return low;
}

function highlight(ambiguity) {
  highlighted.forEach((one) => one.classList.remove("chosen", "cause"));
  const stretch = marks.slice(markFrom(ambiguity.start), markFrom(ambiguity.end));
  const causes = ambiguity.readings.map((reading) => lines[reading.removal?.cause?.line]).filter(Boolean);
  stretch.forEach((mark) => mark.classList.add("chosen"));
  causes.forEach((line) => line.classList.add("cause"));
  highlighted = stretch.concat(causes);
  return stretch[0] ?? lines[ambiguity.line];
}

function choose(index) {
  if (!(index >= 0 && index < marked) || index === chosen) return;
  chosen = index;
  const [inPanel, inSource] = [panel, source].map((part) => part.contains(document.activeElement));
  drawPanel(nodes[index]);
  const first = highlight(nodes[index]);
  if (!document.activeElement.classList.contains("chosen")) {
    if (inSource) first?.focus({ preventScroll: true });
    first?.scrollIntoView({ block: "center" });
  }
  if (inPanel) panel.focus();
  position.value = `${index + 1} of ${marked}`;
}

function step(by) {
  const from = chosen < 0 && by < 0 ? 0 : chosen;
  for (let steps = 1; steps <= marked; steps++) {
    const index = (from + by * steps + marked) % marked;
    if (kind.value === "" || nodes[index].name === kind.value) {
      choose(index);
      return location.replace(`#a${index + 1}`);
    }
  }
}

const chooseByAddress = () => choose(Number(location.hash.slice(2)) - 1);

const counts = new Map();
nodes.slice(0, marked).forEach(({ name }) => counts.set(name, (counts.get(name) ?? 0) + 1));
kind.append(element("option", { value: "" }, `all ambiguities (${marked})`));
[...counts].sort().forEach(([name, count]) => kind.append(element("option", { value: name }, `${name} (${count})`)));
kind.hidden = counts.size < 2;
kind.onchange = () => step(1);

for (const [id, by] of [["previous", -1], ["next", 1]]) {
  Object.assign(document.getElementById(id), { onclick: () => step(by), disabled: marked === 0 });
}
document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || event.target === kind) return;
  if (event.key === "n") step(1);
  if (event.key === "p") step(-1);
  if (event.key === "r") panel.focus();
  if (event.key === "Escape") highlighted[0]?.focus();
});
source.addEventListener("click", (event) => choose(Number(event.target.closest("a")?.hash.slice(2)) - 1));
window.addEventListener("hashchange", chooseByAddress);

const help = "Click a marked stretch to see its readings. Keys: `n` and `p` step through the ambiguities, `r` goes to the readings, and `Escape` back to the source.";
panel.append(element("p", { className: "faint" }, ...sentence(marked ? help : "Nothing here has more than one reading.")));
chooseByAddress();
