// A job as the fragment of a link: a version, then JSON in zlib's format, which has a checksum, in base64url.
import type { TheoryName } from '../unify/unify.js';
import type { Job } from './protocol.js';

const PREFIX = '#1.';
/** A short link can expand a thousandfold. */
const MAX_BYTES = 2_000_000;

export const THEORY_LABELS: Readonly<Record<TheoryName, string>> = {
  sets: 'Sets, bags, lists',
  aci1: 'ACI1 (union)',
  ac: 'AC',
  boolean: 'Boolean',
  loewenheim: 'Boolean (Löwenheim)',
};

export const isTheory = (name: unknown): name is TheoryName =>
  typeof name === 'string' && Object.hasOwn(THEORY_LABELS, name);

export async function toFragment(job: Job): Promise<string> {
  const json = new Blob([JSON.stringify(job)]);
  if (json.size > MAX_BYTES) throw new Error('This script is too long for a link.');
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream('deflate'))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(''));
  return PREFIX + base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

async function unpack(base64url: string): Promise<unknown> {
  const bytes = Uint8Array.from(atob(base64url.replaceAll('-', '+').replaceAll('_', '/')), (c) => c.charCodeAt(0));
  const reader = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate')).getReader();
  const chunks: BlobPart[] = [];
  let size = 0;
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    if ((size += chunk.value.length) > MAX_BYTES) return reader.cancel();
    chunks.push(chunk.value);
  }
  return JSON.parse(await new Blob(chunks).text());
}

/** Gives `undefined` for a damaged link. */
export async function fromFragment(fragment: string): Promise<Job | undefined> {
  if (!fragment.startsWith(PREFIX)) return undefined;
  const value = await unpack(fragment.slice(PREFIX.length)).catch(() => undefined);
  const { language, text, theory, goal, ground } = (value ?? {}) as Record<string, unknown>;
  if (typeof text !== 'string') return undefined;
  if (language === 'smtlib') return { language, text };
  if (language === 'unify' && isTheory(theory)) return { language, text, theory };
  if (language === 'setlog' && typeof goal === 'string') return { language, text, goal, ground: ground === true };
  return undefined;
}
