import { closeSync, fstatSync, openSync, readSync, writeFileSync } from 'node:fs';
import { Script } from 'node:vm';

/** What each file in bundles/ exports. `main` gives the exit status. */
export interface Bundle {
  main(args: readonly string[]): number | Promise<number>;
}

type Wrapper = (module: { exports: unknown }, load: NodeJS.Require, folder: string) => void;

/** Room for a bundle or its cache. Only the pages that are written to cost anything. */
const SCRATCH_BYTES = 1 << 22;

/** Most of start-up is the first touch of fresh memory, so files are read over one another in `scratch`. */
function readInto(scratch: Buffer, path: string): Buffer {
  const fd = openSync(path, 'r');
  try {
    const { size } = fstatSync(fd);
    const bytes = size <= scratch.length ? scratch : Buffer.allocUnsafeSlow(size);
    let length = 0;
    for (let read = 1; read > 0 && length < size; length += read)
      read = readSync(fd, bytes, length, size - length, length);
    return bytes.subarray(0, length);
  } finally {
    closeSync(fd);
  }
}

/**
 * V8 only compares the length of the source, so a cache carries its bundle's first line, which is a hash. That goes at
 * the end, where it also shows that the file is whole, and leaves the data aligned so that V8 need not copy it.
 */
function readCache(scratch: Buffer, path: string, stamp: string): Buffer | undefined {
  try {
    const cache = readInto(scratch, path);
    const end = cache.length - stamp.length;
    return end > 0 && cache.toString('latin1', end) === stamp ? cache.subarray(0, end) : undefined;
  } catch {
    return undefined;
  }
}

/** Loads a built file of bundles/, through its code cache if it has one that this Node accepts. */
export function loadBundle(name: string): Bundle {
  const filename = `${__dirname}/${name}.js`;
  const cachePath = `${__dirname}/${name}.cache`;
  const scratch = Buffer.allocUnsafeSlow(SCRATCH_BYTES);
  // The build writes ASCII, and wraps it in a function, so that the text is neither decoded nor copied again here.
  const source = readInto(scratch, filename).toString('latin1');
  const stamp = source.slice(0, source.indexOf('\n'));
  const script = new Script(source, { filename, cachedData: readCache(scratch, cachePath, stamp) });
  if (process.env.SYLLOG_WRITE_CODE_CACHE) {
    process.on('exit', () => writeFileSync(cachePath, Buffer.concat([script.createCachedData(), Buffer.from(stamp)])));
  }
  const loaded = { exports: {} };
  (script.runInThisContext() as Wrapper)(loaded, require, __dirname);
  return loaded.exports as Bundle;
}

/** Loads a bundle as an ordinary module. It has no code cache, but it may use `import()`, which a `Script` may not. */
export function requireBundle(name: string): Bundle {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- the file only exists in dist/
  return require(`${__dirname}/${name}.js`) as Bundle;
}
