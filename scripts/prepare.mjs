// npm runs this when it installs from git or packs. It is plain JavaScript, as it may run before any tool is installed.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import process from 'node:process';

// A global install from git hands its settings down, and they would send the build tools to the wrong place.
const inherited =
  /^npm_config_(?:global|prefix|location|omit|include|production|dry_run|install_links|local_prefix)$/i;
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name)));
// pre-commit reads the standard output of `npm pack` as a file name, so all goes to standard error.
const options = { env, stdio: ['ignore', 2, 2] };

if (!['typescript', 'tsx', 'esbuild'].every((tool) => existsSync(`node_modules/${tool}`))) {
  execSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund', options);
}
execSync('npm run --silent build', options);
