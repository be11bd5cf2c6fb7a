import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type LaunchOptions } from 'playwright-core';
import { fetchBrowser } from './fetch-browser.ts';

const COMMANDS = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'microsoft-edge',
];

function usualPlaces(): string[] {
  const { PROGRAMFILES, LOCALAPPDATA, 'PROGRAMFILES(X86)': programFiles32 } = process.env;
  const windows = [PROGRAMFILES, programFiles32, LOCALAPPDATA].flatMap((folder) =>
    folder
      ? [
          join(folder, 'Google/Chrome/Application/chrome.exe'),
          join(folder, 'Microsoft/Edge/Application/msedge.exe'),
        ]
      : [],
  );
  const mac = ['Google Chrome', 'Chromium', 'Microsoft Edge'].map(
    (name) => `/Applications/${name}.app/Contents/MacOS/${name}`,
  );
  return [...windows, ...mac, '/opt/google/chrome/chrome', chromium.executablePath()];
}

/** The browser that `HEADRACE_TEST_BROWSER` names, else one that is installed, else a new one. */
export function findBrowser(): LaunchOptions {
  const chosen = process.env.HEADRACE_TEST_BROWSER;
  if (chosen && !existsSync(chosen)) {
    throw new Error(`HEADRACE_TEST_BROWSER: there is no ${chosen}. Give the path of a Chromium.`);
  }
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = COMMANDS.flatMap((name) => folders.map((folder) => join(folder, name)));
  const executablePath = chosen || [...onPath, ...usualPlaces()].find(existsSync);
  return executablePath ? { executablePath } : fetchBrowser();
}
