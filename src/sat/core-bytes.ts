import { CORE_WASM } from '../../build/core-wasm.js';

/** The compiled core. The command's build puts src/cli/core-bytes.ts in this file's place. */
export function coreBytes(): Uint8Array<ArrayBuffer> {
  const text = atob(CORE_WASM);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}
