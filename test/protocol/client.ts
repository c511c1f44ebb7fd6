// A client of the built command, over a pipe that stays open. It shares no code with the solver's reader or printer.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { expect, onTestFinished } from 'vitest';

export type Tree = string | Tree[];

/** Gives nothing while a list is open. Bars and quotes stay on their atoms. */
function parse(text: string): Tree | undefined {
  const open: Tree[][] = [[]];
  for (const [token] of text.matchAll(/\|[^|]*\||(?:"[^"]*")+|[()]|[^\s()]+/g)) {
    if (token === '(') open.push([]);
    else {
      const item = token === ')' ? (open.pop() as Tree) : token;
      open[open.length - 1].push(item);
    }
  }
  if (open.length > 1) return undefined;
  expect(open[0], 'one response on its own lines').toHaveLength(1);
  return open[0][0];
}

export const show = (tree: Tree): string => (typeof tree === 'string' ? tree : `(${tree.map(show).join(' ')})`);

export function connect(flags: string) {
  const child = spawn('dist/cli.js', flags.split(' '), { timeout: 60_000 });
  onTestFinished(() => void child.kill());
  const closed = once(child, 'close');
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  let stderr = '';
  child.stderr.on('data', (data) => (stderr += data));

  /** Sends commands that must have no response: a stray one would be taken for the next answer. */
  const tell = (commands: string): void => void child.stdin.write(`${commands}\n`);

  async function ask(commands: string): Promise<Tree> {
    tell(commands);
    for (let text = ''; ;) {
      const line = await lines.next();
      if (line.done) throw new Error(`no answer to ${commands}\n${stderr}`);
      const response = parse((text += `${line.value}\n`));
      if (response !== undefined) return response;
    }
  }

  /** Waits for the command to leave, with nothing more said. */
  async function leave(): Promise<void> {
    expect(await lines.next()).toEqual({ done: true, value: undefined });
    expect([await closed, stderr]).toEqual([[0, null], '']);
  }

  return { tell, ask, leave, hangUp: () => void child.stdin.end() };
}

export function integer(tree: Tree): number {
  expect(show(tree)).toMatch(/^(?:0|[1-9]\d*|\(- [1-9]\d*\))$/);
  return typeof tree === 'string' ? Number(tree) : -Number(tree[1]);
}

/** Accepts only the empty set of the sort, or a right-nested binary union of singletons. */
export function members(tree: Tree, sort: string): Tree[] {
  if (show(tree) === `(as set.empty ${sort})`) return [];
  const singletons: Tree[] = [];
  for (; tree[0] === 'set.union' && tree.length === 3; tree = tree[2]) singletons.push(tree[1]);
  return [...singletons, tree].map((singleton) => {
    expect(singleton).toEqual(['set.singleton', expect.anything()]);
    return singleton[1];
  });
}

/** The bodies of a model, by name. It may hold nothing but `define-fun`. */
export function definitions(model: Tree): Record<string, Tree> {
  const entries = [...model].map((entry) => {
    expect(entry).toEqual(['define-fun', expect.any(String), expect.any(Array), expect.anything(), expect.anything()]);
    return [entry[1], entry[4]];
  });
  return Object.fromEntries(entries);
}
