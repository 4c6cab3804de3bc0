import { startPrinter, startRouter } from '@lobbypass/simulators';
import axe from 'axe-core';
import { chromium, type Locator, type Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished } from 'vitest';
import { findProgram, lacks } from '../support/processes.ts';
import { prepareProduct } from '../support/product.ts';

const executablePath = findProgram('chromium');
const FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
];
const PATIENCE_MS = 30_000;

/** Chromium's own line for any refusal or broken connection, which a page cannot silence. */
const FAILED_REQUEST = /^Failed to load resource: /;

/** Declares a suite with a Chromium. A test fails on any policy violation, console error or request to another origin. */
export function inBrowser(title: string, suite: (open: (url: string, options?) => Promise<Page>) => void) {
  describe.skipIf(lacks('chromium', executablePath))(title, { timeout: 180_000 }, () => {
    let browser;
    beforeAll(async () => void (browser = await chromium.launch({ executablePath, args: FLAGS })));
    afterAll(() => browser?.close());

    suite(async (url, options = {}) => {
      const { origin } = new URL(url);
      const context = await browser.newContext({
        baseURL: origin,
        locale: 'en-GB',
        reducedMotion: 'reduce',
        viewport: { width: 1280, height: 900 },
        ...options,
      });
      context.setDefaultTimeout(PATIENCE_MS);
      const page: Page = await context.newPage();
      const complaints: string[] = [];
      page.on('pageerror', (error) => complaints.push(error.message));
      page.on('console', (message) => {
        // The script below is refused by the footer's sandbox, as it should be.
        const isOurs = message.text().startsWith('Blocked script execution');
        if (message.type() === 'error' && !isOurs && !FAILED_REQUEST.test(message.text()))
          complaints.push(message.text());
      });
      page.on('request', (request) => {
        const target = new URL(request.url());
        if (target.protocol !== 'data:' && target.origin !== origin) complaints.push(`A request went to ${target}`);
      });
      await page.addInitScript(() => {
        addEventListener('securitypolicyviolation', (event) => console.error(`Violates ${event.violatedDirective}`));
        // As on a desk that reaches Lobbypass over plain HTTP.
        delete Crypto.prototype.randomUUID;
        delete Navigator.prototype.clipboard;
      });
      onTestFinished(async () => {
        await context.close();
        expect(complaints).toEqual([]);
      });
      await page.goto(url);
      return page;
    });
  });
}

/** A product for the surrounding suite. */
export function runProduct(env = {}) {
  const product = {};
  beforeAll(async () => Object.assign(product, await prepareProduct('embedded', { env })).start());
  afterAll(() => product.close?.());
  return product;
}

export async function startDevices(options = {}) {
  const [router, printer] = await Promise.all([startRouter(options.router), startPrinter(options.printer)]);
  onTestFinished(() => Promise.all([router.close(), printer.close()]));
  return { router, printer };
}

/** What `open` needs to act as this API client, and so to see only its site. */
export const actingAs = (api) => ({ extraHTTPHeaders: api.headers });

export const button = (scope: Page | Locator, name: string | RegExp) => scope.getByRole('button', { name });
export const field = (page: Page, label: string) =>
  page.getByLabel(new RegExp(`^${label}( \\*)?$`)).and(page.locator('input, select, textarea'));
export const sees = (scope: Page | Locator, text: string | RegExp) => scope.getByText(text).first().waitFor();

export async function choose(page: Page, label: string, option: string) {
  await field(page, label).click();
  await page.getByRole('option', { name: option }).click();
}

/** Fails on whatever axe finds serious, in light and in dark, once the page has loaded. */
export async function expectAccessible(page: Page) {
  await page.locator('h1').waitFor();
  await page.waitForFunction(() => !document.querySelector('[aria-busy=true], [data-loading]'));
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme });
    await page.locator(`html[data-mantine-color-scheme=${colorScheme}]`).waitFor();
    const found = await page.evaluate(async () => {
      await Promise.allSettled(
        document
          .getAnimations()
          .filter((each) => each instanceof CSSTransition)
          .map(({ finished }) => finished),
      );
      const { violations } = await window.axe.run({ resultTypes: ['violations'], iframes: false, preload: false });
      return violations
        .filter(({ impact }) => impact === 'serious' || impact === 'critical')
        .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`));
    });
    expect.soft(found, `${page.url()} in ${colorScheme}`).toEqual([]);
  }
}
