// Every clause as it was added, explained or learnt, for certificates. src/sat/clause-log.ts reads the entries.
import { Stack, STACK_BYTES } from './stack';

/** src/sat/clause-log.ts lists these in the same order. */
export const enum Origin {
  Host,
  Congruence,
  Resolution,
}

/** An entry is its origin, a note, the numbers of its literals and its premises, and then those. Its id is its offset. */
export const log = changetype<Stack>(memory.data(STACK_BYTES));
/** By position in level 0 of the trail: the entry that implied the literal. */
export const units = changetype<Stack>(memory.data(STACK_BYTES));

export let logging = false;
/** The newest entry. */
export let latest: u32 = 0;
let citation: u32 = 0;

export function startLogging(): void {
  logging = true;
}

/** Gives the note of the host's next clause. */
export function cite(note: u32): void {
  citation = note;
}

export function openEntry(origin: Origin, note: u32): void {
  latest = log.size;
  log.push(origin);
  log.push(note);
  log.push(0);
  log.push(0);
}

export function openHostEntry(): void {
  openEntry(Origin.Host, citation);
  citation = 0;
}

export function logLiteral(literal: u32): void {
  log.push(literal);
  log.set(latest + 2, log.get(latest + 2) + 1);
}

export function logLiterals(literals: Stack): void {
  for (let i: u32 = 0; i < literals.size; i++) logLiteral(literals.get(i));
}

/** After the last literal. */
export function logPremise(premise: u32): void {
  log.push(premise);
  log.set(latest + 3, log.get(latest + 3) + 1);
}

export function setUnit(position: u32, entry: u32): void {
  units.reserve(position + 1);
  units.set(position, entry);
}
