"use strict";
const ROWS_A_PAGE = 500;
const [search, verdict, count, more] = ["search", "verdict", "count", "more"].map(id => document.getElementById(id));
const rows = Array.from(document.querySelectorAll("#files tbody tr"), row => ({
  row,
  text: Array.from(row.cells, cell => cell.textContent).join(" ").toLowerCase(),
}));
let limit = ROWS_A_PAGE;

function show() {
  const words = search.value.toLowerCase().split(" ");
  let matches = 0;
  for (const { row, text } of rows) {
    const isMatch = (!verdict.value || row.className === verdict.value) && words.every(word => text.includes(word));
    matches += isMatch;
    row.hidden = !isMatch || matches > limit;
  }
  count.textContent = `${matches} of ${rows.length} files` + (matches > limit ? `, the first ${limit} shown` : "");
  more.hidden = matches <= limit;
}

// The filter is kept in the address, so that a link can carry it.
function filter() {
  limit = ROWS_A_PAGE;
  show();
  history.replaceState(null, "", "#" + new URLSearchParams({ search: search.value, verdict: verdict.value }));
}

const linked = new URLSearchParams(location.hash.slice(1));
search.value = linked.get("search") ?? "";
verdict.value = linked.get("verdict") ?? "";
search.addEventListener("input", filter);
verdict.addEventListener("input", filter);
more.addEventListener("click", () => { limit *= 4; show(); });
show();
