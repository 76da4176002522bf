// The page of `stevia FILE --html PAGE`.
import { announce, offerThemes } from './dom.js';
import { readRecords } from './records.js';

let title = '';
await readRecords((record) => { title = record.file ?? title; });
offerThemes();
announce(title);
