// Bundles the command, as one file starts faster than many modules, and compiles the bundles to bytecode.
import { build, type BuildOptions, type Metafile, type Plugin } from 'esbuild';
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { bytecodePathOf, compile } from '../cli/bundles.js';

/** Installed hooks hold this path, so it must not change. */
const ENTRY = 'dist/wikilint.cjs';
const BUNDLES = 'dist/bundles';
/** A plain check needs none of these, so each is a file of its own that is read on first use. */
const SEPARATE_PACKAGES = ['simple-git', 'diff', 'picomatch'];

const COMMON = {
  bundle: true,
  platform: 'node',
  format: 'cjs',
  target: 'node20.19',
  minify: !process.env.WIKILINT_READABLE_BUILD,
  supported: { 'dynamic-import': false },
  metafile: true,
  logLevel: 'warning',
} satisfies BuildOptions;

const loadOnFirstUse: Plugin = {
  name: 'load-on-first-use',
  setup(bundler) {
    bundler.onResolve({ filter: new RegExp(`^(${SEPARATE_PACKAGES.join('|')})$`) }, ({ path }) => ({
      path: `./${path}.js`,
      external: true,
    }));
    // commander loads child_process for a feature that this command does not use.
    bundler.onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
      importer.includes('commander') ? { path, namespace: 'lazy' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'lazy' }, ({ path }) => ({
      contents: `module.exports = new Proxy({}, { get: (_, name) => process.getBuiltinModule('${path}')[name] });`,
    }));
  },
};

/** The licences of the bundled packages ask that their notices travel with them. */
function notices(metafiles: Metafile[]): string {
  const paths = metafiles.flatMap(({ inputs }) => Object.keys(inputs));
  const folders = new Set(paths.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  return [...folders]
    .sort()
    .map((folder) => {
      const { name, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8')) as {
        name: string;
        license: string;
      };
      const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
      return `# ${name} (${license})\n\n${file ? readFileSync(`${folder}/${file}`, 'utf8') : ''}`;
    })
    .join('\n');
}

/** esbuild escapes all but regular expressions. One wide character would make V8 hold the whole source two bytes wide. */
function escapeWideCharacters(bundle: string): void {
  const escaped = readFileSync(bundle, 'utf8').replace(
    /[\x80-\uFFFF]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  writeFileSync(bundle, escaped);
}

function writeBytecode(bundle: string): void {
  // V8 would put off each function until its first call. It accepts bytecode only under the flags that it was saved with.
  setFlagsFromString('--no-lazy');
  const script = compile(bundle);
  setFlagsFromString('--lazy');
  writeFileSync(bytecodePathOf(bundle), script.createCachedData());
}

// Bytecode must never outlive its source.
rmSync(BUNDLES, { recursive: true, force: true });
const bundles = {
  ...COMMON,
  outdir: BUNDLES,
  banner: { js: '(function (module, require) {' },
  footer: { js: '})' },
};
const results = await Promise.all([
  build({ ...COMMON, entryPoints: ['cli/launch.ts'], outfile: ENTRY, banner: { js: '#!/usr/bin/env node' } }),
  build({ ...bundles, entryPoints: { command: 'cli/main.ts' }, plugins: [loadOnFirstUse] }),
  build({ ...bundles, entryPoints: SEPARATE_PACKAGES.map((name) => ({ in: name, out: name })) }),
]);
for (const name of readdirSync(BUNDLES)) {
  escapeWideCharacters(`${BUNDLES}/${name}`);
  writeBytecode(`${BUNDLES}/${name}`);
}
chmodSync(ENTRY, 0o755);
writeFileSync('dist/THIRD-PARTY-NOTICES.txt', notices(results.map(({ metafile }) => metafile)));
