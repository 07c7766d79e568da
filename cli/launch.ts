// The entry is this small so that the command itself can come from Node's compile cache.
import module from 'node:module';

// Node 20 has no such cache.
(module as { enableCompileCache?: () => unknown }).enableCompileCache?.();
module.createRequire(__filename)('./bundles/command.cjs');
