// Many push/assert/check/pop rounds in one process. Memory and time per round should be flat.
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { add, declareConst, declareSort, eq, gt, Int, Nested, not, set, SetOf, Solver } from '../src/index.js';
import { Interpreter } from '../src/smtlib/script/interpreter.js';

const ROUNDS = 100_000;
const PARTS = 10;

/** Plays one round, with new names and numbers, and gives its answer. Even rounds are sat. */
type Round = (index: number) => string;

function scriptRounds(): Round {
  let last = '';
  const interpreter = new Interpreter({ open: () => (response) => (last = response) });
  interpreter.write(`(declare-const a (Set Int)) (declare-const b (Set Int)) (declare-const x Set)
    (assert (set.subset a b))`);
  return (i) => {
    interpreter.write(`(push 1) (declare-sort U${i} 0) (declare-const s (Set U${i}))
      (declare-const n${i} Int) (declare-const y Set)
      (assert (> n${i} ${i})) (assert (set.member n${i} a)) (assert (set.member x y))
      (assert (= (set.card s) (+ n${i} 1)))
      (assert (! (not (set.member ${i % 2 ? `n${i}` : i} b)) :named goal)) (check-sat) (pop 1)`);
    return last;
  };
}

function libraryRounds(): Round {
  const [a, b] = ['a', 'b'].map((name) => declareConst(name, SetOf(Int)));
  const [x, y] = ['x', 'y'].map((name) => declareConst(name, Nested));
  const solver = new Solver();
  solver.assert(set.subset(a, b));
  return (i) => {
    const [n, s] = [declareConst(`n${i}`, Int), declareConst('s', SetOf(declareSort(`U${i}`)))];
    solver.push();
    for (const fact of [gt(n, i), set.member(n, a), set.member(x, y), eq(set.card(s), add(n, 1))]) solver.assert(fact);
    solver.assert(not(set.member(i % 2 ? n : i, b)), 'goal');
    const { status } = solver.check();
    solver.pop();
    return status;
  };
}

function measure(name: string, round: Round, collect: () => void): void {
  console.log(`\n${name}\n  rounds  us/round  heap MB  external MB  resident MB`);
  const megabytes = (bytes: number, width: number): string => (bytes / 2 ** 20).toFixed(1).padStart(width);
  for (let done = 0; done < ROUNDS;) {
    const start = process.cpuUsage();
    for (const end = done + ROUNDS / PARTS; done < end; done++) {
      const answer = round(done);
      if (answer !== (done % 2 ? 'unsat' : 'sat')) throw new Error(`round ${done} answered ${answer}`);
    }
    // Processor time, so that other work on the machine does not look like a slowdown.
    const { user, system } = process.cpuUsage(start);
    const microseconds = (((user + system) * PARTS) / ROUNDS).toFixed(0);
    collect();
    const { heapUsed, external, rss } = process.memoryUsage();
    const memory = megabytes(heapUsed, 9) + megabytes(external, 13) + megabytes(rss, 13);
    console.log(String(done).padStart(8) + microseconds.padStart(10) + memory);
  }
}

export function run(): void {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc') as () => void;
  measure('script', scriptRounds(), collect);
  measure('library', libraryRounds(), collect);
}
