import type { Term, TermOf } from '../../term/term.js';
import type { Kernel } from '../kernel.js';

/** Clauses, as lists of formulas, that are valid at any terms. It gives none, or throws, if the terms do not fit. */
export type Axiom = (kernel: Kernel, terms: readonly Term[]) => readonly (readonly Term[])[];

/** The clauses that define a witness of one kind. */
export type Property = (kernel: Kernel, witness: TermOf<'witness'>, about: readonly Term[]) => Term[][];
