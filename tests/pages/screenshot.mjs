// Takes the picture in README.md and docs/pages.md.
import { join } from 'node:path';
import { Browser, root } from './browser.mjs';

const browser = await Browser.start();
await browser.resize(1280, 720);
const output = await browser.show('trace', 'examples/job-shop.csp', '--json');

// The last time that a machine narrows a task.
const [header, ...events] = output
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));
const step = events
  .map(
    ({ type, statement }) =>
      type === 'removal' && header.source.startsWith('(disjunctive', header.statements[statement]?.start),
  )
  .lastIndexOf(true);
await browser.press('End', ...Array(events.length - 2 - step).fill('ArrowLeft'));
await browser.screenshot(join(root, 'docs/trace-page.png'));
await browser.stop();
