// The overlay of Vite's dev server, on a copy of the real app.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../support/chromium.js';
import { PACKAGE, read, REPOSITORY, scratchFolder, write } from '../support/project.js';

const APP = path.join(REPOSITORY, 'test-apps/scoped-vite');
const SLOW = { timeout: 90_000 };

function copyOfApp() {
  const directory = scratchFolder();
  const generated = ['node_modules', 'dist'].map((name) => path.join(APP, name));
  fs.cpSync(APP, directory, { recursive: true, filter: (file) => !generated.includes(file) });
  fs.symlinkSync(path.join(APP, 'node_modules'), path.join(directory, 'node_modules'), 'junction');
  write(directory, {
    // The app's own faults are there on purpose.
    'crosscheck.toml': 'exclude = ["**", "!app/components/loan*.gjs"]',
    'app/components/loan.gjs': '<template>{{@reader}}</template>\n',
    'app/components/loans.gjs': 'import Loan from \'./loan.gjs\';\n\n<template><Loan @reader="Ada" /></template>\n',
    // Ends the server as Vite's own shortcut does, but leaves it to the process to exit.
    'serve.mjs': `import { createServer } from 'vite';
      import crosscheck from '${PACKAGE}/vite';
      const server = await createServer({
        configLoader: 'native',
        cacheDir: '../cache',
        plugins: [crosscheck()],
        server: { host: '127.0.0.1', port: 0 },
      });
      await server.listen();
      process.once('message', () => server.close().then(() => process.disconnect()));
      process.send(server.httpServer.address().port);`,
  });
  return directory;
}

test('it shows a caller that an edit of its callee breaks, until that is undone', async () => {
  const directory = copyOfApp();
  const env = { ...process.env, NODE_ENV: 'development', CROSSCHECK_CACHE: 'off' };
  const server = spawn(process.execPath, ['serve.mjs'], {
    cwd: directory,
    env,
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  onTestFinished(() => server.kill('SIGKILL'));
  const port = new Promise((resolve, reject) => server.once('message', resolve).once('exit', reject));
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();

  await page.goto(`http://127.0.0.1:${await port}/`, SLOW);
  const overlay = () =>
    page
      .evaluate(`document.querySelector('vite-error-overlay')?.shadowRoot.querySelector('.window').innerText ?? 'none'`)
      .catch(() => 'reloading');
  expect(await overlay()).toMatch(/^(none|reloading)$/);

  const callee = read(directory, 'app/components/loan.gjs');
  write(directory, { 'app/components/loan.gjs': callee.replace('@reader', '@borrower') });
  await expect.poll(overlay, SLOW).toContain('<Loan> never reads @reader');
  await expect.poll(overlay, SLOW).toContain('app/components/loans.gjs:3:16');
  await expect.poll(overlay, SLOW).toContain('3 | <template><Loan @reader="Ada" /></template>');

  await page.reload(SLOW);
  await expect.poll(overlay, SLOW).toContain('<Loan> never reads @reader');

  write(directory, { 'app/components/loan.gjs': callee });
  await expect.poll(overlay, SLOW).toBe('none');

  await page.close();
  server.send('close');
  expect(await once(server, 'exit')).toEqual([0, null]);
}, 300_000);
