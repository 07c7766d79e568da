import { closeSync, openSync, readSync } from 'node:fs';
import { decode, type Content } from '../util/encoding.js';
import { causeOf, InputError } from '../util/errors.js';
import { MAX_PAGE_BYTES, TOO_LARGE } from '../util/page-size.js';
import { OPENING_BYTES } from './source.js';

/** Reads a file's first bytes, and gives their number. */
function readUpTo(path: string, buffer: Buffer, limit: number): number {
  try {
    const descriptor = openSync(path, 0);
    try {
      return readSync(descriptor, buffer, 0, limit, 0);
    } finally {
      closeSync(descriptor);
    }
  } catch (error) {
    throw new InputError(causeOf(error));
  }
}

interface Reading {
  /** Its size bounds what a huge file costs. */
  buffer: Buffer;
  length: number;
  content: Content | undefined;
}

function newReading(): Reading {
  return { buffer: Buffer.allocUnsafeSlow(MAX_PAGE_BYTES + 1), length: -1, content: undefined };
}

/** These two serve all reads. The last one is kept, as comparing a copy with it costs far less than decoding the copy. */
let last = newReading();
let spare = newReading();

/** As `Source.read`. */
export function readContent(path: string): Content | undefined {
  const { buffer } = spare;
  const length = readUpTo(path, buffer, buffer.length);
  if (length > MAX_PAGE_BYTES) throw new InputError(TOO_LARGE);
  if (length !== last.length || buffer.compare(last.buffer, 0, length, 0, length) !== 0) {
    spare = last;
    last = { buffer, length, content: decode(buffer, length) };
  }
  return last.content;
}

/** As `Source.opening`. */
export function readOpening(path: string): string {
  const { buffer } = spare;
  return buffer.toString('latin1', 0, readUpTo(path, buffer, OPENING_BYTES));
}
