// The files in a zip of hand-ins. What a zip says of their sizes is not believed.
import { type FlateError, Inflate, Unzip, type UnzipDecoder } from "fflate";
import { HAND_IN_TOO_LARGE, MAX_HAND_IN_BYTES } from "../../formats/hand-in.ts";
import type { Entry } from "./papers.ts";

export const MAX_ZIP_BYTES = 100 * 2 ** 20;
export const ZIP_TOO_LARGE = "It is larger than 100 MB, the most that a zip may be.";
const MAX_ENTRIES = 20_000;
const MAX_INNER_ENTRIES = 20;
/** DEFLATE expands at most 1,032-fold, so this bounds how far inflating can overshoot. */
const CHUNK = 2048;

export const isZip = (bytes: Uint8Array): boolean =>
  bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3 && bytes[3] === 4;

/** What systems leave in folders, and the sheet itself. */
export const isClutter = (path: string): boolean =>
  /(?:^|\/)(?:\.[^./][^/]*|__MACOSX|Thumbs\.db|desktop\.ini)(?:\/|$)|\/$|\.md$/i.test(path);

/** Stops inflating once a file is too large. */
class Bounded implements UnzipDecoder {
  static readonly compression = 8;
  ondata!: UnzipDecoder["ondata"];
  private size = 0;
  private readonly stream = new Inflate((chunk, isLast) => {
    this.size += chunk.length;
    this.ondata(null, chunk, isLast);
  });

  push(chunk: Uint8Array, isLast: boolean): void {
    try {
      if (this.size <= MAX_HAND_IN_BYTES) this.stream.push(chunk, isLast);
    } catch (error) {
      this.size = Infinity;
      this.ondata(error as FlateError, new Uint8Array(), true);
    }
  }
}

function joined(chunks: readonly Uint8Array[], size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  chunks.reduce((at, chunk) => {
    bytes.set(chunk, at);
    return at + chunk.length;
  }, 0);
  return bytes;
}

/** A student's own zip may be inside the class's. */
export function* entriesOf(name: string, zip: Uint8Array, isInner: boolean = false): Generator<Entry> {
  const ready: Entry[] = [];
  const reader = new Unzip((entry) => {
    const file = `${name}/${entry.name}`;
    const chunks: Uint8Array[] = [];
    let [size, isOver] = [0, isClutter(entry.name)];
    entry.ondata = (error, chunk, isLast) => {
      if (isOver) return;
      size += chunk?.length ?? 0;
      chunks.push(chunk);
      const failure = error
        ? "It is damaged, or packed in a way that cannot be read."
        : size > MAX_HAND_IN_BYTES && HAND_IN_TOO_LARGE;
      isOver = Boolean(failure) || isLast;
      if (isOver) ready.push(failure ? { file, failure } : { file, bytes: joined(chunks, size) });
    };
    if (entry.compression === 0 || entry.compression === Bounded.compression) entry.start();
    else entry.ondata(new Error() as FlateError, new Uint8Array(), true);
  });
  reader.register(Bounded);
  let left = isInner ? MAX_INNER_ENTRIES : MAX_ENTRIES;
  for (let at = 0; at < zip.length; at += CHUNK) {
    let failure: string | undefined;
    try {
      reader.push(zip.subarray(at, at + CHUNK), at + CHUNK >= zip.length);
    } catch {
      failure = "The zip is damaged or was cut short, so files may be missing.";
    }
    for (const entry of ready.splice(0)) {
      if (left-- <= 0) failure = "The zip has too many files. The rest are not read.";
      else if ("bytes" in entry && isZip(entry.bytes) && /\.zip$/i.test(entry.file) && !isInner)
        yield* entriesOf(entry.file, entry.bytes, true);
      else yield entry;
    }
    if (failure) return yield { file: name, failure };
  }
}
