import { blockSize, enlarge } from './memory';

/** A growable array of 32-bit words. All zeros is an empty one. */
@unmanaged
export class Stack {
  data: usize;
  size: u32;
  capacity: u32;

  @inline get(index: u32): u32 {
    return load<u32>(this.data + (index << 2));
  }

  @inline set(index: u32, word: u32): void {
    store<u32>(this.data + (index << 2), word);
  }

  @inline push(word: u32): void {
    const size = this.size;
    if (size == this.capacity) this.reserve(size + 1);
    this.set(size, word);
    this.size = size + 1;
  }

  @inline pop(): u32 {
    return this.get(--this.size);
  }

  reserve(words: u32): void {
    if (words <= this.capacity) return;
    const bytes = blockSize(u64(words) << 2);
    this.data = enlarge(this.data, this.capacity << 2, bytes);
    this.capacity = u32(bytes >> 2);
  }
}

export const STACK_BYTES = i32(offsetof<Stack>());

/** Literals from the host: a clause, the assumptions, or a theory's conflict or explanation. */
export const inbox = changetype<Stack>(memory.data(STACK_BYTES));
