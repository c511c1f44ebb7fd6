import { readFileSync, writeFileSync } from 'node:fs';
import { Script } from 'node:vm';

/** What each file in bundles/ exports. `main` gives the exit status. */
export interface Bundle {
  main(args: readonly string[]): number | Promise<number>;
}

type Wrapper = (module: { exports: unknown }, load: NodeJS.Require, folder: string) => void;

/** V8 only compares the length of the source, so a cache starts with its bundle's first line, which is a hash. */
function readCache(path: string, stamp: string): Buffer | undefined {
  try {
    const cache = readFileSync(path);
    return cache.toString('latin1', 0, stamp.length) === stamp ? cache.subarray(stamp.length) : undefined;
  } catch {
    return undefined;
  }
}

/** Loads a built file of bundles/, through its code cache if it has one that this Node accepts. */
export function loadBundle(name: string): Bundle {
  const filename = `${__dirname}/${name}.js`;
  const cachePath = `${__dirname}/${name}.cache`;
  const source = readFileSync(filename, 'utf8');
  const stamp = source.slice(0, source.indexOf('\n'));
  const cachedData = readCache(cachePath, stamp);
  const script = new Script(`(function (module, require, __dirname) {${source}\n})`, { filename, cachedData });
  if (process.env.SYLLOG_WRITE_CODE_CACHE) {
    process.on('exit', () => writeFileSync(cachePath, Buffer.concat([Buffer.from(stamp), script.createCachedData()])));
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
