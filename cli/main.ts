import { CommanderError } from 'commander';
import { causeOf, InputError } from '../src/util/errors.js';
import { complain, EXIT, type ExitStatus } from './output.js';
import { buildProgram } from './program.js';

function finish(status: ExitStatus): void {
  process.exitCode = status;
  // All is written by now, and Node would go on to tidy its heap. Only on Windows can output still be under way.
  if (process.platform !== 'win32') process.exit();
}

buildProgram(finish)
  .parseAsync()
  .catch((error: unknown) => {
    // Commander has printed its own message, or the help that was asked for.
    if (error instanceof CommanderError) {
      finish(error.exitCode === 0 ? EXIT.clean : EXIT.error);
      return;
    }
    complain(
      error instanceof InputError ? error.message : `an internal error, which is a bug: ${causeOf(error)}`,
    );
    finish(EXIT.error);
  });
