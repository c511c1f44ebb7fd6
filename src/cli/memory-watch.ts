import { runInNewContext } from 'node:vm';
import type { Reason } from '../term/budget.js';
import { builtin } from './lazy.js';

const MB = 1 << 20;
const POLL_INTERVAL_MS = 10;
/** A poll costs a system call, so there are fewer while most of the memory is free. */
const RELAXED_INTERVAL_MS = 60;
const RELAXED_SHARE = 0.25;
/** Below this, no default limit can be near, so small runs never load the modules that tell the limits. */
const SMALL = 24 * MB;
/** V8 counts its young generation in the heap limit, but long-lived data cannot use it. */
const YOUNG_GENERATION = 48 * MB;
/** The rest is room for what one step allocates between two polls, such as a table that doubles. */
const USABLE_SHARE = 0.7;
/** A collection that frees less than this is not worth repeating at every poll. */
const SLACK = 0.9;

interface Limits {
  readonly heap: number;
  /** The heap, typed arrays and the SAT core's memory together. */
  readonly total: number;
}

function memout(limit: number, advice: string): Reason {
  return { kind: 'memout', detail: `the memory limit of ${Math.round(limit / MB)} MB was reached; ${advice}` };
}

/** Tells when memory is nearly gone, since V8 ends the process, with no way to catch it, once its heap is full. */
export class MemoryWatch {
  private readonly requested: number;
  private limits: Limits | undefined;
  private collectGarbage: (() => void) | undefined;
  private nextPoll = Date.now() + POLL_INTERVAL_MS;

  constructor(megabytes: number) {
    this.requested = megabytes * MB;
  }

  /** Cheap enough to call at any rate. */
  poll(now: number): Reason | undefined {
    if (now < this.nextPoll) return undefined;
    const isRelaxed = !this.excess(RELAXED_SHARE);
    this.nextPoll = now + (isRelaxed ? RELAXED_INTERVAL_MS : POLL_INTERVAL_MS);
    if (isRelaxed || !this.excess(1)) return undefined;
    (this.collectGarbage ??= exposeCollector())();
    return this.excess(SLACK);
  }

  private excess(share: number): Reason | undefined {
    const { heapUsed, external } = process.memoryUsage();
    if (heapUsed + external < Math.min(SMALL, this.requested * share)) return undefined;
    const { heap, total } = (this.limits ??= findLimits(this.requested));
    if (heapUsed + external > total * share) return memout(total, 'raise it with --memory-limit');
    if (heapUsed > heap * share) return memout(heap, 'raise it with NODE_OPTIONS=--max-old-space-size=MB');
    return undefined;
  }
}

function findLimits(requested: number): Limits {
  const heap = builtin('node:v8').getHeapStatistics().heap_size_limit;
  const machine = Math.min(builtin('node:os').totalmem(), process.constrainedMemory() || Infinity);
  return {
    heap: Math.max(heap - YOUNG_GENERATION, heap / 4) * USABLE_SHARE,
    total: requested === Infinity ? machine * USABLE_SHARE : requested,
  };
}

function exposeCollector(): () => void {
  builtin('node:v8').setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc') as () => void;
  // Typed arrays are freed in the background, and only counted as free when the next collection starts.
  return () => {
    collect();
    collect();
  };
}
