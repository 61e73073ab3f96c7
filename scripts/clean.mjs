// tsc leaves the output of a file that has moved, and the package would ship it.
import fs from 'node:fs';

fs.rmSync(new URL('../dist', import.meta.url), { recursive: true, force: true });
