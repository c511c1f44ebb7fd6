// An allocator of blocks whose sizes are powers of two, with a free list for each size.
import { moved, outOfMemory } from './host';

const PAGE_BITS = 16;
const SMALLEST_BLOCK: usize = 16;
const LARGEST_BLOCK: usize = 1 << 30;
const CACHE_LINE: usize = 64;

const freeLists = memory.data(32 * 4);
let top: usize = (__heap_base + CACHE_LINE - 1) & ~(CACHE_LINE - 1);
let pageLimit: u32 = 0;

export function limitPages(pages: u32): void {
  pageLimit = pages;
}

function freeListOf(bytes: usize): usize {
  return freeLists + (ctz(bytes) << 2);
}

export function release(block: usize, bytes: usize): void {
  if (bytes == 0) return;
  store<usize>(block, load<usize>(freeListOf(bytes)));
  store<usize>(freeListOf(bytes), block);
}

function extend(bytes: usize): usize {
  const needed = u32((u64(top) + u64(bytes)) >> PAGE_BITS) + 1;
  const pages = u32(memory.size());
  if (needed > pages) {
    // Growing is slow in the host, so take half as much again if it can be had.
    const wanted = min(needed + (needed >> 1), pageLimit);
    if (needed > pageLimit || (memory.grow(wanted - pages) < 0 && memory.grow(needed - pages) < 0)) outOfMemory();
    moved();
  }
  top += bytes;
  return top - bytes;
}

function allocate(bytes: usize): usize {
  for (let size = bytes; size <= LARGEST_BLOCK; size <<= 1) {
    const block = load<usize>(freeListOf(size));
    if (block == 0) continue;
    store<usize>(freeListOf(size), load<usize>(block));
    for (let half = size >> 1; half >= bytes; half >>= 1) release(block + half, half);
    return block;
  }
  return extend(bytes);
}

/** The size of the smallest block that holds `bytes`. */
export function blockSize(bytes: u64): usize {
  if (bytes > u64(LARGEST_BLOCK)) outOfMemory();
  return usize(1) << (32 - clz(max(usize(bytes), SMALLEST_BLOCK) - 1));
}

/** Moves a block into a larger one, whose new part is not cleared. */
export function enlarge(block: usize, bytes: usize, newBytes: usize): usize {
  const larger = allocate(newBytes);
  memory.copy(larger, block, bytes);
  release(block, bytes);
  return larger;
}
