import path from 'node:path';
import { appFiles } from '../support/project.js';
import { readScenarios } from '../support/scenarios.js';

const [{ files, installed }] = readScenarios(path.join(import.meta.dirname, 'app.scenarios'));

export const APP = appFiles(files, installed);
