import { existsSync, realpathSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { readProgram, type Program } from '../setlog/program.js';
import type { Source } from '../setlog/source.js';
import { readText } from './input.js';

/** The files of a {log} program that have been read, by the path that they were asked for. */
export type Sources = Map<string, Source>;

const identityOf = (path: string): string => (existsSync(path) ? realpathSync(path) : path);

/** Reads only what is not yet in `sources`, and adds it. `file` may be `-`, for standard input. */
export function loadProgram(file: string, sources: Sources, warn: (message: string) => void): Program {
  // Links give one file many paths.
  const byIdentity = new Map<string, Source>();
  function read(path: string, isStandardInput = false): Source {
    const identity = identityOf(path);
    const source = sources.get(path) ??
      byIdentity.get(identity) ?? {
        name: path,
        text: [...readText(isStandardInput ? undefined : path, warn)].join(''),
      };
    sources.set(path, source);
    byIdentity.set(identity, source);
    return source;
  }
  return readProgram(read(file, file === '-'), (path, from) =>
    read(isAbsolute(path) ? path : join(dirname(from), path)),
  );
}
