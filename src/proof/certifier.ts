import { checkCertificates, describe, type Report } from '../checker/certificates.js';
import { Kernel, type Problem } from '../checker/kernel.js';
import { PlacesBackend } from '../solver/places-backend.js';
import type { Refutation } from '../solver/provenance.js';
import { GaveUp, incomplete, type Budget } from '../term/budget.js';
import type { TermStore } from '../term/term-store.js';
import type { Term } from '../term/term.js';
import { Facts } from './facts.js';
import { Lemmas } from './lemmas.js';
import { Certificate } from './printer.js';
import { Resolvents, type Run } from './resolvents.js';
import { Searches } from './searches.js';
import { Steps } from './steps.js';

export interface Request {
  /** The assertions, and then the assumptions. */
  readonly inputs: readonly Term[];
  /** Without one, the inputs are solved again. */
  readonly refutation: Refutation | undefined;
  /** Which check of the script it is, and how the script's sets are read. */
  readonly check: number;
  readonly reading: string;
  readonly setsAreFinite?: boolean;
  /** Whether to give it to the checker first. */
  readonly verifies: boolean;
  readonly write: ((line: string) => void) | undefined;
}

/** Writes and checks the certificates of the refutations in one store. */
export class Certifier {
  private searches: Searches;

  constructor(readonly store: TermStore) {
    this.searches = new Searches(store);
  }

  /** Gives a remark on trusted steps, if it was asked to verify. Throws `GaveUp`, and writes nothing, if it fails. */
  certify(
    { check, inputs, reading, refutation, setsAreFinite, verifies, write }: Request,
    budget: Budget,
  ): string | undefined {
    const { store } = this;
    const problem = { store, inputs, setsAreFinite };
    store.push();
    try {
      let certificate = refutation && this.build(problem, refutation, budget);
      if (!certificate || mayLeanOnEarlierCheck(certificate, problem))
        certificate = this.build(problem, refute(problem, budget), budget);
      const { failures } = certificate;
      if (verifies && failures.length > 0)
        throw new GaveUp(incomplete(`no proof was found for a step by ${failures.join(', ')}`));
      const [report]: (Report | undefined)[] = verifies
        ? [...checkCertificates(certificate.lines(check, reading), () => problem, budget)]
        : [];
      if (report?.status === 'invalid') throw new GaveUp(incomplete(`the certificate is ${describe(report)}`));
      if (write) for (const line of certificate.lines(check, reading)) write(line);
      return report?.status === 'trusted' ? describe(report) : undefined;
    } catch (error) {
      // An engine may have stopped at a point that it did not choose.
      this.searches = new Searches(store);
      throw error;
    } finally {
      store.pop();
    }
  }

  private build(problem: Problem, refutation: Refutation, budget: Budget): Certificate {
    const steps = new Steps(new Kernel(problem, budget));
    const lemmas = new Lemmas(steps, this.searches);
    const facts = new Facts(steps, lemmas, refutation);
    const run: Run = {
      ...refutation,
      meaning: (term) => term,
      justify: (source, clause) =>
        source.kind === 'assertion'
          ? facts.clause(source.formula, clause)
          : lemmas.justify(source.rule, clause, source.evidence),
    };
    const denial = new Resolvents(steps, run).refutation();
    const last = steps.resolve([], [...refutation.failed.map((formula) => facts.unit(formula)), denial]);
    return new Certificate(last, steps.terms, problem.inputs);
  }
}

/** With a variable in the inputs, a law on sizes fails if only the assumptions of an earlier check had a size. */
const mayLeanOnEarlierCheck = (certificate: Certificate, { inputs }: Problem): boolean =>
  !certificate.isSelfContained || (certificate.failures.length > 0 && inputs.some(({ hasBound }) => hasBound));

function refute({ inputs, store }: Problem, budget: Budget): Refutation {
  const backend = new PlacesBackend(store, { records: true });
  for (const formula of inputs) backend.assert(formula);
  const verdict = backend.check([], budget);
  if (verdict.status === 'sat') throw new GaveUp(incomplete('a second search found no refutation'));
  return verdict.refutation!;
}
