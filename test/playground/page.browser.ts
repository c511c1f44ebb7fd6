// Uses the playground in Chromium. CHROMIUM names the browser; with SCREENSHOTS, pictures go to that folder.
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium, type Browser, type Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest';
import { checkCertificates } from '../../src/library/certificates.js';

let server: ChildProcess;
let address: string;
let browser: Browser;
let page: Page;
let complaints: string[];

const FILE = pathToFileURL(resolve('build/playground/index.html')).href;

beforeAll(async () => {
  server = spawn(process.execPath, ['scripts/serve-playground.js'], { stdio: ['pipe', 'pipe', 'ignore'] });
  const [line] = await once(server.stdout!, 'data');
  address = /http:\/\/127\.0\.0\.1:\d+\//.exec(String(line))![0];
  browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium' });
});

afterAll(async () => {
  server?.kill();
  await browser?.close();
});

beforeEach(async () => {
  complaints = [];
  page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
  page.on('pageerror', (error) => complaints.push(error.message));
  page.on('dialog', (dialog) => (complaints.push(`dialog: ${dialog.message()}`), dialog.dismiss()));
  page.context().on('request', (request) => {
    const url = request.url();
    if (![address, FILE, 'blob:', 'data:'].some((start) => url.startsWith(start))) complaints.push(`request: ${url}`);
  });
  await page.goto(address);
  await finished();
});

afterEach(async () => {
  await page.close();
  expect(complaints).toEqual([]);
});

const textOf = (selector: string) => page.locator(selector).textContent();
const textsOf = (selector: string) => page.locator(selector).allTextContents();
const finished = () => page.locator('#status', { hasText: / s\)$/ }).waitFor();
const diagramWidth = () => page.locator('.diagram img').evaluate((image: HTMLImageElement) => image.naturalWidth);

async function run(): Promise<void> {
  await page.click('#run');
  await finished();
}

async function runExample(label: string): Promise<void> {
  await page.selectOption('#example', { label });
  await run();
}

async function write(text: string, label = 'Script'): Promise<void> {
  await page.getByRole('textbox', { name: label }).focus();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.insertText(text);
}

test('a sat example has a model and a diagram', async () => {
  await runExample('Difference is not associative');
  expect(await textsOf('.check b')).toEqual(['sat']);
  expect(await textOf('.model pre')).toContain('(define-fun a () (Set Int)');
  await expect.poll(diagramWidth).toBeGreaterThan(0);
});

test('an unsat example has its core highlighted, until an edit', async () => {
  await runExample('Conflicting policy');
  expect(await textsOf('.check b')).toEqual(['unsat']);
  const names = (await textsOf('.in-core')).join('').match(/(?<=:named )[\w-]+/g);
  expect(names).toEqual(['on-call-needs-admin', 'auditors-are-independent', 'ada-audits', 'ada-is-on-call']);
  await page.locator('.core .pointer').first().click();
  await page.keyboard.type(';');
  expect(await textsOf('.in-core')).toEqual([]);
});

test('Ctrl-Enter runs, and each check shows its own core, with no names', async () => {
  await write('(declare-const p Bool)\n(assert p) (assert true) (check-sat)\n(assert (not p)) (check-sat)');
  await page.keyboard.press('Control+Enter');
  await expect.poll(() => textsOf('.check b')).toEqual(['sat', 'unsat']);
  expect(await textsOf('.in-core')).toEqual([]);
  await page.locator('.check.unsat').press('Enter');
  await expect.poll(async () => (await textsOf('.in-core')).join('')).toBe('(assert p)(assert (not p))');
  expect(await page.locator('#editor .cm-line').count()).toBe(3);
});

test('a long certificate starts folded, is cut short, and downloads whole', async () => {
  const links = Array.from({ length: 400 }, (_, i) => `(declare-const p${i + 1} Bool) (assert (=> p${i} p${i + 1}))`);
  const script = `(declare-const p0 Bool) ${links.join(' ')} (assert p0) (assert (not p400)) (check-sat)`;
  await write(script);
  await run();
  expect(await textOf('.certificate summary')).toMatch(/^Certificate: \d+ steps, valid$/);
  expect(await page.locator('.certificate pre').isVisible()).toBe(false);
  await page.click('.certificate summary');
  expect(await textOf('.certificate .note')).toContain('cut short');
  const [download] = await Promise.all([page.waitForEvent('download'), page.click('.certificate button')]);
  expect(download.suggestedFilename()).toBe('check-1.proof');
  const text = readFileSync(await download.path(), 'utf8');
  expect(text.startsWith((await textOf('.certificate pre'))!)).toBe(true);
  expect(checkCertificates(script, text)).toEqual([{ status: 'valid' }]);
});

test('a tableau folds', async () => {
  await runExample('Ordered pair');
  const branch = page.locator('.branch').first();
  const inside = branch.locator('.row').nth(1);
  expect(await inside.isVisible()).toBe(true);
  await branch.locator('summary').first().press('Enter');
  expect(await inside.isVisible()).toBe(false);
});

test('unification follows the chosen theory', async () => {
  await runExample('X+a = Y+b (ac)');
  expect(await textOf('#output')).toBe('X = b, Y = a\nX = b+_1, Y = a+_1\n');
  await write('X+X = a');
  await run();
  expect(await textOf('#output')).toBe('no\n');
  await page.selectOption('#theory', 'aci1');
  await run();
  expect(await textOf('#output')).toBe('X = a\n');
});

test('a {log} example runs, and a fault in its goal is underlined there', async () => {
  await runExample('River');
  expect(await textOf('#output')).toMatch(/^Moves = \[over\(goat\),/);
  await write('nowhere(X)', 'Goal');
  await run();
  expect((await textsOf('#goal .cm-lintRange-error')).join('')).toBe('nowhere');
});

test('an error is underlined in place', async () => {
  await write('(declare-const a (Set Int))\n(assert (set.member 1 missing))');
  await run();
  expect(await textsOf('.cm-lintRange-error')).toEqual(['missing']);
  expect(await textOf('#faults')).toContain('2:23');
});

test('a long run stops, and the next is solved', async () => {
  await page.selectOption('#language', 'setlog');
  await write('bits([]). bits([B|Bs]) :- B in {0,1} & bits(Bs).');
  await write(`bits([${Array(60).fill('_').join()}]) & a = b`, 'Goal');
  await page.click('#run');
  await page.waitForTimeout(500);
  expect(await textOf('#status')).toBe('Running…');
  await page.click('#stop');
  expect(await textOf('#status')).toBe('Stopped.');
  await expect.poll(() => page.workers().length).toBe(0);
  await runExample('De morgan');
  expect(await textsOf('.check b')).toEqual(['unsat']);
});

test('a shared link opens its script, whose names stay text', async () => {
  const name = '</text><script>alert(1)</script><img src=x onerror=alert(2)>';
  const script = `(declare-const |${name}| Set) (assert (set.member set.empty |${name}|)) (check-sat) (assert |<b>|)`;
  await write(script);
  await page.click('#share');
  await page.waitForURL(/#1\./);
  const link = page.url();
  await page.goto('about:blank');
  await page.goto(link);
  await expect.poll(() => textOf('#editor .cm-content')).toBe(script);
  expect(await textsOf('.check')).toEqual([]);
  await run();
  expect(await textOf('.model pre')).toContain(name);
  expect(await textOf('.tree')).toContain(name);
  expect(await textOf('#faults')).toContain('<b>');
  await expect.poll(diagramWidth).toBeGreaterThan(0);
  expect(await page.locator('main :is(script, svg, img[src=x]), #faults b').count()).toBe(0);

  await page.goto(link.slice(0, -9));
  await expect.poll(() => textOf('#status')).toContain('damaged');
});

test('it works from a file', async () => {
  await page.goto(FILE);
  await finished();
  expect(await textsOf('.check b')).toEqual(['sat']);
});

test.each([
  ['light', 1280],
  ['dark', 1280],
  ['light', 375],
  ['dark', 375],
] as const)('it fits in %s at %d pixels', async (colorScheme, width) => {
  await page.emulateMedia({ colorScheme });
  await page.setViewportSize({ width, height: 800 });
  for (const example of ['Member and subset', 'Ordered pair', 'Colouring']) {
    await runExample(example);
    for (const check of await page.locator('.check').all()) await check.click();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    const folder = process.env.SCREENSHOTS;
    if (folder) await page.screenshot({ path: `${folder}/${example}-${colorScheme}-${width}.png`, fullPage: true });
  }
});
