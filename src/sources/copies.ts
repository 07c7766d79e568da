import { decode, encode, type Content } from '../util/encoding.js';

interface Known {
  content: Content;
  /** Made when a likely copy first turns up. */
  bytes: Buffer | undefined;
}

const SAMPLES = 6;
/** Decoding a shorter file costs less than keeping it. */
const SHORTEST_KEPT = 256;

/** Decodes each distinct file once. Comparing a copy's bytes costs far less than decoding them. */
export class CopyAwareDecoder {
  private readonly known = new Map<number, Known>();

  decode(buffer: Buffer, length: number): Content | undefined {
    if (length < SHORTEST_KEPT) return decode(buffer, length);
    // A few bytes tell most files of one length apart; where they do not, the file is decoded again.
    let fingerprint = length;
    for (let sample = 1; sample <= SAMPLES; sample++) {
      fingerprint =
        (fingerprint * 31 + (buffer[Math.floor((length * sample) / (SAMPLES + 1))] ?? 0)) & 0x3fffffff;
    }
    const known = this.known.get(fingerprint);
    if (known && (known.bytes ??= encode(known.content)).compare(buffer, 0, length) === 0) {
      return known.content;
    }
    const content = decode(buffer, length);
    if (content) this.known.set(fingerprint, { content, bytes: undefined });
    return content;
  }
}
