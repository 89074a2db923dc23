import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { defineConfig } from '@playwright/test';

const executablePath =
  process.env.TIELINE_CHROMIUM ??
  (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser'].map((name) => join(folder, name)))
    .find((path) => existsSync(path));
if (!executablePath) throw new Error('Install Chromium, or set TIELINE_CHROMIUM to its path.');

export default defineConfig({
  testDir: 'test/browser',
  workers: 2,
  retries: 1,
  forbidOnly: true,
  reporter: 'list',
  timeout: 600_000,
  expect: { timeout: 30_000 },
  use: {
    actionTimeout: 30_000,
    viewport: { width: 1280, height: 800 },
    contextOptions: { reducedMotion: 'reduce' },
    locale: 'en-GB',
    // Neither UK time nor CET, so that a page which leans on the browser's zone fails.
    timezoneId: 'America/St_Johns',
    screenshot: 'only-on-failure',
    launchOptions: {
      executablePath,
      args: [
        '--disable-background-networking',
        '--disable-component-update',
        '--no-pings',
        // Emulating a graphics card is slower than drawing without one.
        '--disable-gpu',
        '--disable-software-rasterizer',
        // Whatever else Chromium might call by itself finds no address.
        '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
      ],
    },
  },
});
