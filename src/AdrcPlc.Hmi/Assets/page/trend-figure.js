// A loop's history as a figure for plotly.js.

/** @import { Gauge, Loop, Real } from "./api.js" */
import { showClock } from "./numbers.js";

/**
 * @typedef {{ t: number[], pv: Real[], sp: Real[], op: Real[], auto: Real[],
 *   marks: { t: number, text: string }[] }} History
 */

const STRETCHES = 600;
const MOST_BANDS = 40;
const LABELS_ACROSS = 5;
const TICK_SECONDS = [0.1, 0.2, 0.5, 1, 2, 5, 10, 30, 60, 120, 300, 600];
const GRID = {
  gridcolor: "#d9dcde",
  zeroline: false,
  linecolor: "#757d84",
  mirror: true,
};

/**
 * Plotly reads a subset of HTML in every label.
 * @param {string} text
 */
const asText = (text) =>
  text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

/**
 * @param {Loop} loop
 * @param {History} history
 * @param {[number, number]} window
 * @param {(scanTime: number) => number} toClock
 * @returns {{ data: Partial<Plotly.PlotData>[], layout: Partial<Plotly.Layout> }}
 */
export function figureOf(loop, history, window, toClock) {
  const [from, to] = window;
  const first = Math.max(
    0,
    history.t.findLastIndex((t) => t <= from),
  );
  const end = Math.min(
    history.t.length,
    history.t.findLastIndex((t) => t <= to) + 2,
  );

  /**
   * @param {string} name
   * @param {Real[]} values
   * @param {string} yaxis
   * @param {Partial<Plotly.ScatterLine>} line
   * @returns {Partial<Plotly.PlotData>}
   */
  const trace = (name, values, yaxis, line) => {
    const kept = thin(values, first, end);
    const [x, y] = [
      kept.map((i) => history.t[i] ?? 0),
      kept.map((i) => values[i] ?? null),
    ];
    return {
      name,
      x,
      y,
      yaxis,
      line,
      mode: "lines",
      hovertemplate: "%{y:.5g}",
    };
  };

  return {
    data: [
      trace("Measurement", history.pv, "y", { color: "#1b1e21", width: 1.6 }),
      ...(loop.sp
        ? [
            trace("Setpoint", history.sp, "y", {
              color: "#5d666e",
              dash: "dash",
              shape: "hv",
            }),
          ]
        : []),
      trace("Output", history.op, "y2", { color: "#5d666e", width: 2 }),
      marksOf(history, window),
    ],
    layout: {
      margin: { l: 64, r: 12, t: 30, b: 26 },
      font: { family: "system-ui, sans-serif", color: "#1b1e21" },
      paper_bgcolor: "transparent",
      plot_bgcolor: "#fafafa",
      hovermode: "x",
      legend: {
        orientation: "h",
        x: 0,
        y: 1,
        yanchor: "bottom",
        itemclick: false,
      },
      xaxis: {
        ...GRID,
        range: [from, to],
        anchor: "y2",
        ...ticks(window, toClock),
      },
      yaxis3: {
        domain: [0.92, 1],
        range: [-0.5, 1.5],
        visible: false,
        fixedrange: true,
      },
      yaxis: { ...axisOf(loop.pv), domain: [0.4, 0.92] },
      yaxis2: { ...axisOf(loop.op), domain: [0, 0.37] },
      shapes: manualBands(history, first, end),
    },
  };
}

/**
 * The lowest and highest of each stretch and any gap, so that no spike is lost.
 * @param {Real[]} values
 * @param {number} first
 * @param {number} end
 */
function thin(values, first, end) {
  const length = Math.ceil((end - first) / STRETCHES);
  const kept = new Set(end > first ? [end - 1] : []);
  for (let start = first; start < end; start += length - (start % length)) {
    let [low, high, gap] = [start, start, start];
    for (let i = start; i < Math.min(end, start + length); i++) {
      const value = values[i] ?? null;
      if (value === null) gap = i;
      else if (value < (values[low] ?? Number.POSITIVE_INFINITY)) low = i;
      else if (value > (values[high] ?? Number.NEGATIVE_INFINITY)) high = i;
    }
    kept.add(low).add(high).add(gap);
  }
  return [...kept].sort((a, b) => a - b);
}

/**
 * @param {Gauge} gauge
 * @returns {Partial<Plotly.LayoutAxis>}
 */
function axisOf({ text, unit }) {
  const title = { text: asText(unit ? `${text}, ${unit}` : text) };
  return { ...GRID, title, fixedrange: true, exponentformat: "e" };
}

/**
 * Scan time runs along the axis, and the ticks tell the time of day.
 * @param {[number, number]} window
 * @param {(scanTime: number) => number} toClock
 */
function ticks([from, to], toClock) {
  const [start, length] = [toClock(from), toClock(to) - toClock(from)];
  const step =
    1000 * (TICK_SECONDS.find((seconds) => length / seconds <= 7000) ?? 900);
  const clocks = Array.from(
    { length: 8 },
    (_, i) => (Math.ceil(start / step) + i) * step,
  );
  return {
    tickvals: clocks.map(
      (clock) => from + ((clock - start) / length) * (to - from),
    ),
    ticktext: clocks.map(
      (c) => showClock(c) + (step < 1000 ? `.${(c % 1000) / 100}` : ""),
    ),
    hoverformat: ".2f",
  };
}

/**
 * Labels take turns on two lines. One that has no room is left to the pointer.
 * @param {History} history
 * @param {[number, number]} window
 * @returns {Partial<Plotly.PlotData>}
 */
function marksOf(history, [from, to]) {
  const marks = history.marks.filter(({ t }) => t >= from && t <= to);
  const taken = [Number.NEGATIVE_INFINITY, Number.NEGATIVE_INFINITY];
  const lines = marks.map(({ t }) => {
    const line = taken.findIndex(
      (last) => t - last > (to - from) / LABELS_ACROSS,
    );
    if (line >= 0) taken[line] = t;
    return line;
  });
  return {
    x: marks.map(({ t }) => t),
    y: lines.map((line) => Math.max(0, line)),
    text: marks.map(({ text }, i) =>
      lines[i] === -1 ? "" : asText(text.replace(/ \(.*/, "")),
    ),
    hovertext: marks.map(({ text }) => asText(text)),
    hoverinfo: "text",
    yaxis: "y3",
    mode: "text+markers",
    textposition: "middle left",
    marker: { symbol: "triangle-down", size: 10, color: "#1b1e21" },
    showlegend: false,
  };
}

/**
 * @param {History} history
 * @param {number} first
 * @param {number} end
 */
function manualBands({ t, auto }, first, end) {
  /** @type {Partial<Plotly.Shape>[]} */
  const bands = [];
  for (let start = auto.indexOf(0, first); start >= 0 && start < end; ) {
    const stop = auto.indexOf(1, start);
    bands.push({
      type: "rect",
      x0: t[start] ?? 0,
      x1: t.at(stop) ?? 0,
      yref: "paper",
      y0: 0,
      y1: 0.92,
      fillcolor: "rgba(71, 79, 86, 0.14)",
      line: { width: 0 },
      label: { text: "Manual", textposition: "top left" },
    });
    start = stop < 0 ? -1 : auto.indexOf(0, stop);
  }
  return bands.slice(-MOST_BANDS);
}
