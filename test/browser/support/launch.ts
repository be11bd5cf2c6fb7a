import { type Browser, chromium } from 'playwright-core';
import { findBrowser } from './find-browser.ts';

/** Keeps the browser from calling its maker. */
const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

export function launchBrowser(): Promise<Browser> {
  return chromium.launch({ ...findBrowser(), args: QUIET });
}
