// Every variable's domain, a row each.
import { html, remSize } from './dom.js';
import { holds, isFixed, spanOf, spellDomain, spellValue } from './domain.js';
import { LongList } from './long-list.js';

/** @typedef {import('./domain.js').Integer} Integer */
/** @typedef {import('./history.js').Moment} Moment */

const LONGEST_NAME = 20;

export class DomainsView {
  /** @type {Moment | null} */
  #moment = null;
  /** @type {number[]} The variables that pass the filter. */
  #shown;
  #rems = 0;

  /**
   * @param {HTMLElement} frame
   * @param {import('./history.js').Header['variables']} variables
   * @param {(variable: number, value: Integer) => void} askWhy for a click on a value that is gone
   */
  constructor(frame, variables, askWhy) {
    this.variables = variables;
    this.askWhy = askWhy;
    this.#shown = [...variables.keys()];
    this.nameWidth = variables.reduce(
      (most, { name }) => Math.max(most, Math.min(name.length, LONGEST_NAME)),
      1,
    );
    /** From the least integer of all to the greatest. If that is short, equal values stand in one column. */
    this.hull = variables
      .filter(({ boolean, domain }) => !boolean && domain.length > 0)
      .map(({ domain }) => [domain[0][0], domain[domain.length - 1][1]])
      .reduce((a, b) => [a[0] < b[0] ? a[0] : b[0], a[1] > b[1] ? a[1] : b[1]], [Infinity, -Infinity]);
    this.list = new LongList(frame, 1.7, (row) =>
      this.#moment ? this.#makeRow(this.#shown[row], this.#moment) : html('div'),
    );
    frame.style.setProperty('--name', `${this.nameWidth + 1}ch`);
  }

  /**
   * The values from end to end, if the row has room for a cell each.
   * @param {import('./domain.js').Domain} domain
   */
  #cellsFor(domain) {
    const letters = Math.max(String(domain[0]).length, String(domain.at(-1)).length);
    const rems = Math.max(1.5, 0.6 * letters + 0.5);
    const values = spanOf(domain, Math.max(this.#rems / rems, 2));
    return values && { values, rems };
  }

  /**
   * @param {number} number
   * @param {Moment} moment
   */
  #makeValues(number, moment) {
    const variable = this.variables[number];
    const [domain, removed, declared] = [
      moment.domainOf(number),
      moment.removedOf(number) ?? [],
      moment.declaredOf(number),
    ];
    const cells = variable.boolean
      ? { values: [0, 1], rems: 3.6 }
      : declared.length > 0 && (this.#cellsFor(this.hull) ?? this.#cellsFor(declared));
    if (!cells) {
      const lost = removed.length > 0 ? [html('del', {}, spellDomain(variable, removed, 6))] : [];
      return [html('span', { class: 'ranges' }, spellDomain(variable, domain, 12)), ...lost];
    }

    return cells.values.map((value) => {
      const [text, style] = [spellValue(variable, value), `width: ${cells.rems - 0.15}rem`];
      if (holds(domain, value)) return html('span', { class: 'cell present', style }, text);
      if (!holds(declared, value)) return html('span', { class: 'cell', style });
      const title = `Why is ${variable.name} not ${text}?`;
      const cell = holds(removed, value)
        ? html('del', { class: 'cell', style, title }, text)
        : html('span', { class: 'cell gone', style, title }, '·');
      cell.addEventListener('click', () => this.askWhy(number, value));
      return cell;
    });
  }

  /**
   * @param {number} number
   * @param {Moment} moment
   */
  #makeRow(number, moment) {
    const [variable, domain] = [this.variables[number], moment.domainOf(number)];
    const row = html(
      'div',
      { title: `${variable.name}: ${spellDomain(variable, domain, 100)}` },
      html('span', { class: 'name' }, variable.name),
      ...this.#makeValues(number, moment),
    );
    row.classList.toggle('fixed', isFixed(domain));
    row.classList.toggle('active', moment.removedOf(number) !== undefined);
    return row;
  }

  /** @param {string} text that a name must contain */
  filter(text) {
    this.#shown = [...this.variables.keys()].filter((number) => this.variables[number].name.includes(text));
    if (this.#moment) this.show(this.#moment);
  }

  /** @param {Moment} moment */
  show(moment) {
    const row = moment.focus === undefined ? -1 : this.#shown.indexOf(moment.focus);
    this.#moment = moment;
    this.list.setCount(this.#shown.length);
    this.#rems = this.list.frame.clientWidth / remSize() - 0.6 * (this.nameWidth + 1) - 1;
    if (row >= 0) this.list.reveal(row);
    this.list.draw();
  }
}
