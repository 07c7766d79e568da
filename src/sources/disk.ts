import { closeSync, existsSync, openSync, readdirSync, readSync, statSync } from 'node:fs';
import { remembered } from '../util/collections.js';
import { decode, type Content } from '../util/encoding.js';
import { causeOf, errorCode, InputError } from '../util/errors.js';
import { ancestry, baseName, childOf, parentOf } from '../util/paths.js';
import { emptyListing, MAX_PAGE_BYTES, TOO_LARGE, type Listing, type Source } from './source.js';

let readBuffer: Buffer | undefined;

/** The bytes are valid until the next call: one buffer serves all reads, and bounds what a huge file costs. */
function readBytes(path: string): Buffer {
  readBuffer ??= Buffer.allocUnsafeSlow(MAX_PAGE_BYTES + 1);
  const descriptor = openSync(path, 'r');
  try {
    return readBuffer.subarray(0, readSync(descriptor, readBuffer, 0, readBuffer.length, 0));
  } finally {
    closeSync(descriptor);
  }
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

  list(folder: string): Listing {
    return remembered(this.listings, folder, readListing);
  }

  kindOf(path: string): 'file' | 'folder' | undefined {
    const listing = this.listings.get(parentOf(path));
    const name = baseName(path);
    const isAbsent =
      name &&
      listing &&
      ![listing.files, listing.folders, listing.links].some((names) => names.includes(name));
    return isAbsent ? undefined : kindOnDisk(path);
  }

  read(path: string): Content | undefined {
    let bytes: Buffer;
    try {
      bytes = readBytes(path);
    } catch (error) {
      throw new InputError(causeOf(error));
    }
    if (bytes.length > MAX_PAGE_BYTES) throw new InputError(TOO_LARGE);
    return decode(bytes);
  }
}

/** The top of the git working tree that holds a folder, found without running git. */
export function repositoryRootOf(folder: string): string | undefined {
  return ancestry(folder).find((ancestor) => existsSync(childOf(ancestor, '.git')));
}
