// Building a page. Strings only ever become text nodes or attribute values, never markup.

/** @typedef {Record<string, string | number>} Attributes */

/** @param {string} id */
export function byId(id) {
  const found = document.getElementById(id);
  if (found === null) throw new Error(`the page has no #${id}`);
  return found;
}

/**
 * @template {Element} T
 * @param {T} made
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 */
function furnish(made, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Attributes} attributes
 * @param {...(Node | string)} children
 */
export function html(tag, attributes = {}, ...children) {
  return furnish(document.createElement(tag), attributes, children);
}

/**
 * @template {keyof SVGElementTagNameMap} K
 * @param {K} tag
 * @param {Attributes} attributes
 * @param {...(Node | string)} children
 */
export function svg(tag, attributes = {}, ...children) {
  return furnish(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

/**
 * Makes the button #theme switch between light and dark. Until it is pressed, the system chooses.
 * @param {() => void} [redraw] for what a style sheet cannot repaint
 */
export function offerThemes(redraw = () => {}) {
  const system = matchMedia('(prefers-color-scheme: dark)');
  const settings = document.documentElement.dataset;
  system.addEventListener('change', redraw);
  byId('theme').addEventListener('click', () => {
    const isDark = settings.theme === undefined ? system.matches : settings.theme === 'dark';
    settings.theme = isDark ? 'light' : 'dark';
    redraw();
  });
}

/**
 * Names the page, and tells readers and tests that it is drawn.
 * @param {string} title
 */
export function announce(title) {
  byId('title').textContent = title;
  document.title = `${title} · Stevia`;
  document.body.removeAttribute('aria-busy');
}
