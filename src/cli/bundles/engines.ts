// syllog --engine=bst|tableau. It holds a whole solver of its own, so that no class exists twice in one check.
import { loadEngine } from '../../solver/engines.js';
import { parseArguments } from '../flags.js';
import { main as solve } from './solve.js';

export async function main(args: readonly string[]): Promise<number> {
  return solve(args, await loadEngine(parseArguments(args).engineName));
}
