import { sha256 as digest } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';

/** SHA-256 in hexadecimal. A browser's own is asynchronous, which a rule cannot be. */
export function sha256(text: string): string {
  return bytesToHex(digest(utf8ToBytes(text)));
}
