import { Budget } from '../term/budget.js';
import type { Model } from '../term/model.js';
import { isSetSort } from '../term/sort.js';
import type { FunctionSymbol } from '../term/term.js';
import { finiteSize } from '../term/value/value.js';

export interface DiagramOptions {
  /** The names of the sets to show, in order. Without it, all are shown. */
  readonly sets?: readonly string[] | undefined;
  readonly budget?: Budget;
}

/** What was asked for cannot be drawn. The message is for the user. */
export class DiagramError extends Error {}

/** Draws the declared constants' values as one standalone SVG. Throws `DiagramError`, or `GaveUp` if the budget ends. */
export function drawModel(declared: readonly FunctionSymbol[], model: Model, options: DiagramOptions = {}): string {
  const { sets, budget = new Budget() } = options;
  const shown = declared.filter((s) => s.domain.length === 0 && isSetSort(s.range) && (sets?.includes(s.name) ?? true));
  if (shown.length === 0) throw new DiagramError('the script declares no set');
  const rows = shown.map((symbol, i) => {
    const value = model.evaluate(model.store.apply(symbol), budget);
    const name = symbol.name.replace(/[^\w ]/g, '?');
    return `<text x="10" y="${20 * i + 20}">${name}: ${value.kind === 'set' ? finiteSize(value) : ''}</text>`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="300" height="${20 * rows.length + 10}">${rows.join('')}</svg>\n`;
}
