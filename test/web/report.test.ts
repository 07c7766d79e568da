import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { documentation, Folder, NEW_IS, OLD_IS, page } from '../support/files.js';
import { optionalProgram } from '../support/programs.js';

const executablePath = optionalProgram('chromium', 'the report in a browser');
const PIXEL = Buffer.from('R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw==', 'base64');
const HOSTILE = [
  '<script>window.hit = 1</script> <img src="x" onerror="window.hit = 1"/> <svg onload="window.hit = 1"></svg>',
  '<iframe src="http://127.0.0.1:9/"></iframe> [[Image:http://127.0.0.1:9/a.png]] <video poster="http://127.0.0.1:9/"></video>',
  '<form action="http://127.0.0.1:9/"><input name="cookie"/></form> <a href="javascript:window.hit=1">a</a> <meta http-equiv="refresh" content="0;url=http://127.0.0.1:9/"/>',
  '<style>body { display: none }</style> <div class="bar" style="position: fixed; inset: 0; background: url(http://127.0.0.1:9/)">b</div> [[Nowhere]]',
].join(' ');

describe.skipIf(!executablePath)('in a browser', () => {
  let browser;
  beforeAll(
    async () =>
      void (browser = await chromium.launch({ executablePath, args: ['--disable-background-networking'] })),
    60_000,
  );
  afterAll(() => browser.close());

  /** Writes a report and opens it. No test may cause an error or a request to the outside. */
  async function open(folder: Folder, hash = '', ...paths: string[]) {
    expect(folder.run('report', '--out', 'report', ...paths).status).toBe(0);
    const context = await browser.newContext({ permissions: ['clipboard-read', 'clipboard-write'] });
    const tab = await context.newPage();
    const complaints = [];
    tab.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
    tab.on('pageerror', (error) => complaints.push(error.message));
    tab.on(
      'request',
      (request) => /^(?:file|data|blob):/.test(request.url()) || complaints.push(request.url()),
    );
    onTestFinished(async () => {
      await context.close();
      expect(complaints).toEqual([]);
    });
    await tab.goto(`file://${folder.path('report/index.html')}${hash}`);
    await tab.waitForSelector('h1');
    return tab;
  }

  async function paste(tab, text: string) {
    await tab.evaluate((value) => navigator.clipboard.writeText(value), text);
    await tab.click('.cm-content');
    await tab.keyboard.press('ControlOrMeta+a');
    await tab.keyboard.press('ControlOrMeta+v');
  }

  test('the filters narrow the pages, and the address keeps them', async () => {
    const folder = documentation({
      'bell.wiki': page('Bell', OLD_IS),
      'roof.wiki': page('Roof', '[[Cellar]]\n'),
    });
    const tab = await open(folder.write({ 'documentation/26.01/lifts/old.wiki': page('Old', OLD_IS) }));
    const titles = () => tab.locator('.pages b').allTextContents();
    expect(await titles()).toEqual(['Roof', 'Bell']);
    await tab.getByLabel('Severity').selectOption('error');
    expect(await titles()).toEqual(['Roof']);
    await tab.getByLabel('Severity').selectOption('');
    await tab.getByLabel('Text').fill('cellar');
    expect(await titles()).toEqual(['Roof']);
    await tab.getByLabel('Text').fill('');
    await tab.getByLabel('Rule').selectOption('obsolete-is');
    await tab.getByLabel('Version').selectOption('26.01');
    await tab.reload();
    await expect.poll(titles).toEqual(['Old']);
  });

  test('a finding shows its passage before and after, with the difference, the image and the patch', async () => {
    const folder = documentation({
      'bell.wiki': page('Bell', '* a\n\n[[Image:bell]] The bell\nrings.\n'),
    }).write({ 'documentation/trunk/_images/bell.gif': PIXEL });
    const tab = await open(folder);
    await tab.getByRole('link', { name: /^Bell/ }).click();
    await expect
      .poll(() => tab.locator('.now mark, .after mark').allTextContents())
      .toEqual(['bellrings', 'bell rings']);
    await expect.poll(() => tab.locator('.after img').evaluate((image) => image.naturalWidth)).toBe(1);
    expect(await tab.getByText('Open on eiffel.org').getAttribute('href')).toBe(
      'https://www.eiffel.org/doc/version/trunk/lifts/Bell',
    );
    const [download] = await Promise.all([tab.waitForEvent('download'), tab.getByText('safe fixes').click()]);
    expect(readFileSync(await download.path(), 'utf8')).toBe(folder.run('fix', '--diff').stdout);
  });

  test('the checker takes a paste, fixes it and copies it', async () => {
    const tab = await open(documentation(), '#/checker');
    await paste(tab, `${OLD_IS}\n[[Dooors]]`);
    await expect.poll(() => tab.locator('.cm-lintRange').count()).toBe(2);
    await tab.getByRole('button', { name: 'Fix (unsafe)' }).click();
    await tab.getByRole('button', { name: 'Apply all safe fixes' }).click();
    expect(await tab.locator('.passage a').textContent()).toBe('Doors');
    await tab.getByRole('button', { name: 'Copy the text' }).click();
    await expect.poll(() => tab.evaluate(() => navigator.clipboard.readText())).toBe(`${NEW_IS}\n[[Doors]]`);
  });

  test("the checker gives the command's findings for every example page", async () => {
    const [folder, book] = [new Folder(), resolve('examples/documentation/trunk/lifts')];
    const tab = await open(folder, '#/checker', resolve('examples'));
    for (const name of readdirSync(book)) {
      await paste(tab, readFileSync(`${book}/${name}`, 'utf8'));
      const expected = folder.findings(`${book}/${name}`).map(({ message, rule }) => `${message} ${rule}`);
      await expect
        .poll(async () => (await tab.locator('.problems .message').allTextContents()).sort())
        .toEqual(expected.sort());
    }
  });

  test('a hostile page stays inert, in its passage and in the preview', async () => {
    const tab = await open(
      documentation({ 'bell.wiki': page('<img src=x onerror=hit=1>', `${HOSTILE}\n`) }),
      '#/page?name=lifts/bell.wiki',
    );
    const expectInert = async () => {
      await tab.waitForSelector('.passage .wiki_notfound');
      expect(
        await tab
          .locator(
            '.passage :is(script, style, iframe, form, input, svg, video, img, meta, [style], [href], .bar), h1 img',
          )
          .count(),
      ).toBe(0);
      expect(await tab.evaluate(() => 'hit' in window)).toBe(false);
    };
    await expectInert();
    await tab.getByRole('link', { name: 'Check a page' }).click();
    await paste(tab, HOSTILE);
    await expectInert();
  });
});
