// Loads the command's bundles with the bytecode that the build made of them, which saves compiling them on each run.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Script } from 'node:vm';
import { remembered } from '../src/util/collections.js';

type Require = (name: string) => unknown;
/** The source of a bundle is such a function. */
type ModuleBody = (module: { exports: unknown }, require: Require) => void;

/** Bytecode suits only the Node that made it. Any other finds none, and compiles the source. */
export function bytecodePathOf(bundle: string): string {
  return `${bundle}.${process.version}-${process.platform}-${process.arch}.bytecode`;
}

export function compile(bundle: string, cachedData?: Buffer): Script {
  return new Script(readFileSync(bundle, 'utf8'), { filename: bundle, cachedData });
}

function bytecodeOf(bundle: string): Buffer | undefined {
  try {
    return readFileSync(bytecodePathOf(bundle));
  } catch {
    return undefined;
  }
}

const loaded = new Map<string, unknown>();

/** Runs a bundle once, and gives its exports. A bundle requires only other bundles and Node's own modules. */
export function load(bundle: string): unknown {
  return remembered(loaded, bundle, () => {
    const module = { exports: {} };
    const body = compile(bundle, bytecodeOf(bundle)).runInThisContext() as ModuleBody;
    body(module, (name) =>
      name.startsWith('.') ? load(join(dirname(bundle), name)) : process.getBuiltinModule(name),
    );
    return module.exports;
  });
}
