// Bundles the command into one CommonJS file, which starts faster than many modules.
import { build, type BuildOptions, type Metafile, type Plugin } from 'esbuild';
import { chmodSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';

/** Installed hooks hold this path, so it must not change. */
const ENTRY = 'dist/wikilint.cjs';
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
      path: `./vendor/${path}.cjs`,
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

const results = await Promise.all([
  build({
    ...COMMON,
    entryPoints: ['cli/main.ts'],
    outfile: ENTRY,
    banner: { js: '#!/usr/bin/env node' },
    plugins: [loadOnFirstUse],
  }),
  build({
    ...COMMON,
    entryPoints: SEPARATE_PACKAGES.map((name) => ({ in: name, out: name })),
    outdir: 'dist/vendor',
    outExtension: { '.js': '.cjs' },
  }),
]);
// esbuild escapes all but regular expressions. One wide character would make V8 hold the whole source two bytes wide.
const escaped = readFileSync(ENTRY, 'utf8').replace(
  /[\x80-\uFFFF]/g,
  (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
);
writeFileSync(ENTRY, escaped);
chmodSync(ENTRY, 0o755);
writeFileSync('dist/THIRD-PARTY-NOTICES.txt', notices(results.map(({ metafile }) => metafile)));
