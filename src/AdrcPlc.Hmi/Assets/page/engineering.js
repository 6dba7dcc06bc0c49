// The engineer's view: the live diagram, the values, online change, and the health of link and scan.

/** @import { Diagram, Frame, Real, Spread, Status } from "./api.js" */
import { call, get } from "./api.js";
import { byId, make, messageOf, refill, row, setText } from "./dom.js";
import { showValue } from "./numbers.js";
import * as settings from "./settings.js";

const REFRESH = 350;
const OLDEST_VALUES = 2000;

const part = byId("wiring-part", HTMLSelectElement);
const drawing = byId("drawing");

let cycle = 0;
let inside = "";
let drawings = 0;
let isDrawn = false;
let nextRefresh = 0;

part.onchange = () => open("");
byId("wiring-close").onclick = () =>
  open(inside.split(".").slice(0, -1).join("."));
drawing.onclick = (event) => {
  const link = /** @type {Element} */ (event.target).closest("a");
  event.preventDefault();
  if (link) open(link.getAttribute("href")?.slice(1) ?? "");
};
byId("reload").onclick = reload;

// It scrolls, so the keyboard must reach it.
drawing.tabIndex = 0;

/** @param {Diagram} diagram */
export function build(diagram) {
  const chosen = part.value;
  part.replaceChildren(
    new Option("Whole diagram", ""),
    ...diagram.loops.map(
      ({ name }) => new Option(`Loop ${name}`, name, false, name === chosen),
    ),
  );
  byId("reload", HTMLButtonElement).disabled = diagram.user.role !== "engineer";
  settings.build(diagram.settings);
  [cycle, isDrawn] = [diagram.cycle, false];
}

/** @param {Frame} frame */
export async function show({ status }) {
  settings.showForces(status);
  showHealth(status);
  if (!isDrawn) draw();
  if (performance.now() < nextRefresh) return;

  nextRefresh = Number.POSITIVE_INFINITY;
  const values = await get("/api/signals", OLDEST_VALUES).catch(() => ({}));
  nextRefresh = performance.now() + REFRESH;
  for (const element of document.querySelectorAll("[data-signal]")) {
    const digits = element instanceof SVGElement ? 5 : 7;
    setText(
      element,
      showValue(values[element.getAttribute("data-signal") ?? ""], digits),
    );
  }
}

/** @param {string} instance empty for the diagram itself */
function open(instance) {
  inside = instance;
  byId("wiring-close").hidden = !inside;
  setText(byId("wiring-title"), inside ? `Inside ${inside}` : "Diagram");
  byId("wiring").scrollIntoView();
  draw();
}

async function draw() {
  const ticket = ++drawings;
  isDrawn = true;
  try {
    const query = new URLSearchParams(
      inside ? { instance: inside } : part.value && { loop: part.value },
    );

    const picture = await (await call("GET", `/api/drawing?${query}`)).text();

    // The server has escaped every user's text in it.
    if (ticket === drawings) drawing.innerHTML = picture;
  } catch (error) {
    drawing.textContent = messageOf(error);
  }
}

async function reload() {
  const result = byId("reload-result");
  result.textContent = "Reading…";
  try {
    const { message, warnings } = await (
      await call("POST", "/api/reload")
    ).json();
    result.textContent = [`Changed; ${message}.`, ...warnings].join("\n");
  } catch (error) {
    result.replaceChildren(
      make("span", { className: "refusal" }, `Refused.\n${messageOf(error)}`),
    );
  }
}

/** @param {Status} status */
function showHealth({ link, scans, overruns, timing }) {
  /** @param {Real} seconds */
  const ms = (seconds) =>
    showValue(seconds === null ? null : 1000 * seconds, 2);
  /** @param {Spread} times */
  const spread = ({ median, p99, longest }) =>
    [median, p99, longest].map(ms).join(" / ");
  const rows = [
    [
      "Link",
      link.cause && link.state === "down" ? `down: ${link.cause}` : link.state,
    ],
    ["Times lost", `${link.losses}`],
    ["Cycle", `${showValue(1000 * cycle)} ms`],
    ["Scans", scans.toLocaleString("en")],
    ["Slots skipped", `${overruns}`],
    ["Past the watchdog", `${link.lateScans}`],
    ["Times in ms", "median / 99 % / longest"],
    ["Lateness", spread(timing.lateness)],
    ["Scan", spread(timing.scanTime)],
    ["Round trip", spread(timing.roundTrip)],
  ];
  refill(byId("health-rows"), rows, () => rows.map((cells) => row(...cells)));
}
