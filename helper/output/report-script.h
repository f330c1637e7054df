// SPDX-License-Identifier: GPL-2.0-only

#ifndef SUPPLY_ROUTING_REPORT_SCRIPT_H
#define SUPPLY_ROUTING_REPORT_SCRIPT_H

namespace ns3::supply
{
/// Sorts and filters the tables, zooms the maps and picks a route. It reads what html.cc,
/// map-drawing.cc and route-picker.cc write, and never turns text into markup.
constexpr const char* REPORT_SCRIPT = R"js(
"use strict";
const byId = (id) => document.getElementById(id);
const make = (tag, properties) => Object.assign(document.createElement(tag), properties);
const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

// The first number in a cell, as in "over 1.2e-04" or "3 to 5". NaN if there is none.
function readNumber(text) {
  if (text === "none seen") return 0;
  if (text === "any") return Infinity;
  const found = text.match(/\d+(\.\d+)?(e[-+]\d+)?/);
  if (!found) return NaN;
  // A share too close to 100% for decimals is written as "1 - 1e-15".
  return text.startsWith("1 - ") ? 100 : Number(found[0]);
}

function sortBy(heading) {
  const table = heading.closest("table");
  const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  table.querySelector("[aria-sort]")?.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const isNumeric = heading.classList.contains("number");
  const collator = new Intl.Collator("en", { numeric: true });
  const entries = [...table.tBodies[0].rows].map((row) => {
    const text = row.cells[heading.cellIndex].textContent;
    return { row, text, number: readNumber(text) };
  });
  // Cells without a number come last in both directions.
  entries.sort((a, b) => isNumeric
    ? isNaN(a.number) - isNaN(b.number) || sign * (a.number - b.number) || 0
    : sign * collator.compare(a.text, b.text));
  table.tBodies[0].replaceChildren(...entries.map((entry) => entry.row));
}

// Makes a test for a text that has all the typed words, in any order, case and accents.
function matchWords(typed) {
  const fold = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  const words = fold(typed).split(/\s+/);
  return (text) => {
    const folded = fold(text);
    return words.every((word) => folded.includes(word));
  };
}

function addFilter(grid) {
  const rows = [...grid.querySelector("tbody").rows];
  if (rows.length < 2) return;
  const bar = make("p", { className: "filter quiet" });
  const ariaLabel = `Filter ${grid.querySelector("h2").textContent}`;
  const box = make("input", { type: "search", placeholder: "Filter", ariaLabel });
  const count = make("output", { value: `${rows.length} rows` });
  box.addEventListener("input", () => {
    const matches = matchWords(box.value);
    for (const row of rows) row.hidden = !matches([...row.cells].map((cell) => cell.textContent).join(" "));
    count.value = `${rows.filter((row) => !row.hidden).length} of ${rows.length} rows`;
  });
  bar.append(box, " ", count);
  grid.querySelector("h2").after(bar);
}

// Zooming moves a map's points apart, and leaves the sizes of lines, marks and names as they are.
class ZoomableMap {
  static GREATEST_ZOOM = 16; // MapDrawing has placed the names for each power of two up to this.

  constructor(figure) {
    this.figure = figure;
    this.frame = figure.querySelector(".frame");
    this.svg = figure.querySelector("svg");
    this.view = this.svg.querySelector("svg");
    this.link = figure.querySelector("a");
    this.file = this.link.download;
    this.size = [this.view.width.baseVal.value, this.view.height.baseVal.value];
    this.zoom = 1;
    this.corner = [0, 0];
    this.homes = new WeakMap();
    this.addButtons();
    this.addPanning();
    // A map in a closed section has no width until that is opened.
    new ResizeObserver(() => this.zoom === 1 && this.scrollToEvidence()).observe(this.frame);
  }

  addButtons() {
    const bar = make("p", { className: "zoom" });
    for (const [textContent, ariaLabel, factor] of
      [["+", "Zoom in", 2], ["\u2212", "Zoom out", 0.5], ["Whole map", "Whole map", 0]]) {
      bar.append(make("button", { textContent, ariaLabel, onclick: () => this.zoomTo(this.zoom * factor) }));
    }
    this.status = bar.appendChild(make("output", { className: "quiet" }));
    this.frame.before(bar);
  }

  addPanning() {
    const frame = Object.assign(this.frame, { tabIndex: 0 });
    let last;
    frame.addEventListener("pointerdown", (event) => {
      if (this.zoom === 1 || event.button !== 0 || !event.isPrimary) return;
      last = event;
      frame.setPointerCapture(event.pointerId);
    });
    frame.addEventListener("pointermove", (event) => {
      if (!frame.hasPointerCapture(event.pointerId) || !event.isPrimary) return;
      const rest = this.pan([last.clientX - event.clientX, last.clientY - event.clientY]);
      if (event.pointerType !== "mouse") scrollBy(0, rest);
      last = event;
    });
    frame.addEventListener("lostpointercapture", () => this.updateLink());
    frame.addEventListener("keydown", (event) => {
      const step = { ArrowLeft: [-80, 0], ArrowRight: [80, 0], ArrowUp: [0, -80], ArrowDown: [0, 80] }[event.key];
      if (!step || this.zoom === 1) return;
      if (Math.abs(this.pan(step)) < 1) event.preventDefault();
      this.updateLink();
    });
  }

  // The screen's pixels for one unit of the drawing.
  get scale() {
    return this.svg.getBoundingClientRect().width / this.size[0];
  }

  // An attribute with coordinates, as it was before any zooming.
  getHome(element, attribute) {
    if (!this.homes.has(element)) this.homes.set(element, element.getAttribute(attribute));
    return this.homes.get(element);
  }

  // The middle of what the map is about.
  findEvidence() {
    const points = [...this.view.querySelectorAll(".evidence")]
      .map((label) => this.getHome(label, "transform").match(/[-\d.]+/g).map(Number));
    return this.size.map((size, axis) =>
      points.length ? points.reduce((sum, point) => sum + point[axis], 0) / points.length : size / 2);
  }

  scrollToEvidence() {
    this.frame.scrollLeft = this.findEvidence()[0] * this.scale - this.frame.clientWidth / 2;
  }

  moveTo(corner) {
    this.corner = corner.map((value, axis) => clamp(value, 0, this.size[axis] * (this.zoom - 1)));
    this.view.setAttribute("viewBox", [...this.corner, ...this.size].join(" "));
  }

  // Moves by so many pixels, and returns the part of the vertical move that the map had no room for.
  pan(pixels) {
    const wanted = this.corner.map((value, axis) => value + pixels[axis] / this.scale);
    this.moveTo(wanted);
    this.frame.scrollLeft += (wanted[0] - this.corner[0]) * this.scale;
    return (wanted[1] - this.corner[1]) * this.scale;
  }

  zoomTo(wanted) {
    const middle = [(this.frame.scrollLeft + this.frame.clientWidth / 2) / this.scale, this.size[1] / 2];
    const centre = this.zoom === 1
      ? this.findEvidence() : middle.map((value, axis) => (this.corner[axis] + value) / this.zoom);
    const zoom = this.zoom = clamp(wanted, 1, ZoomableMap.GREATEST_ZOOM);
    this.moveTo(centre.map((value, axis) => value * zoom - middle[axis] || 0));
    for (const [selector, attribute] of [["g[transform]", "transform"], [":not(g[transform]) > path", "d"]]) {
      for (const element of this.view.querySelectorAll(selector)) {
        element.setAttribute(attribute, this.getHome(element, attribute).replace(/[\d.]+/g, (value) => value * zoom));
      }
    }
    let shown = 0;
    for (const label of this.view.querySelectorAll("[data-zooms]")) {
      const isShown = (label.dataset.zooms & zoom) !== 0;
      label.setAttribute("display", isShown ? "inline" : "none");
      shown += isShown;
    }
    const note = this.svg.querySelector("[data-names]");
    if (note) note.textContent = note.textContent.replace(/\d+$/, note.dataset.names - shown);
    this.figure.classList.toggle("zoomed", zoom > 1);
    this.status.value = zoom > 1 ? `\u00d7${zoom}. Drag to pan.` : "";
    if (zoom === 1) this.scrollToEvidence();
    this.updateLink();
  }

  updateLink() {
    const drawing = new XMLSerializer().serializeToString(this.svg);
    this.link.href = "data:image/svg+xml;charset=utf-8," + encodeURIComponent(drawing);
    this.link.download = this.zoom > 1 ? this.file.replace(".svg", `-x${this.zoom}.svg`) : this.file;
  }

  // Shows another map of the same network.
  replace(frame, foreground, box, file) {
    this.svg.replaceChildren(...frame, this.view);
    this.svg.setAttribute("viewBox", box);
    this.svg.setAttribute("height", box.split(" ")[3]);
    this.view.querySelector(".foreground").replaceChildren(...foreground);
    this.figure.querySelector("b").textContent = this.svg.querySelector("title").textContent;
    this.file = file;
    this.zoomTo(1);
  }
}

// Copies the picked flow's rows from each table to below the map.
function showRows(flow) {
  byId("picked").replaceChildren();
  for (const grid of document.querySelectorAll(".grid")) {
    const rows = [...grid.querySelectorAll(`tr[data-flow="${flow}"]`)];
    if (rows.length === 0) continue;
    const table = make("table");
    table.createCaption().textContent = grid.querySelector("h2").textContent.split(": the worst")[0];
    const header = table.createTHead().insertRow();
    for (const heading of grid.querySelectorAll("th")) {
      header.append(make("th", { textContent: heading.textContent, className: heading.className }));
    }
    table.createTBody().append(...rows.map((row) => Object.assign(row.cloneNode(true), { hidden: false })));
    byId("picked").appendChild(make("div", { className: "scroll" })).append(table);
  }
}

function setUpPicker(map) {
  const routes = byId("routes").content;
  const pool = [...routes.getElementById("pool").children];
  const allFlows = [...byId("flow").options];

  function showRoute() {
    const flow = byId("flow").value;
    const route = routes.getElementById(`route-${flow}-${byId("run").value}`);
    if (!route) return;
    const take = (places) => places.split(" ").map((place) => pool[place].cloneNode(true));
    const { frame, foreground, box, file } = route.dataset;
    map.replace(take(frame), take(foreground), box, file);
    byId("map").querySelector("dl").replaceChildren(...route.cloneNode(true).childNodes);
    if (allFlows.length > 1) showRows(flow);
  }

  function findFlows() {
    const matches = matchWords(byId("find").value);
    const kept = allFlows.filter((option) => matches(option.text));
    byId("flow").replaceChildren(...kept);
    byId("flow").selectedIndex = 0;
    byId("found").value = kept.length < allFlows.length ? `${kept.length} of ${allFlows.length} match` : "";
  }

  function pickRow(row) {
    byId("find").value = "";
    findFlows();
    byId("flow").value = row.dataset.flow;
    // A table without this column is about the flow under any routing.
    const column = [...row.closest("table").rows[0].cells].findIndex((cell) => cell.textContent === "routing");
    const run = [...byId("run").options].find((option) => option.textContent === row.cells[column]?.textContent);
    if (run) run.selected = true;
    showRoute();
    byId("map").scrollIntoView();
  }

  document.addEventListener("click", (event) => {
    // A click that ends the selecting of text is not meant to leave the table.
    const row = event.target.closest(".many .grid tr[data-flow]");
    if (row && getSelection().isCollapsed) pickRow(row);
  });
  byId("find").addEventListener("input", () => {
    findFlows();
    showRoute();
  });
  byId("flow").addEventListener("change", showRoute);
  byId("run").addEventListener("change", showRoute);
  byId("choices").hidden = false;
  byId("hint").hidden = false;
  document.body.classList.toggle("many", allFlows.length * byId("run").length > 1);
  // A browser may restore the choices after the script has run, as when going back to the page.
  window.addEventListener("pageshow", showRoute);
  showRoute();
}

for (const heading of document.querySelectorAll(".grid th")) {
  const button = make("button");
  button.append(...heading.childNodes);
  heading.append(button);
  heading.addEventListener("click", () => sortBy(heading));
}
document.querySelectorAll(".grid").forEach(addFilter);
for (const figure of document.querySelectorAll("figure.map")) {
  const map = new ZoomableMap(figure);
  if (figure.closest("#map")) setUpPicker(map);
}
)js";

/// The page's policy lets only the script with this hash run. When the script changes, the tests of
/// the report fail and print the new one.
constexpr const char* REPORT_SCRIPT_HASH = "sha256-q2KbG/qiabpH9FrJ8GrtyoxU+UCrlSAq6gV4v9FKvk8=";
} // namespace ns3::supply

#endif // SUPPLY_ROUTING_REPORT_SCRIPT_H
