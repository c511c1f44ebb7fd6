import { cpus } from 'node:os';

export interface Result {
  /** `n/a`: the problem cannot be put in the solver's language. */
  readonly outcome: 'solved' | 'wrong' | 'unknown' | 'timeout' | 'error' | 'n/a';
  readonly seconds: number;
}

/** One solver's results, in the order of the problems. */
export interface Series {
  readonly label: string;
  readonly results: readonly Result[];
}

export const describe = ({ outcome, seconds }: Result): string => (outcome === 'solved' ? seconds.toFixed(2) : outcome);

export function table(header: readonly string[], rows: readonly (readonly (string | number)[])[]): string {
  const rule = header.map((_, i) => (i === 0 ? '---' : '---:'));
  return [header, rule, ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

/** Each solver is compared with the first on the problems that it can read. */
export function summaryTable(series: readonly Series[], timeout: number): string {
  const par2 = (results: readonly Result[]): number =>
    results.reduce((sum, { outcome, seconds }) => sum + (outcome === 'solved' ? seconds : 2 * timeout), 0);
  const rows = series.map(({ label, results }) => {
    const readable = (_: Result, i: number): boolean => results[i].outcome !== 'n/a';
    const own = results.filter(readable);
    const count = (wanted: Result['outcome']): number => own.filter(({ outcome }) => outcome === wanted).length;
    const ratio = own.length > 0 ? (par2(own) / par2(series[0].results.filter(readable))).toFixed(2) : 'n/a';
    return [label, own.length, count('solved'), count('wrong'), count('error'), par2(own).toFixed(1), ratio];
  });
  return [
    `${timeout} s a problem, on ${cpus()[0]?.model ?? 'an unknown processor'} with Node ${process.versions.node}.`,
    'PAR-2 is total seconds, with an unsolved problem counted as twice the limit.',
    `The ratio is to the PAR-2 of ${series[0].label} on the same problems.\n`,
    table(['Solver', 'Can read', 'Solved', 'Wrong', 'Errors', 'PAR-2', 'Ratio'], rows),
  ].join('\n');
}

export function problemTable(names: readonly string[], series: readonly Series[]): string {
  return table(
    ['Problem', ...series.map(({ label }) => label)],
    names.map((name, i) => [name, ...series.map(({ results }) => describe(results[i]))]),
  );
}
