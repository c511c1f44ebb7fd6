import { describe, expect, it } from 'vitest';
import { MemoryWatch } from '../../src/cli/memory-watch.js';

const SECOND = 1000;

describe('MemoryWatch', () => {
  it('says nothing far below the default limits', () => {
    expect(new MemoryWatch(Infinity).poll(Date.now() + SECOND)).toBeUndefined();
  });

  it('counts typed arrays while they are held, and not once they are garbage', () => {
    const { heapUsed, external } = process.memoryUsage();
    const limit = Math.ceil((heapUsed + external) / 2 ** 20) * 2;
    const watch = new MemoryWatch(limit);
    const held = [new Uint8Array(limit * 2 ** 20)];
    expect(watch.poll(Date.now() + SECOND)).toEqual({ kind: 'memout', detail: expect.stringContaining(`${limit} MB`) });
    held.length = 0;
    expect(watch.poll(Date.now() + 2 * SECOND)).toBeUndefined();
  });
});
