import { closeSync, fstatSync, openSync, readSync, writeFileSync } from 'node:fs';
import { sep } from 'node:path';
import { Script } from 'node:vm';

/** What each file in bundles/ exports. `main` gives the exit status. */
export interface Bundle {
  main(args: readonly string[]): number | Promise<number>;
}

type Require = ((id: string) => unknown) & Pick<NodeJS.Require, 'cache'>;
type Wrapper = (module: { exports: unknown }, load: Require, folder: string) => void;

const WRAPPER_START = '(function (module, require, __dirname) {';
const WRAPPER_END = '})';

/** Room for a bundle or its cache. Only the pages that are written to cost anything. */
const SCRATCH_BYTES = 1 << 22;

/** Most of start-up is the first touch of fresh memory, so files are read over one another in `scratch`. */
function readInto(scratch: Buffer, path: string, before = '', after = ''): Buffer {
  const fd = openSync(path, 'r');
  try {
    const end = before.length + fstatSync(fd).size;
    const bytes = end + after.length <= scratch.length ? scratch : Buffer.allocUnsafeSlow(end + after.length);
    let length = bytes.write(before, 'latin1');
    for (let read = 1; read > 0 && length < end; length += read) read = readSync(fd, bytes, length, end - length, null);
    return bytes.subarray(0, length + bytes.write(after, length, 'latin1'));
  } finally {
    closeSync(fd);
  }
}

/**
 * V8 only compares the length of the source, and it crashes on a cache from another release of Node that has the same V8.
 * So a cache carries its bundle's first line, which is a hash, and the release. That goes at the end, where it also shows
 * that the file is whole, and leaves the data aligned so that V8 need not copy it.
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

/** Compiles a file of dist/, through its code cache if it has one that this Node accepts. */
function compile(filename: string, scratch: Buffer): Wrapper {
  const cachePath = `${filename.slice(0, -'.js'.length)}.cache`;
  // The build writes ASCII, and it is wrapped as bytes, so that the text is neither decoded nor copied again.
  const source = readInto(scratch, filename, WRAPPER_START, WRAPPER_END).toString('latin1');
  const stamp = `${source.slice(WRAPPER_START.length, source.indexOf('\n'))} ${process.version} ${process.arch}`;
  const script = new Script(source, { filename, cachedData: readCache(scratch, cachePath, stamp) });
  if (process.env.SYLLOG_WRITE_CODE_CACHE) {
    process.on('exit', () => writeFileSync(cachePath, Buffer.concat([script.createCachedData(), Buffer.from(stamp)])));
  }
  return script.runInThisContext() as Wrapper;
}

/** Loads a built file of bundles/, and the shared parts that it requires. */
export function loadBundle<Exports = Bundle>(name: string): Exports {
  const scratch = Buffer.allocUnsafeSlow(SCRATCH_BYTES);
  // Node's own table of modules, so that `requireBundle` finds the same solver, and no class exists twice.
  const { cache } = require;
  function load(id: string): unknown {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- this stands in for `require`
    if (!id.startsWith('./')) return require(id);
    const filename = __dirname + sep + id.slice('./'.length);
    if (!cache[filename]) {
      const module = { id: filename, filename, exports: {}, loaded: true };
      compile(filename, scratch)(module, Object.assign(load, { cache }), __dirname);
      cache[filename] = module as NodeJS.Module;
    }
    return cache[filename].exports;
  }
  return load(`./${name}.js`) as Exports;
}

/** Loads a bundle as an ordinary module. It has no code cache, but it may use `import()`, which a `Script` may not. */
export function requireBundle(name: string): Bundle {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- the file only exists in dist/
  return require(`${__dirname}/${name}.js`) as Bundle;
}
