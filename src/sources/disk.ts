import { closeSync, existsSync, openSync, readdirSync, readSync, statSync } from 'node:fs';
import { remembered } from '../util/collections.js';
import { decode, type Content } from '../util/encoding.js';
import { causeOf, errorCode, InputError } from '../util/errors.js';
import { MAX_PAGE_BYTES, TOO_LARGE } from '../util/page-size.js';
import { ancestry, baseName, childOf, parentOf } from '../util/paths.js';
import { emptyListing, OPENING_BYTES, type Listing, type Source } from './source.js';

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

function readContent(path: string): Content | undefined {
  const { buffer } = spare;
  const length = readUpTo(path, buffer, buffer.length);
  if (length > MAX_PAGE_BYTES) throw new InputError(TOO_LARGE);
  if (length !== last.length || buffer.compare(last.buffer, 0, length, 0, length) !== 0) {
    spare = last;
    last = { buffer, length, content: decode(buffer, length) };
  }
  return last.content;
}

function kindOnDisk(path: string): 'file' | 'folder' | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats?.isFile() ? 'file' : stats?.isDirectory() ? 'folder' : undefined;
  } catch {
    return undefined;
  }
}

function readListing(folder: string): Listing {
  const listing = emptyListing();
  try {
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      if (entry.isFile()) listing.files.push(entry.name);
      else if (entry.isDirectory()) listing.folders.push(entry.name);
      else if (entry.isSymbolicLink()) {
        listing.links.push(entry.name);
        if (kindOnDisk(childOf(folder, entry.name)) === 'file') listing.files.push(entry.name);
      }
    }
  } catch (error) {
    if (errorCode(error) !== 'ENOENT' && errorCode(error) !== 'ENOTDIR') throw new InputError(causeOf(error));
  }
  return listing;
}

/** The working tree. It reads synchronously, which for many small files is several times as fast. */
export class DiskSource implements Source {
  private readonly listings = new Map<string, Listing>();
  /** Most folders hold the same names in every version, so equal listings are kept once. */
  private readonly distinctListings = new Map<string, Listing>();

  list(folder: string): Listing {
    return remembered(this.listings, folder, () => {
      const listing = readListing(folder);
      const key = `${listing.files.join('/')}//${listing.folders.join('/')}//${listing.links.join('/')}`;
      return remembered(this.distinctListings, key, () => listing);
    });
  }

  kindOf(path: string): 'file' | 'folder' | undefined {
    const listing = this.listings.get(parentOf(path));
    const name = baseName(path);
    const isAbsent =
      name &&
      listing &&
      !listing.files.includes(name) &&
      !listing.folders.includes(name) &&
      !listing.links.includes(name);
    return isAbsent ? undefined : kindOnDisk(path);
  }

  read(path: string): Content | undefined {
    return readContent(path);
  }

  opening(path: string): string {
    return spare.buffer.toString('latin1', 0, readUpTo(path, spare.buffer, OPENING_BYTES));
  }
}

/** The top of the git working tree that holds a folder, found without running git. */
export function repositoryRootOf(folder: string): string | undefined {
  return ancestry(folder).find((ancestor) => existsSync(childOf(ancestor, '.git')));
}
