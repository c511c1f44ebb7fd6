// The library. docs/reference/library.md describes it.
export { checkCertificates, type CertificateOptions, type CertificateReport } from './library/certificates.js';
export * as rel from './library/rel.js';
export { runScriptAsync, type AsyncScriptOptions } from './library/script-async.js';
export { runScript, type ScriptOptions, type ScriptResult } from './library/script.js';
export * as set from './library/set.js';
export { setlog, type SetlogOptions } from './library/setlog.js';
export { Solver, type AsyncCheckOptions, type CheckOptions, type CheckResult, type Model } from './library/solver.js';
export { Bool, declareEnum, declareSort, Int, Nested, Real, RelationOf, SetOf, TupleOf } from './library/sorts.js';
export type { AnySet, Declared, Enum, Fraction, NestedValue, Operand, Sort, Term, Value } from './library/sorts.js';
export * from './library/terms.js';
export { unify, type UnifyOptions } from './library/unify.js';
export type { Answer, Answers, AnswerOptions } from './library/answers.js';
