// The banner with the most urgent alarm, and the list of all.

/** @import { Alarm, Diagram, Frame } from "./api.js" */
import { call } from "./api.js";
import { button, byId, mark, refill, row, setText } from "./dom.js";
import { Refusal } from "./entry.js";
import { showClock, showDate } from "./numbers.js";

const MOST_ROWS = 500;
const PRIORITIES = { high: "■ HIGH", medium: "▲ MEDIUM", low: "● LOW" };
const STATES = {
  unacknowledged: "active",
  acknowledged: "active, acknowledged",
  returned: "back to normal",
};

const refusal = new Refusal();
byId("banner").append(refusal.element);
byId("acknowledge-urgent").onclick = () => acknowledge(alarms.slice(0, 1));
byId("acknowledge-all").onclick = () =>
  acknowledge(alarms.slice(0, MOST_ROWS).filter(isOpen));

/** @type {Alarm[]} */
let alarms = [];
let mayAcknowledge = false;

/** @param {Diagram} diagram */
export function build(diagram) {
  mayAcknowledge = diagram.user.role !== "viewer";
  byId("acknowledge-all").hidden = !mayAcknowledge;
}

/** @param {Frame} frame */
export function showBanner({ status }) {
  alarms = status.alarms;
  const [urgent] = alarms;
  const cause = urgent?.id === "link" ? (status.link.cause ?? "") : "";
  refill(byId("urgent"), [urgent, cause], () =>
    urgent
      ? [
          markOf(urgent),
          ` ${showClock(urgent.since)} ${urgent.subject}: ${urgent.text} ${cause}`,
        ]
      : ["No alarms"],
  );
  byId("acknowledge-urgent").hidden = !(
    urgent &&
    mayAcknowledge &&
    isOpen(urgent)
  );
  byId("more-alarms").hidden = alarms.length < 2;
  setText(byId("more-alarms"), `${alarms.length - 1} more`);
}

export function show() {
  const listed = alarms.slice(0, MOST_ROWS);
  refill(byId("alarm-rows"), [listed, mayAcknowledge], () => listed.map(rowOf));
  setText(
    byId("alarms-title"),
    alarms.length ? `Alarms (${alarms.length})` : "No alarms",
  );
}

/** @param {Alarm} alarm */
function isOpen(alarm) {
  return alarm.state !== "acknowledged";
}

/** @param {Alarm} alarm */
function markOf({ priority, state }) {
  const text = PRIORITIES[priority] + (state === "returned" ? ", gone" : "");
  return mark(text, `${priority} ${state}`);
}

/** @param {Alarm} alarm */
function rowOf(alarm) {
  const action =
    mayAcknowledge && isOpen(alarm)
      ? button(
          "Acknowledge",
          () => acknowledge([alarm]),
          `Acknowledge ${alarm.subject}`,
        )
      : "";
  const { since, subject, text, state } = alarm;
  return row(
    markOf(alarm),
    showDate(since),
    subject,
    text,
    STATES[state],
    action,
  );
}

/** @param {Alarm[]} seen */
function acknowledge(seen) {
  const ids = seen.map((alarm) => alarm.id);
  refusal.attempt(() => call("POST", "/api/acknowledge", ids));
}
