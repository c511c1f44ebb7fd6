import { CORE_WASM } from '../../build/core-wasm.js';

/** Stands in for src/sat/core-bytes.ts, whose portable loop is long enough to wake V8's optimiser on every start. */
export const coreBytes = (): Uint8Array<ArrayBuffer> => Buffer.from(CORE_WASM, 'base64');
