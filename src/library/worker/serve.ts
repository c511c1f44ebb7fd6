// The worker's program. scripts/build-library.js bundles it into the text that thread.ts starts.
import type { Node } from '../node.js';
import { runScript } from '../script.js';
import { Session } from '../session.js';
import type { Answers, FlatNode, Problem, Reply, Request } from './messages.js';

function check(flat: readonly FlatNode[], problem: Problem<number>): Answers['check'] {
  const nodes: Node[] = [];
  for (const { op, text, args } of flat) nodes.push({ op, text, args: args.map((arg) => nodes[arg]) });
  const session = new Session(problem.seed);
  for (const { formula, name } of problem.assertions) session.assert(nodes[formula], name);
  const assumptions = problem.assumptions.map((assumption) => nodes[assumption]);
  const verdict = session.check(assumptions, problem.limits);
  if (verdict.status !== 'sat') return verdict;
  const found = new Map<number, number | Error>();
  for (const question of problem.questions) {
    try {
      found.set(question, verdict.valuation.locate(nodes[question]));
    } catch (error) {
      found.set(question, error as Error);
    }
  }
  return { status: 'sat', rows: verdict.valuation.rows, found };
}

export function reply(request: Request): Reply {
  try {
    if (request.kind === 'script') return { answer: runScript(request.text, request.options) };
    return { answer: check(request.nodes, request.problem) };
  } catch (error) {
    return { error: error as Error };
  }
}
