import type { Report } from '../checker/certificates.js';
import { checkScript } from '../smtlib/check/check-script.js';
import { reasonFor } from '../smtlib/script/checker.js';
import { Budget, GaveUp } from '../term/budget.js';
import { wholeOption } from './options.js';

export interface CertificateOptions {
  /** For the whole call, in milliseconds. Absent or 0 is no limit. */
  readonly timeout?: number | undefined;
}

export type CertificateReport =
  | { readonly status: 'valid' }
  /** Right but for the steps that it takes on trust. `rules` has the number of those for each rule. */
  | { readonly status: 'trusted'; readonly rules: Readonly<Record<string, number>> }
  /** `line` is in the text of the certificates, and is counted from 1. */
  | { readonly status: 'invalid'; readonly line: number; readonly problem: string }
  /** The checker stopped here, so this is the last report. */
  | {
      readonly status: 'unknown';
      readonly reason: 'timeout' | 'memout' | 'interrupted' | 'incomplete';
      readonly detail: string;
    };

const plain = (report: Report): CertificateReport =>
  report.status === 'trusted' ? { status: 'trusted', rules: Object.fromEntries(report.rules) } : report;

/** Checks certificates against their script, and solves nothing. There is a report for each, and never none. */
export function checkCertificates(
  script: string,
  certificates: string,
  options: CertificateOptions = {},
): CertificateReport[] {
  if (typeof script !== 'string') throw new TypeError('the script is not a string; decode it first');
  if (typeof certificates !== 'string') throw new TypeError('the certificates are not a string; decode or join them');
  const timeLimit = wholeOption('timeout', options.timeout);
  const budget = new Budget(timeLimit || Infinity);
  const reports: CertificateReport[] = [];
  try {
    for (const report of checkScript([script], [certificates], { timeLimit })) {
      // A script that was not read to its end would make a right certificate look wrong.
      const reason = report.status === 'invalid' && budget.exhausted();
      if (reason) throw new GaveUp(reason);
      reports.push(plain(report));
    }
  } catch (error) {
    const { kind, detail } = reasonFor(error);
    reports.push({ status: 'unknown', reason: kind, detail });
  }
  // Of an empty list, "every report is valid" would be true.
  return reports.length > 0 ? reports : [{ status: 'invalid', line: 1, problem: 'the text holds no certificate' }];
}
