import { GaveUp, incomplete } from '../budget.js';

/** A recursive function written as a generator: it yields a call to itself and is resumed with the result. */
export type Recursion<R> = Generator<Recursion<R>, R, R>;

const MAX_DEPTH = 2_000_000;

/** Runs a recursion with its stack on the heap. */
export function run<R>(root: Recursion<R>): R {
  const stack = [root];
  let step = root.next();
  for (;;) {
    if (step.done) {
      stack.pop();
      if (stack.length === 0) return step.value;
      step = stack[stack.length - 1].next(step.value);
    } else {
      if (stack.push(step.value) > MAX_DEPTH) throw new GaveUp(incomplete(`a value is nested over ${MAX_DEPTH} deep`));
      step = step.value.next();
    }
  }
}
