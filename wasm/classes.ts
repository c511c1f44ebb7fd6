// Merging classes, and parting them again.
import { addApart, apart, decide, fail, failed, interpretEquation, spread, tag, trueLiteral } from './atoms';
import { Entry, Meaning, NO_LITERAL, NO_NODE, Node, nodeAt, TRUE_NODE } from './nodes';
import {
  addCause,
  chain,
  congruenceCause,
  CONGRUENT,
  link,
  reasonCause,
  startExplanation,
  SWAPPED,
  unlink,
} from './proof-forest';
import { fileSignature, restoreSignature, sameArguments } from './signatures';
import { Stack, STACK_BYTES } from './stack';
import { Change, field, logNode, logRecord, NO_TAG } from './undo-log';
import { TRUE, UNASSIGNED, valueOf } from './variables';

/** Two nodes and a cause for each merge that waits. */
export const pending = changetype<Stack>(memory.data(STACK_BYTES));
/** The surviving root and the absorbed one, for each merge that the host has yet to see. */
export const mergeReports = changetype<Stack>(memory.data(STACK_BYTES));

/** Takes effect in the next `close`. */
export function merge(a: u32, b: u32, cause: u32): void {
  if (nodeAt(a).root == nodeAt(b).root) return;
  pending.push(a);
  pending.push(b);
  pending.push(cause);
}

export function close(): void {
  for (let i: u32 = 0; i < pending.size && !failed; i += 3) {
    union(pending.get(i), pending.get(i + 1), pending.get(i + 2));
  }
  pending.size = 0;
}

export function isAssigned(node: Node): bool {
  return node.literal != NO_LITERAL && valueOf(node.literal) != UNASSIGNED;
}

/** Two congruent atoms need no common class once one has its value. */
export function mergeCongruent(a: u32, b: u32): void {
  const cause = sameArguments(nodeAt(a), nodeAt(b)) ? CONGRUENT : SWAPPED;
  const source = isAssigned(nodeAt(a)) ? a : b;
  if (!isAssigned(nodeAt(source))) return merge(a, b, cause);
  const known = trueLiteral(nodeAt(source));
  const other = nodeAt(a ^ b ^ source);
  const literal = other.literal ^ known ^ nodeAt(source).literal;
  if (valueOf(literal) != TRUE) decide(other, literal, congruenceCause(known, a, b, cause));
}

/** Applies the meaning of a node whose arguments have changed class. */
export function interpret(id: u32): void {
  const node = nodeAt(id);
  if (node.meaning == Meaning.Equation) interpretEquation(node);
  else if (node.meaning == Meaning.IfThenElse) {
    const truth = nodeAt(node.argumentRoot(0)).constant;
    if (truth == NO_NODE) return;
    const branch = node.argument(truth == TRUE_NODE ? 1 : 2);
    merge(id, branch, reasonCause(NO_LITERAL, node.argument(0), truth, NO_NODE, NO_NODE));
  }
}

export function reviewEquations(root: Node): void {
  for (let i: u32 = 0; i < root.size; i++) {
    const parent = nodeAt(root.get(i));
    if (parent.entry == Entry.Current && parent.meaning == Meaning.Equation) interpretEquation(parent);
  }
}

/** `true` and `false` always stay roots. */
function outranks(a: Node, b: Node): bool {
  if (a.literal != NO_LITERAL && a.constant != b.constant) return a.constant != NO_NODE;
  return a.members + a.size > b.members + b.size;
}

function union(from: u32, to: u32, cause: u32): void {
  const left = nodeAt(nodeAt(from).root);
  const right = nodeAt(nodeAt(to).root);
  if (left == right) return;
  if (apart(left, right)) {
    startExplanation();
    chain.push(from);
    chain.push(to);
    addApart(from, to);
    addCause(cause, from, to);
    fail();
  } else if (outranks(left, right)) absorb(to, from, cause);
  else absorb(from, to, cause);
}

function setRoot(first: u32, root: u32): void {
  let id = first;
  do {
    nodeAt(id).root = root;
    id = nodeAt(id).next;
  } while (id != first);
}

/** Joins two rings, or parts them again. */
function swapSuccessors(a: Node, b: Node): void {
  const next = a.next;
  a.next = b.next;
  b.next = next;
}

/** It runs to its end even after a conflict, so that it can be undone. */
function absorb(from: u32, to: u32, cause: u32): void {
  const absorbedId = nodeAt(from).root;
  const rootId = nodeAt(to).root;
  const absorbed = nodeAt(absorbedId);
  const root = nodeAt(rootId);
  const parents = root.size;
  const constant = root.constant;
  link(from, to, cause);
  if (isAssigned(nodeAt(to))) spread(to, from);
  else if (isAssigned(nodeAt(from))) spread(from, to);

  setRoot(absorbedId, rootId);
  swapSuccessors(absorbed, root);
  root.members += absorbed.members;
  if (constant == NO_NODE) root.constant = absorbed.constant;
  for (let its = absorbed.tags; its != NO_TAG; its = field(its, 3)) tag(rootId, field(its, 1), field(its, 2));
  if (absorbed.constant != NO_NODE || absorbed.tags != NO_TAG) reviewEquations(root);

  for (let i: u32 = 0; i < absorbed.size; i++) {
    const parent = absorbed.get(i);
    if (nodeAt(parent).entry != Entry.Current) continue;
    const twin = fileSignature(parent);
    if (twin == parent) {
      root.push(parent);
      interpret(parent);
    } else {
      nodeAt(parent).entry = u8(Entry.Displaced);
      logNode(Change.Displaced, parent);
      mergeCongruent(parent, twin);
    }
  }
  logRecord(Change.Merged, absorbedId, from, to, parents, constant);
  if (!root.reportsMerges && !absorbed.reportsMerges) return;
  root.reportsMerges = true;
  mergeReports.push(rootId);
  mergeReports.push(absorbedId);
}

export function undoMerge(record: u32): void {
  const absorbedId = field(record, 0);
  const absorbed = nodeAt(absorbedId);
  const root = nodeAt(absorbed.root);
  const parents = field(record, 3);
  swapSuccessors(absorbed, root);
  setRoot(absorbedId, absorbedId);
  root.members -= absorbed.members;
  root.constant = field(record, 4);
  while (root.size > parents) restoreSignature(root.pop());
  unlink(field(record, 1), field(record, 2));
}
