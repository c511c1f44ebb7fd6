import { closeSync, fstatSync, openSync } from 'node:fs';
import { Decoder } from './decoder.js';
import { describeFailure, readSome } from './files.js';
import { UsageError } from './arguments.js';
import { builtin } from './lazy.js';

const STDIN = 0;
const CHUNK_BYTES = 1 << 16;

/** How the files that people pass by mistake begin, in hexadecimal: gzip, zip, bzip2, xz and zstd. */
const COMPRESSED = /^(?:1f8b|504b0304|425a68|fd377a58|28b52ffd)/;

export const isTerminal = (fd: number): boolean => fstatSync(fd).isCharacterDevice() && builtin('node:tty').isatty(fd);

/**
 * The text of a file, or of standard input, piece by piece. Each step may block until more arrives.
 * A file that cannot be read is a `UsageError`.
 */
export function* readText(file: string | undefined, warn: (message: string) => void): Generator<string, void> {
  const name = file ?? 'standard input';
  const decoder = new Decoder(() => warn(`${name} is not all UTF-8; the other bytes are read as Windows-1252`));
  const buffer = Buffer.allocUnsafeSlow(CHUNK_BYTES);
  let fd = STDIN;
  try {
    if (file !== undefined) fd = openSync(file, 'r');
    let bytes = readSome(fd, buffer);
    if (COMPRESSED.test(bytes.toString('hex', 0, 4))) throw new Error('it is compressed; unpack it first');
    for (; bytes.length > 0; bytes = readSome(fd, buffer)) yield decoder.write(bytes);
    yield decoder.end();
  } catch (error) {
    throw new UsageError(`cannot read ${name}: ${describeFailure(error)}`);
  } finally {
    if (fd !== STDIN) closeSync(fd);
  }
}
