import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { UsageError } from '../../src/cli/arguments.js';
import { FLAGS, helpText, parseArguments, solverFlags } from '../../src/cli/flags.js';

const parse = (line: string) => parseArguments(line.split(' '));

describe('flags', () => {
  it.each([
    ['a.smt2', { file: 'a.smt2' }],
    ['-', {}],
    ['-- -q', { file: '-q' }],
    ['--tlimit=5 --tlimit-per 6 f', { timeLimit: 5, timeLimitPerCheck: 6, file: 'f' }],
    ['-T:2 -t:30 -memory:100', { timeLimit: 2000, timeLimitPerCheck: 30, memoryLimit: 100 }],
    ['--seed=7 --stats -q', { seed: 7, statistics: true, quiet: true }],
    ['--print-success --minimal-unsat-cores', { printSuccess: true, minimalUnsatCores: true }],
    ['--lang smt2.6 -L smtlib2 --lang=smt2 -i --incremental -in -smt2', {}],
    ['--produce-models --produce-unsat-cores --sets-exp --sets-ext --arrays-exp --finite-model-find', {}],
    ['--as=z3 -nw -model -v:1 -file:a', { peer: 'z3', quiet: true, dumpsModels: true, file: 'a' }],
    ['AUTO_CONFIG=false sat.random_seed=42 rlimit=5 model.compact=false f', { file: 'f' }],
    ['timeout=7 smt.random_seed=3 memory_max_size=9', { timeLimitPerCheck: 7, seed: 3, memoryLimit: 9 }],
    ['--model-witness-value --no-strict-parsing --no-incremental --no-condense-function-values', {}],
    ['--rels-exp --sets-card-exp --strings-exp --fmf-bound --rlimit-per 5 --decision=internal', {}],
    ['--force-logic=ALL --global-declarations', { forcedLogic: 'ALL', globalDeclarations: true }],
    ['size=3.smt2', { file: 'size=3.smt2' }],
  ])('reads %s', (line, expected) => expect(parse(line)).toEqual(expected));

  it.each([
    ['--tlimt=5', 'unknown option --tlimt; did you mean --tlimit?'],
    ['--tlimit', '--tlimit needs a value'],
    ['--tlimit=-1', 'takes a whole number'],
    ['-T:', 'takes a whole number'],
    ['--stats=no', 'takes no value'],
    ['--lang tptp', 'the only language is smt2'],
    ['--as=yices', 'z3 or cvc5'],
    ['--parse-only', 'does not support'],
    ['--proof', '--proof needs a value'],
    ['timeout=soon', 'takes a whole number'],
    ['a b', 'one script at a time'],
  ])('refuses %s', (line, message) => {
    expect(() => parse(line)).toThrow(UsageError);
    expect(() => parse(line)).toThrow(message);
  });

  it('are all in the help and the manual', () => {
    const manual = readFileSync('docs/reference/command-line.md', 'utf8');
    for (const name of FLAGS.flatMap(({ names }) => names)) {
      expect(helpText()).toContain(name);
      expect(manual).toContain(`\`${name}`);
    }
  });
});

it('a subcommand does not take -file:, which it would ignore', () => {
  expect(solverFlags([]).flatMap(({ names }) => names)).not.toContain('-file:');
});
