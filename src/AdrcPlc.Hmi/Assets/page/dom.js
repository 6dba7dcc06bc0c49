// Building the page. Text only ever becomes text nodes, so a user's words cannot become markup.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} [properties]
 * @param {(Node | string)[]} children
 */
export function make(tag, properties = {}, ...children) {
  const element = document.createElement(tag);
  Object.assign(element, properties);
  element.append(...children);
  return element;
}

/**
 * @template {HTMLElement} [T=HTMLElement]
 * @param {string} id
 * @param {new () => T} [_type]
 */
export const byId = (id, _type) =>
  /** @type {T} */ (document.getElementById(id));

/**
 * Only a change is written, since each costs a layout.
 * @param {Element} element
 * @param {string} text
 */
export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/**
 * Builds anew only when the content differs, so that a button stays under the finger.
 * @param {HTMLElement} element
 * @param {unknown} content
 * @param {() => (Node | string)[]} build
 */
export function refill(element, content, build) {
  const key = JSON.stringify(content);
  if (element.dataset.content === key) return;
  element.dataset.content = key;
  element.replaceChildren(...build());
}

/** @param {(Node | string)[]} cells */
export const row = (...cells) =>
  make("tr", {}, ...cells.map((cell) => make("td", {}, cell)));

/**
 * @param {string} text
 * @param {string} classes
 */
export const mark = (text, classes) =>
  make("span", { className: `mark ${classes}` }, text);

/**
 * @param {string} text
 * @param {() => void} onclick
 * @param {string | null} [ariaLabel]
 */
export const button = (text, onclick, ariaLabel = null) =>
  make("button", { type: "button", onclick, ariaLabel }, text);

/** @param {unknown} error */
export const messageOf = (error) =>
  error instanceof Error ? error.message : `${error}`;
