// What the page asks of its worker, and what the worker reports.
import type { ProofRow } from '../smtlib/prove/print-tableau.js';
import type { Position } from '../smtlib/syntax/position.js';
import type { TheoryName } from '../unify/unify.js';

/** All that an example or a link holds. */
export type Job =
  | { readonly language: 'smtlib'; readonly text: string }
  | { readonly language: 'unify'; readonly text: string; readonly theory: TheoryName }
  | { readonly language: 'setlog'; readonly text: string; readonly goal: string; readonly ground: boolean };

export interface Example {
  readonly group: string;
  readonly title: string;
  readonly job: Job;
}

export interface Fault extends Position {
  readonly source: 'text' | 'goal';
  readonly message: string;
}

/** What there is to see of one check. */
export type Detail =
  | { readonly kind: 'model'; readonly text: string }
  | { readonly kind: 'diagram'; readonly svg: string }
  | { readonly kind: 'core'; readonly places: readonly Position[]; readonly minimal: boolean }
  | {
      readonly kind: 'tableau';
      readonly closed: boolean;
      readonly rows: readonly ProofRow[];
      readonly legend: string[];
    }
  /** `check` is counted from 1, and `verdict` is the checker's, as the command prints it. */
  | {
      readonly kind: 'certificate';
      readonly check: number;
      readonly verdict: string;
      readonly steps: number;
      readonly text: string;
    }
  | { readonly kind: 'note'; readonly text: string };

export type Report =
  | { readonly kind: 'output'; readonly text: string }
  | { readonly kind: 'fault'; readonly fault: Fault }
  | { readonly kind: 'check'; readonly line: number; readonly status: 'sat' | 'unsat' | 'unknown' }
  /** It belongs to the latest check. */
  | { readonly kind: 'detail'; readonly detail: Detail }
  | { readonly kind: 'done'; readonly summary: string };

export type Send = (report: Report) => void;

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
