import { loadBundle } from './bundle.js';

interface Subcommand {
  /** The first argument, and the name of its file in bundles/. */
  readonly name: string;
  /** What follows the name, for `--help`. */
  readonly usage: string;
  readonly help: string;
}

/** Each is a bundle of its own, loaded only when it is named, so that none slows the start of the solver. */
export const SUBCOMMANDS: readonly Subcommand[] = [
  { name: 'check', usage: '[options] SCRIPT FILE', help: 'check the certificates in FILE against SCRIPT' },
  { name: 'reduce', usage: '[FILE]', help: 'print a script over (Set U) with the same answers' },
  { name: 'prove', usage: '[options] [FILE]', help: 'print a closed tableau, or a counter-model' },
  { name: 'diagram', usage: '[options] [FILE]', help: 'draw the model as SVG' },
  { name: 'unify', usage: '[options] EQUATIONS', help: 'print the most general unifiers' },
  { name: 'run', usage: '[options] PROGRAM [GOAL]', help: 'run a {log} program; no GOAL opens a prompt' },
  { name: 'install-why3', usage: '[CONFIG]', help: 'add syllog and its driver to the provers of Why3' },
];

/** Runs the subcommand that `args` begin with, or else the solver. Gives the exit status. */
export function runCommand(args: readonly string[]): number | Promise<number> {
  const subcommand = SUBCOMMANDS.find(({ name }) => name === args[0]);
  return subcommand ? loadBundle(subcommand.name).main(args.slice(1)) : loadBundle('solve').main(args);
}
