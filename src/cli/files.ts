// Blocking reads and writes on file descriptors. Node's streams would cost more to load than a small script to solve.
import { readSync, writeSync } from 'node:fs';

const LONGEST_WAIT_MS = 5;

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  EACCES: 'permission is denied',
  EISDIR: 'it is a folder',
  ENOSPC: 'the disk is full',
};

export const errorCode = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;

/** Why a file operation failed, in words. */
export const describeFailure = (error: unknown): string => CAUSES[errorCode(error) ?? ''] ?? (error as Error).message;

/** A descriptor that we inherit may be non-blocking, and Node has no synchronous poll: wait, a little longer each time. */
function whenReady(operation: () => number): number {
  for (let wait = 0.02; ; wait = Math.min(wait * 1.5, LONGEST_WAIT_MS)) {
    try {
      return operation();
    } catch (error) {
      if (errorCode(error) !== 'EAGAIN' && errorCode(error) !== 'EINTR') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, wait);
    }
  }
}

/** Waits for at least one byte. An empty result is the end of the input. */
export function readSome(fd: number, buffer: Buffer): Buffer {
  try {
    const length = whenReady(() => readSync(fd, buffer, 0, buffer.length, null));
    return buffer.subarray(0, length);
  } catch (error) {
    // Windows reports the end of a pipe as an error.
    if (errorCode(error) === 'EOF') return buffer.subarray(0, 0);
    throw error;
  }
}

export function writeAll(fd: number, text: string): void {
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length;) done += whenReady(() => writeSync(fd, bytes, done));
}
