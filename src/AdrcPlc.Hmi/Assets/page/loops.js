// The view of all faceplates, beside the trend of the one that is chosen.

/** @import { Diagram, Frame } from "./api.js" */
import { byId } from "./dom.js";
import { Faceplate } from "./faceplate.js";
import * as trend from "./trend.js";

const FEWEST_TO_FILTER = 5;
const SLOW_CYCLE = 0.1;

const filter = byId("loop-filter", HTMLInputElement);
filter.oninput = applyFilter;

/** @type {Faceplate[]} */
let plates = [];
let speed = 1;

/** @param {Diagram} diagram */
export function build(diagram) {
  speed = diagram.speed;
  if (plates.length === 0 && diagram.cycle / speed >= SLOW_CYCLE)
    byId("trend-span", HTMLSelectElement).value = "900";
  plates = diagram.loops.map(
    (loop) => new Faceplate(loop, () => select(loop.name)),
  );
  byId("plates").replaceChildren(...plates.map((plate) => plate.element));
  byId("loops-view").classList.toggle("many", plates.length > 2);
  byId("no-loops").hidden = plates.length > 0;
  byId("trend").hidden = plates.length === 0;
  filter.hidden = plates.length < FEWEST_TO_FILTER;
  applyFilter();
  select(sessionStorage.getItem("loop"));
}

/** @param {Frame} frame */
export function show(frame) {
  /** @param {number} scanTime */
  const toClock = (scanTime) =>
    frame.clock + (1000 * (scanTime - frame.t)) / speed;
  for (const [index, reading] of frame.loops.entries())
    plates[index]?.show(reading, toClock);
  trend.show(frame.t, toClock);
}

/** @param {string | null} name */
function select(name) {
  const chosen = plates.find((plate) => plate.loop.name === name) ?? plates[0];
  for (const plate of plates)
    plate.element.classList.toggle("selected", plate === chosen);
  if (!chosen) return;

  sessionStorage.setItem("loop", chosen.loop.name);
  trend.choose(chosen.loop, speed);
}

function applyFilter() {
  const wanted = filter.hidden ? "" : filter.value.toLowerCase();
  for (const plate of plates)
    plate.element.hidden = !plate.loop.name.toLowerCase().includes(wanted);
}
