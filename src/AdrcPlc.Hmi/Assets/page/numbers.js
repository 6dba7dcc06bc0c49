// Numbers and times as people read and type them.

/**
 * Takes a decimal point or comma, and throws on what could mean two things.
 * @param {string} typed
 */
export function parseNumber(typed) {
  const text = typed.trim().replace("−", "-");
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(text)) {
    const [whole, fraction] = [text.replace(",", ""), text.replace(",", ".")];
    throw new Error(
      `${text} could be ${whole} or ${fraction}. Type one of those.`,
    );
  }

  const number = Number(text.replace(",", "."));
  if (
    !/^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i.test(text) ||
    !Number.isFinite(number)
  )
    throw new Error("Type a number, such as 1.5 or 1,5.");
  return number;
}

/**
 * @param {number | boolean | null | undefined} value
 * @param {number} [digits]
 */
export function showValue(value, digits = 6) {
  if (typeof value === "boolean") return value ? "TRUE" : "FALSE";
  if (typeof value !== "number") return "—";
  const size = Math.abs(value);
  return size >= 1e9 || (size < 1e-4 && size > 0)
    ? value.toExponential(2)
    : `${Number(value.toPrecision(digits))}`;
}

/**
 * With a fixed number of decimals, so that a live value does not jiggle.
 * @param {number} value
 * @param {number} span of its scale
 */
export function showOnScale(value, span) {
  const decimals = Math.ceil(3 - Math.log10(span));
  if (decimals > 8 || Math.abs(value) >= 1e9) return showValue(value, 4);
  return value.toFixed(Math.max(0, decimals)).replace(/^-([0.]+)$/, "$1");
}

/**
 * 1, 2 or 5 times a power of ten, and at least this.
 * @param {number} size
 */
export function roundUp(size) {
  const power = 10 ** Math.floor(Math.log10(size));
  return (
    power *
    ([1, 2, 5].find((factor) => factor * power >= size * (1 - 1e-9)) ?? 10)
  );
}

/** @param {number | string} time */
export const showClock = (time) => new Date(time).toLocaleTimeString("en-GB");

/** @param {string} time */
export const showDate = (time) => new Date(time).toLocaleString("sv-SE");
