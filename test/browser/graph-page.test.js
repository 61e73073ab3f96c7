import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchChromium } from '../support/chromium.js';
import { cli } from '../support/hosts.js';
import { LIBRARY, SCOPED } from '../support/library-app.js';
import { createApp } from '../support/project.js';

let browser;
beforeAll(async () => (browser = await launchChromium()));
afterAll(() => browser?.close());

async function open(files) {
  const directory = createApp(files, SCOPED);
  const file = path.join(directory, 'graph.html');
  fs.writeFileSync(file, cli(directory, ['graph', '--format', 'html']).stdout);
  const page = await browser.newPage();
  const troubles = [];
  page.on('pageerror', (error) => troubles.push(error.message));
  page.on('request', (request) => /^(file|data):/.test(request.url()) || troubles.push(request.url()));
  await page.setViewport({ width: 1400, height: 900 });
  await page.goto(pathToFileURL(file).href);
  const texts = (selector) => page.$$eval(selector, (elements) => elements.map(({ textContent }) => textContent));
  const drawn = () =>
    page.$eval('#drawing', ({ _cyreg: { cy } }) => ({
      labels: cy.nodes().map((node) => node.data('label')),
      zoom: cy.zoom(),
    }));
  const focus = async (name) => {
    await page.type('#search', name);
    await page.keyboard.press('Enter');
    await page.waitForFunction(
      (wanted) => globalThis.document.querySelector('#details h2')?.textContent === wanted,
      {},
      name,
    );
  };
  return { page, troubles, texts, drawn, focus };
}

test('searching focuses a component, with its callers, callees, contract and stylesheet', async () => {
  const { troubles, texts, drawn, focus } = await open(LIBRARY);
  expect(await texts('#list .dead')).toEqual(['canvas', 'poster']);
  await focus('shelf');
  expect([await texts('#callers a'), await texts('#callees a')]).toEqual([['route:application'], ['book']]);
  expect((await texts('#details pre')).join()).toMatch(/@title.*shelf\.css.*unused: \.wide/s);
  expect((await drawn()).labels).toEqual(['shelf', 'route:application', 'book']);
  expect(troubles).toEqual([]);
});

test('a name is shown as text, whatever it holds', async () => {
  const name = 'a</script><img src=x onerror=alert(1)>';
  const { page, troubles, texts } = await open({ [`app/components/${name}.hbs`]: '' });
  expect(await texts('#list a')).toEqual([name]);
  expect([await page.$$('img'), troubles]).toEqual([[], []]);
});

test('with a thousand callers, what is drawn stays legible', async () => {
  const callers = Array.from({ length: 1000 }, (_, index) => [`app/components/page${index}.hbs`, '<Icon />']);
  const { texts, drawn, focus } = await open({ ...Object.fromEntries(callers), 'app/components/icon.hbs': '' });
  await focus('icon');
  const { labels, zoom } = await drawn();
  expect(labels).toContain('976 more callers');
  expect(zoom).toBeGreaterThan(0.8);
  expect(await texts('#callers a')).toHaveLength(1000);
});
