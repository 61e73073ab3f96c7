// Vitest kills a worker when its file is done, so Node never gets to write that worker's coverage on exit.
import v8 from 'node:v8';
import { afterAll } from 'vitest';

afterAll(() => v8.takeCoverage());
