// The entry for syllog in a why3.conf, which is a list of `[section]` with lines of `key = value`.

export interface Prover {
  /** The program and its arguments, before the limit and the task. */
  readonly command: readonly string[];
  readonly driver: string;
  readonly version: string;
}

/** A string in a configuration or a driver, or one word of a command. */
export const quoted = (text: string): string => `"${text.replace(/["\\]/g, '\\$&')}"`;

function section({ command, driver, version }: Prover): string {
  // Why3 splits a command into words, and then fills in %t and %f.
  const words = command.map((word) => quoted(word.replaceAll('%', '%%')));
  const fields = { command: `${words.join(' ')} -T:%t %f`, driver, name: 'syllog', shortcut: 'syllog', version };
  return ['[prover]', ...Object.entries(fields).map(([key, value]) => `${key} = ${quoted(value)}`), ''].join('\n');
}

/** One with an `alternative` is a variant that the user has made. */
const isOurs = (text: string): boolean =>
  /^\s*\[\s*prover\s*\]/.test(text) &&
  /^\s*name\s*=\s*"syllog"/m.test(text) &&
  !/^\s*alternative\s*=\s*"[^"]/m.test(text);

/** The configuration with this entry in place of any earlier one. Every other line stays as it is. */
export function withProver(config: string, prover: Prover): string {
  // Comments before a header are about the section that follows.
  const sections = config.split(/(?<=^[ \t]*[^\s#].*\r?\n)(?=(?:[ \t]*(?:#.*)?\r?\n)*[ \t]*\[)/m);
  const leadOf = (text: string): string => /^(?:[ \t]*(?:#.*)?\r?\n)*/.exec(text)![0];
  const at = sections.findIndex((text) => isOurs(text.slice(leadOf(text).length)));
  if (at < 0) return `${config}${config.endsWith('\n') ? '' : '\n'}\n${section(prover)}`;
  const lead = leadOf(sections[at]);
  const comments = sections[at].slice(lead.length).match(/(?<=\n)(?:[ \t]*\r?\n)*[ \t]*#.*(?:\r?\n)?/g) ?? [];
  return sections.with(at, lead + section(prover) + comments.join('')).join('');
}
