// The table of every value that can be written or forced.

/** @import { Setting, Status } from "./api.js" */
import { call, write } from "./api.js";
import { button, byId, make, mark, row } from "./dom.js";
import { numberEntry, Refusal } from "./entry.js";

const MOST_ROWS = 150;

const filter = byId("setting-filter", HTMLInputElement);
filter.oninput = fill;

/** @type {Setting[]} */
let settings = [];
/** @type {Map<string, HTMLElement[]>} what shows only while that name is forced */
const whileForced = new Map();

/** @param {Setting[]} all */
export function build(all) {
  settings = all;
  fill();
}

/** @param {Status} status */
export function showForces({ forces }) {
  for (const [name, elements] of whileForced)
    for (const element of elements)
      element.hidden = !Object.hasOwn(forces, name);
}

function fill() {
  const wanted = filter.value.toLowerCase();
  const found = settings.filter(({ name }) =>
    name.toLowerCase().includes(wanted),
  );
  whileForced.clear();
  byId("setting-rows").replaceChildren(
    ...found.slice(0, MOST_ROWS).flatMap((setting, index) => {
      const heading = make("tr", {}, make("th", { colSpan: 4 }, setting.group));
      return [
        ...(setting.group === found[index - 1]?.group ? [] : [heading]),
        rowOf(setting),
      ];
    }),
  );
  byId("settings-note").textContent =
    found.length > MOST_ROWS
      ? `These are ${MOST_ROWS} of ${found.length}. Search for others.`
      : "";
}

/** @param {Setting} setting */
function rowOf(setting) {
  const { name, unit, range, help } = setting;
  const refusal = new Refusal();
  const path = `/api/forces/${encodeURIComponent(name)}`;
  const value = make("span");
  value.dataset.signal = name;

  const forced = mark("FORCED", "low");
  const release = () => refusal.attempt(() => call("DELETE", path));
  const releaser = button("Release", release, `Release ${name}`);
  forced.hidden = releaser.hidden = true;
  whileForced.set(name, [forced, releaser]);

  /** @type {[string, (value: number | boolean) => Promise<unknown>][]} */
  const actions = [];
  if (setting.canWrite) actions.push(["Set", (to) => write(name, to)]);
  if (setting.canForce) actions.push(["Force", (to) => call("PUT", path, to)]);
  const controls =
    setting.isBool || actions.length === 0
      ? switches(name, refusal, actions)
      : numberEntry(name, refusal, actions).form;
  controls.append(...(setting.canForce ? [releaser] : []), refusal.element);

  const meaning = make(
    "span",
    { className: "note" },
    range ? `${range}. ${help}` : help,
  );
  const now = make("div", { className: "value" }, value, ` ${unit} `, forced);
  return row(name, now, controls, meaning);
}

/**
 * @param {string} name
 * @param {Refusal} refusal
 * @param {[string, (value: boolean) => Promise<unknown>][]} actions
 */
function switches(name, refusal, actions) {
  const buttons = actions.flatMap(([verb, send]) =>
    [true, false].map((to) => {
      const text = `${verb} ${to}`;
      return button(
        text,
        () => refusal.attempt(() => send(to)),
        `${text}: ${name}`,
      );
    }),
  );
  return make("div", { className: "entry" }, ...buttons);
}
