// Takes the picture in README.md and docs/pages.md.
import { join } from 'node:path';
import { Browser, root } from './browser.mjs';

const browser = await Browser.start();
await browser.resize(1200, 720);
await browser.show('trace', 'examples/job-shop.csp');
await browser.press('s', 'x', 'x', 'x', 'x', 'x', 'x', 'x', 'x', 'x', 'ArrowDown', 'ArrowLeft');
await browser.screenshot(join(root, 'docs/trace-page.png'));
await browser.stop();
