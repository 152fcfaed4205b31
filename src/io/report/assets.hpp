#pragma once

#include <string_view>

namespace evenhand {

inline constexpr std::string_view kReportStyle = R"css(
:root { --ink: #1c2430; --soft: #566170; --rule: #d9dee5; --tint: #eef2f7; --item: #2f6aa8;
        --tight: #b4500f; --start: #6f7885; --good: #17703f; --bad: #b3261e; --today: #d9a21b; }
* { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
body { margin: 0 auto; padding: 1.5rem 1rem 3rem; max-width: 62rem; color: var(--ink);
       background: #fff; font: 16px/1.5 system-ui, sans-serif; overflow-wrap: anywhere; }
h1 { margin: .2rem 0; font-size: clamp(1.25rem, 3.5vw, 1.6rem); line-height: 1.25; }
h2 { margin: 2rem 0 .5rem; font-size: 1.15rem; line-height: 1.3; break-after: avoid; }
p, ul { margin: .5rem 0; }
ul { padding-left: 1.25rem; }
section > p, section > ul:not(.legend) { max-width: 50rem; }
header { padding-left: 1rem; border-left: .3rem solid var(--item); }
header p { margin: .25rem 0; }
header.optimal { border-color: var(--good); }
header.infeasible { border-color: var(--bad); }
header.unknown { border-color: var(--start); }
.caution { margin-top: 1.25rem; padding: .25rem 1rem; border: 1px solid #ecd9a4; background: #fff8e6; }
.caution h2 { margin: .5rem 0 0; font-size: 1rem; }
.soft, .legend, .plot, thead, small, footer { color: var(--soft); font-size: .85rem; }
footer { margin-top: 2.5rem; border-top: 1px solid var(--rule); break-inside: avoid; }
footer h2 { margin-top: 1rem; font-size: 1rem; }
dl { display: grid; grid-template-columns: 4.5rem minmax(0, 1fr); gap: .2rem .5rem; margin: .5rem 0; }
dt { font-weight: 600; }
dd { margin: 0; }
summary { padding: .25rem 0; cursor: pointer; }
:focus-visible { outline: 3px solid var(--item); outline-offset: 2px; }

.legend { display: flex; flex-wrap: wrap; gap: .1rem 1.25rem; padding: 0; list-style: none; }
.legend i { display: inline-block; width: 1.1rem; height: .7rem; margin-right: .35rem;
            background: var(--item); vertical-align: middle; }
.legend .tight, .tight .item { background: var(--tight); }
.legend .start, .track .start { background: var(--start); }
.legend .today { height: 4px; background: var(--today); }
.legend .value { height: 3px; }
.legend .limit { width: 2px; height: 1rem; background: var(--ink); }
.legend .bound { height: 0; background: none; border-top: 2px dashed var(--ink); }

.wide { margin: .5rem 0; overflow-x: auto; }
table { border-collapse: collapse; font-size: .9rem; }
th, td { padding: .25rem .6rem; border-bottom: 1px solid var(--rule); text-align: left;
         vertical-align: baseline; white-space: nowrap; }
th { font-weight: normal; }
table:not(#allocation) th:first-child { padding-left: 0; }
thead th { font-weight: 600; }
.long { min-width: 9rem; white-space: normal; }
.figure { text-align: right; font-variant-numeric: tabular-nums; }
.figure + :not(.figure) { padding-left: 1.4rem; }
thead .figure { white-space: normal; overflow-wrap: normal; }

.bars { width: 100%; }
.bars th, .bars td { padding: 0 0 0 1rem; border: 0; vertical-align: middle; }
.bars thead th { padding-bottom: .2rem; line-height: 1.2; vertical-align: bottom; }
.bars tbody .figure:last-child { font-weight: 600; }
.was { color: var(--soft); font-weight: normal; }
.crowded .was { display: block; font-size: .8rem; line-height: 1.1; }
.crowded .track { height: 2.7rem; padding-block: .55rem; }
.crowded .track span { line-height: 1.6rem; }
.crowded .track .today { bottom: .3rem; }
.bar { width: 100%; min-width: 9rem; max-width: 0; }
.bars .between { padding: .3rem 0; color: var(--soft); }
.plot + .wide { margin-top: 1rem; }
.who { display: block; max-width: 12rem; }
.who, .track span { overflow: hidden; white-space: nowrap; text-overflow: ellipsis; }
.track { position: relative; isolation: isolate; display: flex; height: 1.9rem; padding: .23rem 0; }
.track .today { position: absolute; left: 0; bottom: 0; height: 3px; background: var(--today); }
.bounded .track::after { content: ""; position: absolute; inset: 0 auto 0 var(--bound); z-index: -1;
                         border-left: 2px solid var(--ink); }
.track span { flex: none; box-shadow: inset -1px 0 #fff; color: #fff; font-size: .72rem;
              line-height: 1.44rem; text-indent: .3rem; }
:where(.track) .item { background: var(--item); }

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
.line.limit { stroke: var(--ink); stroke-width: 2; }
.line.today { stroke: var(--today); }
.line.dot { stroke-width: 9; stroke-linecap: round; }
.plot.tall { grid-template-rows: 14rem auto; margin: 0 1rem 1rem 0; }
.plot.tall svg { overflow: visible; }
.ticks { position: relative; height: 3em; justify-content: center; align-items: end; }
.ticks b { position: absolute; top: 0; transform: translateX(-50%); font-weight: normal; }

input, button { padding: .45rem .7rem; border: 1px solid var(--soft); border-radius: .3rem;
                background: #fff; color: inherit; font: inherit; }
input { width: 100%; max-width: 22rem; margin-right: .6rem; }
button { margin-top: .75rem; cursor: pointer; }
#allocation { width: 100%; }
#allocation .holder th { background: var(--tint); border: 0; font-weight: 600; white-space: normal; }
#allocation tbody tr:last-child > * { padding-bottom: .8rem; border: 0; }
.holder th > :first-child { margin-right: .75rem; }
.holder small { display: inline-block; font-weight: normal; }
.holder small span { display: inline-block; }
#schedule td:nth-child(2) { font-weight: 600; }
.run { white-space: normal; }
.run > span { display: inline-block; margin-right: .9rem; }
.run small { white-space: nowrap; }
.found { background: #ffe58a; }
.run > .found { background: none; }
tbody.later { display: none; }

@media screen and (max-width: 40rem) {
  table { width: 100%; }
  #trade-off th, #trade-off td { padding-right: 0; }
  .track bdi, .stacks thead, .stacks td:empty { display: none; }
  :where(.stacks) tr { display: flex; flex-wrap: wrap; column-gap: .8rem; padding: .3rem 0;
                       border-bottom: 1px solid var(--rule); }
  .stacks tr > th, .stacks tr > td, #allocation tbody tr:last-child > * {
    min-width: 0; padding: 0; border: 0; text-align: left; white-space: normal; }
  .stacks th { width: 100%; font-weight: 600; }
  #allocation tr:not(.holder) th { font-weight: normal; }
  .stacks td.figure + td:not(.figure) { padding-left: 0; }
  .crowded .was { display: inline; }
  .stacks [data-label]::before { content: attr(data-label) " "; color: var(--soft);
                                 font-weight: normal; }
  .bar { max-width: none; }
  .who { max-width: calc(100vw - 2rem); }
  .track { height: 1.3rem; }
  .holder { margin-top: .5rem; padding: .3rem .5rem; border: 0; background: var(--tint); }
}
@page { margin: 1.5cm; }
@media print {
  html { font-size: 10pt; }
  body { max-width: none; padding: 0; font-size: 10pt; }
  #finder, button, details { display: none; }
  .wide { overflow: visible; }
  h2 { margin-top: 1.4rem; }
  th, td { padding-block: .12rem; }
  #allocation td, #schedule td { white-space: normal; overflow-wrap: break-word; }
  tr, .short, #totals, #trade-off { break-inside: avoid; }
  .holder, .plot, .legend:has(+ .plot) { break-after: avoid; }
  tbody.later { display: table-row-group; }
}
[hidden] { display: none !important; }
)css";

// Only the search needs a script. It never writes markup, so no name can become any.
inline constexpr std::string_view kReportScript = R"js(
"use strict";
const search = document.getElementById("search");
const count = document.getElementById("count");
const more = document.getElementById("more");
const rows = [...document.getElementById("allocation").tBodies];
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
  count.textContent = wanted ? `${found} of ${rows.length} match “${search.value.trim()}”` : "";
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
