import { mkdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { rules } from '../src/index.js';
import { BOOK, documentation, ENTRY, Folder, NEW_IS, OLD_IS, page, repository } from './support/files.js';

const oldPage = page('Bell', OLD_IS);

describe('check', () => {
  test('shows the place, the advice, the counts and the command that fixes', () => {
    expect(documentation({ 'bell.wiki': oldPage }).run('check')).toMatchObject({
      status: 1,
      stderr: '',
      stdout: [
        `${BOOK}/bell.wiki:4:6 warning obsolete-is (safe fix)`,
        '    4 | ring is',
        '      |      ^^',
        "      = 'is' is obsolete after a routine's signature; remove it.",
        '',
        '1 finding (1 warning) in 3 pages checked.',
        '    1  obsolete-is',
        'Fix 1 safely: wikilint fix',
        '',
      ].join('\n'),
    });
  });

  test('gives JSON with fixed fields', () => {
    const { findings, summary } = JSON.parse(
      documentation({ 'bell.wiki': oldPage }).run('check', '--format', 'json').stdout,
    );
    const start = oldPage.indexOf(' is');
    expect(findings).toEqual([
      {
        rule: 'obsolete-is',
        severity: 'warning',
        path: `${BOOK}/bell.wiki`,
        line: 4,
        column: 6,
        endLine: 4,
        endColumn: 8,
        message: expect.any(String),
        fix: { safety: 'safe', edits: [{ start, end: start + 3, text: '' }] },
      },
    ]);
    expect(summary).toEqual({
      pages: 3,
      pagesOutsideVersion: 0,
      findings: 1,
      errors: 0,
      warnings: 1,
      style: 0,
      safeFixes: 1,
      unsafeFixes: 0,
      byRule: { 'obsolete-is': 1 },
    });
  });

  test('selects rules and fails as asked', () => {
    const folder = documentation({ 'bell.wiki': `${oldPage}\n` });
    expect(folder.places('--style')).toEqual(['bell.wiki:4 obsolete-is', 'bell.wiki:7 trailing-blank-lines']);
    expect(folder.places('--rule', 'trailing-blank-lines')).toEqual(['bell.wiki:7 trailing-blank-lines']);
    expect(folder.run('check', '--fail-on', 'error').status).toBe(0);
    expect(documentation().run('check')).toMatchObject({
      status: 0,
      stdout: 'No findings in 2 pages checked.\n',
    });
  });

  test('says when pages belong to no version', () => {
    const { status, stdout } = new Folder({ 'a.wiki': page('A', '[[Nowhere]]\n') }).run('check');
    expect(status).toBe(0);
    expect(stdout).toContain('not checked on 1 page outside any version');
  });
});

describe('versions', () => {
  const linking = page('Bell', `[[Doors#Safety edges|a]] [[Image:The panel at night]]\n${OLD_IS}`);
  const twoVersions = () =>
    documentation({ 'bell.wiki': linking }).write({ 'documentation/1.0/lifts/bell.wiki': linking });

  test('each is its own site, and a shared finding shows once under trunk', () => {
    const folder = twoVersions();
    expect(folder.findings().map(({ path, rule }) => `${path.split('/')[1]} ${rule}`)).toEqual([
      '1.0 broken-link',
      '1.0 missing-image',
      '1.0 obsolete-is',
      'trunk obsolete-is',
    ]);
    const { stdout } = folder.run('check', '--rule', 'obsolete-is');
    expect(stdout.match(/^\S+\.wiki/gm)).toEqual([`${BOOK}/bell.wiki`]);
    expect(stdout).toContain('= also in 1.0');
  });

  test('a title, an image or a heading that one version has does not serve another', () => {
    const folder = twoVersions().write({
      'documentation/1.0/lifts/doors.wiki': page('Doors', '==Hinges==\n'),
      'documentation/1.0/_images/night_0.png': '',
      'documentation/1.0/_images/night_0.png.data': 'title=The panel at night\n',
      'documentation/trunk/_images/night_0.png.data': 'title=The panel at noon!\n',
      'documentation/2.0/lifts/bell.wiki': linking,
      'documentation/2.0/_images/dusk.png.data': 'title=the PANEL at night\n',
    });
    const found = folder.findings('--rule', 'broken-link,broken-anchor,missing-image');
    expect(found.map(({ path, rule }) => `${path.split('/')[1]} ${rule}`)).toEqual([
      '1.0 broken-anchor',
      '2.0 broken-link',
      'trunk missing-image',
    ]);
  });

  test('copies of one length that differ in a letter are told apart', () => {
    const folder = documentation({ 'bell.wiki': oldPage }).write({
      'documentation/1.0/lifts/bell.wiki': oldPage,
      'documentation/2.0/lifts/bell.wiki': oldPage.replace('ring is', 'ring it'),
    });
    expect(folder.findings().map(({ path }) => path.split('/')[1])).toEqual(['1.0', 'trunk']);
  });

  test('equal texts with other findings are not shown as one', () => {
    const { stdout } = twoVersions().run('check');
    expect(stdout.match(/^\S+\.wiki|= also in.*/gm)).toEqual([
      'documentation/1.0/lifts/bell.wiki',
      'documentation/1.0/lifts/bell.wiki',
      `${BOOK}/bell.wiki`,
      '= also in 1.0',
    ]);
  });

  test('two equal pages of one version are duplicates', () => {
    const folder = documentation({ 'bell.wiki': page('Bell'), 'gong.wiki': page('Bell') });
    expect(folder.places()).toEqual([
      'bell.wiki:1 duplicate-page',
      'bell.wiki:2 duplicate-page',
      'gong.wiki:1 duplicate-page',
      'gong.wiki:2 duplicate-page',
    ]);
  });

  test('one file gives the findings that the whole tree gives for it', () => {
    const longHeader = `[[Property:description|${'long '.repeat(150)}]]\n${page('Ropes')}`;
    const folder = documentation({
      'bell.wiki': page('Bell', '[[Ropes]] [[Café#x|a]] [[untitled]] [[Doors#Emergency brake|b]]\n'),
      'ropes.wiki': longHeader,
      'cafe.wiki': page('Café'),
      'untitled.wiki': 'Text.\n',
    });
    const alone = folder.findings(`${BOOK}/bell.wiki`);
    expect(alone.map(({ rule }) => rule)).toEqual(['broken-anchor', 'broken-anchor']);
    expect(alone).toEqual(folder.findings().filter(({ path }) => path.endsWith('bell.wiki')));
  });

  test('pages under _others are neither targets nor checked for links', () => {
    const folder = documentation({ 'bell.wiki': page('Bell', '[[Draft]]\n') }).write({
      'documentation/trunk/_others/draft.wiki': page('Draft', `[[Nowhere]]\n${OLD_IS}`),
    });
    expect(folder.places()).toEqual(['draft.wiki:5 obsolete-is', 'bell.wiki:3 broken-link']);
  });

  test("a template's dead anchor is reported once, there", () => {
    const folder = documentation({ 'bell.wiki': page('Bell', '{{Beta}} {{Beta}}\n') }).write({
      'documentation/trunk/_templates/Beta.tpl': '[[Doors#Gone|x]]',
    });
    expect(folder.places()).toEqual(['Beta.tpl:1 broken-anchor']);
  });

  test('of two pages with one title, the lighter book wins', () => {
    const index = (title: string, weight: number) => `[[Property:weight|${weight}]]\n${page(title)}`;
    const folder = documentation({
      'index.wiki': index('Lifts', 2),
      'bell.wiki': page('Bell', '[[Doors#Hinges|a]] [[Doors#Safety edges|b]]\n'),
    });
    folder.write({
      'documentation/trunk/stairs/index.wiki': index('Stairs', 1),
      'documentation/trunk/stairs/doors.wiki': page('Doors', '==Hinges==\n'),
    });
    expect(folder.findings('--rule', 'broken-anchor').map(({ column }) => column)).toEqual([28]);
  });
});

describe('fix', () => {
  test('writes the fixes, and reports what remains', () => {
    const folder = documentation({ 'bell.wiki': `${oldPage}[[Dooors]]\n` });
    expect(folder.run('fix')).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('broken-link'),
      stderr: expect.stringContaining('Fixed 1 finding in 1 file'),
    });
    expect(folder.run('fix', '--unsafe').status).toBe(0);
    expect(folder.read(`${BOOK}/bell.wiki`)).toBe(page('Bell', `${NEW_IS}[[Doors]]\n`));
  });

  test('a mended heading lets links to it be mended in the same run', () => {
    const folder = documentation({
      'a.wiki': page('A', '[[Z#ropes|x]]\n'),
      'z.wiki': page('Z', '==Ropes\n'),
    });
    expect(folder.run('fix', '--unsafe').status).toBe(0);
    expect(folder.read(`${BOOK}/a.wiki`)).toContain('[[Z#Ropes|x]]');
  });

  test('--diff writes nothing, and git applies it to the same end from any folder', () => {
    const pages = {
      'naïve "bell".wiki': oldPage.replaceAll('\n', '\r\n'),
      'no end.wiki': page('B', "`a' b"),
      'old.wiki': Buffer.from(page('C', `é\n${OLD_IS}`), 'latin1'),
      'many.wiki': page('D', `<code>\n${'!!a\n'.repeat(2000)}</code>`),
    };
    const [patched, fixed] = [repository(pages), repository(pages)];
    const { raw, status } = patched.exec(process.execPath, [ENTRY, 'fix', '--diff'], { cwd: BOOK });
    expect([status, patched.git('status', '--porcelain')]).toEqual([1, '']);
    expect(patched.exec('git', ['apply'], { cwd: BOOK, input: raw }).status).toBe(0);
    fixed.run('fix');
    for (const name of Object.keys(pages)) {
      expect(patched.bytes(`${BOOK}/${name}`)).toEqual(fixed.bytes(`${BOOK}/${name}`));
    }
    expect(patched.git('status', '--porcelain').trim().split('\n')).toHaveLength(4);
    expect(fixed.run('fix', '--diff')).toMatchObject({ status: 0, stdout: '' });
  });
});

describe('settings', () => {
  test('a file of format 1 sets severities, options, ignored paths and terms', () => {
    const folder = documentation({
      'bell.wiki': page('Bell', `An elevator.\n[[Nowhere]] \`a'.\n${OLD_IS}`),
      'drafts/a.wiki': oldPage,
      'past.wiki': page('Lift history', OLD_IS),
    });
    const findings = folder
      .write({
        'wikilint.config.json': `\uFEFF${readFileSync('test/fixtures/settings-format-1.json', 'utf8')}`,
      })
      .findings();
    expect(
      findings
        .filter(({ rule }) => rule !== 'duplicate-page')
        .map(({ rule, severity }) => `${severity} ${rule}`),
    ).toEqual(['style terminology', 'warning broken-link', 'error obsolete-is']);
  });

  test.each([
    ['{', 'not valid JSON'],
    ['[]', 'must be an object'],
    ['{"ignored": []}', "Did you mean 'ignore'?"],
    ['{"rules": {"obsolete-iss": "off"}}', "Did you mean 'obsolete-is'?"],
    ['{"rules": {"obsolete-is": "warn"}}', 'must be one of error, warning, style, off'],
    ['{"rules": {"code-layout": {"tabWidth": 0}}}', 'from 1 to 16'],
    ['{"ignore": "a"}', 'must be a list'],
  ])('%s is refused', (settings, cause) => {
    const { status, stderr } = documentation().write({ 'wikilint.config.json': settings }).run('check');
    expect(status).toBe(2);
    expect(stderr).toContain('wikilint.config.json: ');
    expect(stderr).toContain(cause);
  });
});

describe('bad input', () => {
  test.each([
    [['check', 'nowhere'], 'nowhere: no such file or folder'],
    [['check', 'empty'], 'empty: no pages'],
    [['check', 'documentation/versions'], 'not a page'],
    [['check', '--rule', 'broken-links'], "Did you mean 'broken-link'?"],
    [['check', '--styel'], "unknown option '--styel'"],
    [['check', '--format', 'xml'], 'Allowed choices'],
    [['check', '--config', 'none.json'], 'none.json: no such file'],
    [['fix', '--diff', '--commit'], 'cannot be used with'],
    [['rules', 'nothing'], 'unknown rule'],
    [['parse', 'empty'], 'empty: it is a folder'],
    [['chek'], 'Did you mean check?'],
  ])('%j gives status 2 and no stack trace', (args, cause) => {
    const folder = documentation();
    mkdirSync(folder.path('empty'));
    const { status, stderr, stdout } = folder.run(...args);
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toContain(cause);
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  test('the other files are still checked', () => {
    const folder = documentation({ 'bell.wiki': oldPage, 'huge.wiki': 'a'.repeat(5 << 20) });
    const { status, stdout, stderr } = folder.run('check', 'nowhere', 'documentation');
    expect(status).toBe(2);
    expect(stdout).toContain('obsolete-is');
    expect(stderr).toContain('huge.wiki: it is larger than the page size limit');
  });
});

test('rules lists and explains', () => {
  const folder = new Folder();
  expect(folder.run('rules').stdout.match(/^ {2}[a-z-]+/gm)).toHaveLength(rules.length);
  expect(folder.run('rules', 'obsolete-is').stdout).toContain('+ Floors: INTEGER = 12');
  expect(JSON.parse(folder.run('rules', '--format', 'json').stdout)[0]).toMatchObject({
    name: 'obsolete-is',
    group: 'eiffel',
  });
});

test('parse prints the tree', () => {
  const tree = JSON.parse(new Folder({ 'a.wiki': '==A==\n' }).run('parse', 'a.wiki').stdout);
  expect(tree).toMatchObject({ type: 'page', end: 6, children: [{ type: 'heading', level: 2, title: 'A' }] });
});

test('the built package exports the API under its name', () => {
  const script =
    "import * as api from 'eiffel-wikilint'; console.log(Object.keys(api).join(), api.fixText(process.argv[1]).text)";
  const { stdout } = new Folder().exec('sh', [
    '-c',
    'cd "$0" && exec "$@"',
    resolve(),
    process.execPath,
    '--input-type=module',
    '-e',
    script,
    OLD_IS,
  ]);
  expect(stdout).toBe(`fixText,lintText,parse,rules ${NEW_IS}\n`);
});
