// The search tree on a canvas: moving about in it, and choosing nodes.
import { byId, counted, remSize } from './dom.js';
import { labelOfNode } from './narration.js';
import { TreeLayout } from './tree-layout.js';
import { TreePainter } from './tree-painter.js';

/** In rem, at a zoom of 100%. */
const [COLUMN, LEVEL, MARGIN] = [3.6, 3.2, 2];

export class TreeView {
  /** @type {import('./tree-painter.js').Camera} */
  #camera = { x: 0, y: 0, column: 1, level: 1, width: 0, height: 0 };
  /** @type {import('./tree-painter.js').Spot[]} */
  #spots = [];
  #step = 0;
  /** Until the user zooms or pans, the whole tree stays in view. */
  #fits = true;
  #showsFuture = true;
  #isDue = false;

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {import('./history.js').TraceHistory} history
   * @param {(node: number) => void} choose
   */
  constructor(canvas, history, choose) {
    this.canvas = canvas;
    this.history = history;
    this.layout = new TreeLayout(history.nodes);

    let travel = 0;
    canvas.addEventListener('pointerdown', (event) => {
      travel = 0;
      canvas.setPointerCapture(event.pointerId);
    });
    canvas.addEventListener('pointermove', (event) => {
      if (canvas.hasPointerCapture(event.pointerId)) {
        travel += Math.abs(event.movementX) + Math.abs(event.movementY);
        if (travel > 3) this.pan(event.movementX, event.movementY);
      }
      const node = this.#nodeAt(event);
      canvas.title = node === undefined ? '' : labelOfNode(history, node);
      canvas.style.cursor = node === undefined ? '' : 'pointer';
    });
    canvas.addEventListener('click', (event) => {
      const node = this.#nodeAt(event);
      if (node !== undefined && travel <= 3) choose(node);
      if (node !== undefined && event.detail === 2) this.toggleFold();
    });
    canvas.addEventListener(
      'wheel',
      (event) => {
        event.preventDefault();
        this.zoom(
          2 ** (-event.deltaY / (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 300 : 10)),
          event.offsetX,
          event.offsetY,
        );
      },
      { passive: false },
    );
  }

  /** The current node, or the fold that hides it. */
  get current() {
    return this.layout.standIn[this.history.steps[this.#step].node];
  }

  get #currentSpot() {
    return new TreePainter(this.history, this.layout, this.#camera, this.#step).spotOf(this.current);
  }

  /** @param {MouseEvent} event */
  #nodeAt({ offsetX, offsetY }) {
    let [nearest, least] = [/** @type {number | undefined} */ (undefined), 1.2 * remSize()];
    for (const { node, x, y } of this.#spots) {
      const below = Math.max(0, Math.min(offsetY - y, 0.7 * this.#camera.level * this.layout.isFolded[node]));
      const distance = Math.hypot(x - offsetX, y + below - offsetY);
      if (distance < least) [nearest, least] = [node, distance];
    }
    return nearest;
  }

  /** The largest column and level at which the whole tree is in view. */
  get #fitting() {
    const [{ width, height }, { columns, levels }, unit] = [this.#camera, this.layout, remSize()];
    return {
      column: Math.min(
        Math.max(width - 2 * MARGIN * unit, unit) / Math.max(columns - 1, 1),
        1.4 * COLUMN * unit,
      ),
      level: Math.min(
        Math.max(height - 1.2 * MARGIN * unit, unit) / Math.max(levels - 1, 1),
        1.2 * LEVEL * unit,
      ),
    };
  }

  /** Measures the canvas, and keeps some of the tree on it. */
  #settle() {
    const camera = Object.assign(this.#camera, {
      width: this.canvas.clientWidth,
      height: this.canvas.clientHeight,
    });
    if (this.#fits) Object.assign(camera, this.#fitting);
    const [width, height] = [
      (this.layout.columns - 1) * camera.column,
      (this.layout.levels - 1) * camera.level,
    ];
    if (this.#fits) Object.assign(camera, { x: (camera.width - width) / 2, y: 0.6 * MARGIN * remSize() });
    camera.x = Math.max(0.25 * camera.width - width, Math.min(camera.x, 0.75 * camera.width));
    camera.y = Math.max(0.25 * camera.height - height, Math.min(camera.y, 0.75 * camera.height));
  }

  /**
   * @param {number} factor
   * @param {number} x the point that stays, by default the current node
   * @param {number} y
   */
  zoom(factor, x = this.#currentSpot.x, y = this.#currentSpot.y) {
    const [camera, fitting, unit] = [this.#camera, this.#fitting, remSize()];
    const column = Math.min(camera.column * factor, 3 * COLUMN * unit);
    // A tree is mostly far wider than deep, so its levels spread only when they need to.
    const level = Math.max(
      fitting.level,
      Math.min(column * 3, (LEVEL + column / unit / 8) * unit, camera.level * factor),
    );
    camera.x = x - ((x - camera.x) * column) / camera.column;
    camera.y = y - ((y - camera.y) * level) / camera.level;
    Object.assign(camera, { column, level });
    this.#fits = column <= fitting.column;
    this.redraw();
  }

  /**
   * @param {number} right
   * @param {number} down
   */
  pan(right, down) {
    this.#camera.x += right;
    this.#camera.y += down;
    this.#fits = false;
    this.redraw();
  }

  fit() {
    this.#fits = true;
    this.redraw();
  }

  /** @param {() => void} change to the folds, across which the current node keeps its place */
  refold(change) {
    const before = this.#currentSpot;
    change();
    this.#camera.x += before.x - this.#currentSpot.x;
    this.show({ step: this.#step });
  }

  toggleFold() {
    this.refold(() => this.layout.toggle(this.current));
  }

  toggleFuture() {
    this.#showsFuture = !this.#showsFuture;
    this.redraw();
  }

  /** @param {{ step: number }} moment */
  show({ step }) {
    this.#step = step;
    this.#settle();
    const [camera, { x, y }, unit] = [this.#camera, this.#currentSpot, remSize()];
    if (x < unit || x > camera.width - unit) camera.x += camera.width / 2 - x;
    if (y < unit || y > camera.height - unit) camera.y += camera.height / 2 - y;
    this.redraw();
  }

  /** At most once a frame. */
  redraw() {
    this.#settle();
    if (!this.#isDue) requestAnimationFrame(() => this.#paint());
    this.#isDue = true;
  }

  #paint() {
    this.#isDue = false;
    const { canvas, layout } = this;
    [canvas.width, canvas.height] = [
      this.#camera.width * devicePixelRatio,
      this.#camera.height * devicePixelRatio,
    ];
    const context = canvas.getContext('2d');
    if (context === null || canvas.width === 0) return;

    // A canvas cannot read the style sheet's colours, but an element can.
    const colours = new Map(
      ['panel', 'paper', 'ink', 'muted', 'faint', 'accent', 'good', 'bad'].map((name) => {
        canvas.style.color = `var(--${name})`;
        return [name, getComputedStyle(canvas).color];
      }),
    );
    const painter = new TreePainter(this.history, layout, this.#camera, this.#step);
    context.scale(devicePixelRatio, devicePixelRatio);
    painter.paint(context, (name) => colours.get(name) ?? '', this.current, this.#showsFuture);
    this.#spots = painter.spots;

    const { x, y } = painter.spotOf(this.current);
    byId('ring').style.translate = `${x}px ${y}px`;
    byId('zoom').textContent =
      `${Number(((100 * this.#camera.column) / COLUMN / painter.unit).toPrecision(2))}%`;
    byId('folded').textContent = layout.hidden > 0 ? `${counted(layout.hidden, 'node')} folded` : '';
  }
}
