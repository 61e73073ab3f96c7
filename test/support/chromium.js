import fs from 'node:fs';
import path from 'node:path';
import puppeteer from 'puppeteer-core';

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

/** Where installers that leave PATH alone put the browser. */
const INSTALLS = [
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

function isExecutable(file) {
  try {
    fs.accessSync(file, fs.constants.X_OK);
    return fs.statSync(file).isFile();
  } catch {
    return false;
  }
}

function placesOf(command) {
  if (path.basename(command) !== command) return [path.resolve(command)];
  const folders = (process.env.PATH ?? '').split(path.delimiter).filter(Boolean);
  return folders.map((folder) => path.resolve(folder, command));
}

function findChromium() {
  const chosen = process.env.CHROME_BIN;
  const found = (chosen ? placesOf(chosen) : [...COMMANDS.flatMap(placesOf), ...INSTALLS]).find(isExecutable);
  if (found) return found;
  throw new Error(
    chosen
      ? `CHROME_BIN is ${chosen}, which is not an executable. Point it at Chromium or Chrome, or unset it.`
      : `No browser found: none of ${COMMANDS.join(', ')} is on PATH. Install Chromium, or set CHROME_BIN.`,
  );
}

/** A headless puppeteer-core Browser, which the caller closes. */
export async function launchChromium() {
  return puppeteer.launch({
    executablePath: findChromium(),
    headless: true,
    // A pipe opens no debugging port.
    pipe: true,
    args: [
      '--disable-background-networking',
      '--disable-component-update',
      // Some of Chromium's own services ignore the two flags above.
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
      '--no-proxy-server',
      // Chromium refuses to start its sandbox as root.
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    ],
  });
}
