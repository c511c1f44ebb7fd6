// scripts/check-package.js compiles and runs this beside an installed copy of the package.
import { readFileSync } from 'node:fs';
import { declareConst, Int, runScript, runScriptAsync, set, SetOf, Solver } from 'syllog';

const script = readFileSync('cycle.smt2', 'utf8');
console.log(...runScript(script).responses);
console.log(...(await runScriptAsync(script)).responses);

const n = declareConst('n', Int);
const solver = new Solver();
solver.assert(set.member(n, set.of(SetOf(Int), [42])));
const result = solver.check();
const value: bigint | undefined = result.status === 'sat' ? result.model.get(n) : undefined;
console.log(value);
