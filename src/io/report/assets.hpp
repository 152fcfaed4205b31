#pragma once

#include <string_view>

namespace evenhand {

inline constexpr std::string_view kReportStyle = R"css(
:root { --ink: #1c2430; --soft: #566170; --rule: #d9dee5; --item: #2f6aa8; --tight: #b4500f;
        --start: #6f7885; --good: #17703f; --bad: #b3261e; --today: #d9a21b; }
* { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
body { margin: 0 auto; padding: 1.5rem 1rem 3rem; max-width: 62rem; color: var(--ink);
       background: #fff; font: 16px/1.5 system-ui, sans-serif; overflow-wrap: anywhere; }
h1 { margin: .25rem 0; font-size: clamp(1.25rem, 3.5vw, 1.7rem); line-height: 1.25; }
h2 { margin: 1.75rem 0 .5rem; font-size: 1.15rem; break-after: avoid; }
p { margin: .5rem 0; }
header { padding-left: 1rem; border-left: .3rem solid var(--item); }
header.optimal { border-color: var(--good); }
header.infeasible { border-color: var(--bad); }
header.unknown { border-color: var(--start); }
.caution { padding: .5rem .75rem; background: #fff3d6; }
.soft, .legend, .plot, thead, small { color: var(--soft); font-size: .85rem; }
:focus-visible { outline: 3px solid var(--item); outline-offset: 2px; }

.legend { display: flex; flex-wrap: wrap; gap: .1rem 1.25rem; margin: 0 0 .5rem; padding: 0;
          list-style: none; break-after: avoid; }
.legend i { display: inline-block; width: 1.1rem; height: .7rem; margin-right: .35rem;
            background: var(--item); vertical-align: middle; }
.legend .tight, .tight .item { background: var(--tight); }
.legend .start, .track .start { background: var(--start); }
.legend .today { height: 4px; background: var(--today); }
.legend .value { height: 3px; }
.legend .bound { height: 0; background: none; border-top: 2px dashed var(--ink); }

.bars { display: grid; grid-template-columns: fit-content(28%) minmax(0, 1fr) auto;
        column-gap: .6rem; align-items: center; font-size: .9rem; }
.bar { display: contents; }
.between { grid-column: 1 / -1; padding: .3rem 0; color: var(--soft); }
.plot + .bars { margin-top: 1rem; }
.who, .track span { overflow: hidden; white-space: nowrap; text-overflow: ellipsis; }
.track { position: relative; display: flex; height: 1.8rem; padding: .18rem 0; }
.track .today { position: absolute; left: 0; bottom: 0; height: 4px; background: var(--today); }
.bounded .track::after { content: ""; position: absolute; inset: 0 auto 0 var(--bound); margin-left: -1px;
                         border-left: 2px dashed var(--ink); }
.track span { flex: none; box-shadow: inset -1px 0 #fff; color: #fff; font-size: .72rem;
              line-height: 1.44rem; text-indent: .3rem; }
:where(.track) .item { background: var(--item); }
.figure { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums; }

.plot { display: grid; grid-template: "y plot" 9rem ". x" auto / auto minmax(0, 1fr);
        gap: .1rem .5rem; break-inside: avoid; }
.plot svg { grid-area: plot; width: 100%; height: 100%; border: solid var(--rule);
            border-width: 0 0 1px 1px; }
.x, .y { display: flex; justify-content: space-between; white-space: nowrap; }
.x { grid-area: x; }
.y { grid-area: y; flex-direction: column; text-align: right; }
.area { fill: var(--item); }
.area.tight { fill: var(--tight); }
.line { fill: none; stroke: var(--item); stroke-width: 3; vector-effect: non-scaling-stroke; }
.line.bound { stroke: var(--ink); stroke-width: 2; stroke-dasharray: 6 4; }
.line.today { stroke: var(--today); }
.line.dot { stroke-width: 9; stroke-linecap: round; }
.plot.tall { grid-template-rows: 14rem auto; margin-bottom: 1rem; }
.plot.tall svg { overflow: visible; }
.ticks { position: relative; height: 3em; justify-content: center; align-items: end; }
.ticks b { position: absolute; top: 0; transform: translateX(-50%); font-weight: normal; }

input, button { padding: .45rem .7rem; border: 1px solid var(--soft); border-radius: .3rem;
                background: #fff; color: inherit; font: inherit; }
input { width: 100%; max-width: 22rem; margin-right: .6rem; }
button { margin-top: .75rem; cursor: pointer; }
table { width: 100%; border-collapse: collapse; font-size: .9rem; }
th, td { padding: .4rem .75rem .4rem 0; border-bottom: 1px solid var(--rule); text-align: left;
         vertical-align: baseline; }
thead th { white-space: nowrap; }
tbody th { width: 9rem; min-width: 6rem; }
td.figure, th.figure { width: 1%; text-align: right; }
.wide { overflow-x: auto; }
table.small { width: auto; min-width: min(100%, 28rem); font-variant-numeric: tabular-nums; }
#allocation td:last-child { min-width: 12rem; }
#trade-off td { white-space: nowrap; }
td > span { display: inline-block; }
small { margin-right: .6rem; white-space: nowrap; }
.found { background: #ffe58a; }
td .found:only-child { background: none; }
tr.later { display: none; }

@media screen and (max-width: 36rem) {
  .track bdi, .wide thead { display: none; }
  :where(.wide) tr { display: flex; flex-wrap: wrap; column-gap: .5rem; padding: .4rem 0;
             border-bottom: 1px solid var(--rule); }
  .wide th, .wide td { padding: 0; border: 0; }
  tbody th { flex: 1; min-width: 3.5rem; }
  td.figure { width: auto; }
  td.figure::before { content: attr(data-label) " "; color: var(--soft); }
  .wide td:last-child { width: 100%; }
  .small th { white-space: normal; overflow-wrap: normal; }
}
@page { margin: 1.5cm; }
@media print {
  body { max-width: none; padding: 0; font-size: 10pt; }
  input, button, label { display: none; }
  tr { break-inside: avoid; }
  tr.later { display: table-row; }
}
[hidden] { display: none !important; }
)css";

// Only the search needs a script. It never writes markup, so no name can become any.
inline constexpr std::string_view kReportScript = R"js(
"use strict";
const search = document.getElementById("search");
const count = document.getElementById("count");
const more = document.getElementById("more");
const rows = [...document.querySelectorAll("#allocation tbody tr")];
const page = Number(more.dataset.page);
const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
const names = (row) => [...row.getElementsByTagName("bdi")];
let texts = null;
let limit = page;

function highlight(row, wanted) {
  for (const name of names(row)) {
    name.classList.toggle("found", wanted !== "" && plain(name.textContent).includes(wanted));
  }
}

function show() {
  const wanted = plain(search.value.trim());
  if (wanted) texts ??= rows.map((row) => plain(names(row).map((n) => n.textContent).join("\n")));
  let found = 0;
  rows.forEach((row, at) => {
    const matches = !wanted || texts[at].includes(wanted);
    if (row.hidden === matches) row.hidden = !matches;
    if (!matches) return;
    row.classList.toggle("later", ++found > limit);
    if (texts && found <= limit) highlight(row, wanted);
  });
  more.hidden = found <= limit;
  count.textContent = wanted ? `${found} of ${rows.length} rows match “${search.value.trim()}”` : "";
}

search.addEventListener("input", () => { limit = page; show(); });
more.addEventListener("click", () => {
  const next = rows.find((row) => !row.hidden && row.classList.contains("later"));
  limit *= 2;
  show();
  next.tabIndex = -1;
  next.focus();
});
document.getElementById("finder").hidden = false;
show();
)js";

}  // namespace evenhand
