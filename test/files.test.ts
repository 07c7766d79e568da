import { chmodSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { replaceFile } from '../src/sources/write.js';
import { BOOK, documentation, ENTRY, Folder, NEW_IS, OLD_IS, page, repository } from './support/files.js';

const BELL = `${BOOK}/bell.wiki`;
const text = (code: string) => page('Bell', `Café, 5 €.\n${code}The end.\n`);
const utf16 = (source: string) => Buffer.from(source, 'utf16le');
const shell = (folder: Folder, script: string) => folder.exec('sh', ['-c', script, process.execPath, ENTRY]);

describe('pages as people save them', () => {
  const forms: [string, (source: string) => Buffer, boolean][] = [
    ['a BOM', (source) => Buffer.from(`\uFEFF${source}`), true],
    ['UTF-16', (source) => utf16(`\uFEFF${source}`), true],
    ['big-endian UTF-16', (source) => utf16(`\uFEFF${source}`).swap16(), true],
    ['UTF-16 without a BOM', utf16, true],
    ['Windows-1252', (source) => Buffer.from(source.replace('€', '\x80'), 'latin1'), true],
    ['CRLF', (source) => Buffer.from(source.replaceAll('\n', '\r\n')), false],
    ['mixed line ends', (source) => Buffer.from(source.replace(/([>s]|ring)\n/g, '$1\r\n')), false],
    ['no last newline', (source) => Buffer.from(source.trimEnd()), false],
  ];

  test.each(forms)('with %s give the same findings, and a fix keeps the form', (_, save, isReported) => {
    const folder = documentation({
      'bell.wiki': save(text(OLD_IS)),
      'link.wiki': page('Link', '[[Bell]]\n'),
    });
    const findings = folder.findings();
    expect(findings.filter(({ rule }) => rule !== 'page-encoding')).toMatchObject([
      { rule: 'obsolete-is', line: 5, column: 6 },
    ]);
    expect(findings.some(({ rule }) => rule === 'page-encoding')).toBe(isReported);
    folder.run('fix');
    expect(folder.bytes(BELL)).toEqual(save(text(NEW_IS)));
  });

  test.each(forms.filter(([, , isReported]) => isReported))(
    'with %s become UTF-8 by an unsafe patch',
    (_, save) => {
      const folder = repository({ 'bell.wiki': save(text(OLD_IS)) });
      expect(
        folder.exec('git', ['apply'], { input: folder.run('fix', '--unsafe', '--diff').raw }).status,
      ).toBe(0);
      expect(folder.read(BELL)).toBe(text(NEW_IS));
    },
  );

  test('a page that mixes encodings is not converted', () => {
    const folder = documentation({
      'bell.wiki': Buffer.concat([Buffer.from(text('')), Buffer.from([0xe9, 10])]),
    });
    expect(folder.findings().map(({ rule, fix }) => [rule, fix])).toEqual([['page-encoding', undefined]]);
  });

  test('line ends of CR alone are named', () => {
    const findings = documentation({ 'bell.wiki': text('').replaceAll('\n', '\r') }).findings(
      '--rule',
      'page-encoding',
    );
    expect(findings).toMatchObject([{ message: expect.stringContaining('CR alone') }]);
  });

  test('.WIKI is a page, and a binary file is named and skipped', () => {
    const folder = documentation({
      'bell.WIKI': text(OLD_IS),
      'picture.wiki': Buffer.from([0x89, 0x50, 0, 0, 1]),
    });
    expect(folder.run('check')).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('bell.WIKI:5:6'),
      stderr: expect.stringContaining('picture.wiki: skipped, as it is a binary file'),
    });
  });
});

describe('writing', () => {
  test('keeps the mode, leaves a read-only page whole, and goes on', () => {
    const folder = repository({ 'bell.wiki': text(OLD_IS), 'locked.wiki': page('Locked', OLD_IS) });
    chmodSync(folder.path(BELL), 0o640);
    chmodSync(folder.path(`${BOOK}/locked.wiki`), 0o444);
    expect(folder.run('fix')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/locked\.wiki: not fixed: it is read-only/),
    });
    expect(statSync(folder.path(BELL)).mode & 0o777).toBe(0o640);
    expect(folder.git('status', '--porcelain')).toBe(` M ${BELL}\n`);
  });

  test('a write that runs out of room leaves the page whole and no litter', () => {
    const folder = repository({ 'bell.wiki': text(OLD_IS + 'Text.\n'.repeat(2000)) });
    const { status, stderr } = shell(folder, 'trap "" XFSZ; ulimit -f 2; exec "$0" "$1" fix');
    expect([status, folder.git('status', '--porcelain', '--ignored')]).toEqual([2, '']);
    expect(stderr).toContain('bell.wiki: not fixed: the file size limit is reached');
    expect(readdirSync(folder.path(BOOK)).filter((name) => name.startsWith('.'))).toEqual([]);
  });

  test('a run that is killed in mid-write leaves the page whole and nothing that git shows', () => {
    const folder = repository({ 'bell.wiki': text(OLD_IS) });
    const killer = new Folder({
      'kill.cjs': "require('fs').promises.rename = () => process.kill(process.pid, 'SIGKILL');",
    });
    expect(folder.exec(process.execPath, ['-r', killer.path('kill.cjs'), ENTRY, 'fix']).status).toBe(null);
    expect(readdirSync(folder.path(BOOK)).some((name) => name.startsWith('.wikilint-'))).toBe(true);
    expect(folder.git('status', '--porcelain', '--ignored', '-uall')).toBe('');
    expect(folder.run('fix').status).toBe(0);
  });

  test('a page that changed since it was read is not overwritten', async () => {
    const folder = new Folder({ 'a.wiki': 'edited' });
    await expect(
      replaceFile({ path: folder.path('a.wiki'), before: Buffer.from('read'), after: Buffer.from('fixed') }),
    ).rejects.toThrow('changed since it was read');
    expect([folder.read('a.wiki'), readdirSync(folder.root)]).toEqual(['edited', ['a.wiki']]);
  });

  test('symbolic links neither loop the walk nor lead a fix outside', () => {
    const [folder, outside] = [documentation(), new Folder({ 'a.wiki': text(OLD_IS) })];
    symlinkSync('..', folder.path(`${BOOK}/loop`));
    symlinkSync(outside.root, folder.path(`${BOOK}/away`));
    symlinkSync(outside.path('a.wiki'), folder.path(BELL));
    expect(folder.run('fix')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('bell.wiki: skipped, as it is a symbolic link'),
    });
    expect(folder.run('fix', BELL).status).toBe(2);
    expect(folder.run('fix', `${BOOK}/away/a.wiki`).status).toBe(2);
    expect(outside.read('a.wiki')).toBe(text(OLD_IS));
  });
});

describe('output', () => {
  const noisy = () =>
    documentation({ 'bell.wiki': page('Bell', `<code>\n${'!!a\n'.repeat(3000)}</code>\n`) });

  test('a closed pipe ends it quietly', () => {
    expect(shell(noisy(), '"$0" "$1" check | head -n 1')).toMatchObject({
      stderr: '',
      stdout: expect.stringContaining('bell.wiki:4:1'),
    });
  });

  test('a slow pipe gets all of it', () => {
    expect(
      JSON.parse(shell(noisy(), '"$0" "$1" check --format json | (sleep 0.5; cat)').stdout).findings,
    ).toHaveLength(3000);
  });

  test.each(['text', 'json', 'github', 'sarif', 'rdjson', 'markdown'])(
    'no control character of a page or its name reaches %s',
    (format) => {
      const { stdout } = documentation({
        'a\x1B[2J.wiki': page('Bell', '[[No\x1B]0;x\x07\x9Bwhere]] [[Else\x1B\x9B\u202Ewhere]]\n'),
      }).run('check', '--format', format);
      expect(stdout).toContain('where');
      expect([...'\x1B\x07\x9B\u202E'].filter((character) => stdout.includes(character))).toEqual([]);
    },
  );
});
