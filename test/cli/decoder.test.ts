import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Decoder } from '../../src/cli/decoder.js';

const utf32 = (text: string) => Buffer.from(Uint32Array.from(text, (c) => c.codePointAt(0)!).buffer);

const ENCODERS = {
  'UTF-8': (text: string) => Buffer.from(text),
  'UTF-16LE': (text: string) => Buffer.from(text, 'utf16le'),
  'UTF-16BE': (text: string) => Buffer.from(text, 'utf16le').swap16(),
  'UTF-32LE': utf32,
  'UTF-32BE': (text: string) => utf32(text).swap32(),
};

function decode(bytes: Buffer, size = Infinity, onGuess?: () => void) {
  const decoder = new Decoder(onGuess);
  let text = '';
  for (let at = 0; at < bytes.length; at += size) text += decoder.write(bytes.subarray(at, at + size));
  return text + decoder.end();
}

describe('Decoder', () => {
  const script = '; ∈ 𝒫 \ufffd\n(declare-const |é\nü| Bool)\n';

  it.each(Object.entries(ENCODERS))('reads %s, with or without a mark or CRLF, in chunks of any size', (_, encode) => {
    for (const text of [script, `\ufeff${script}`, script.replaceAll('\n', '\r\n')]) {
      for (const size of [1, 2, 3, 5, 1000]) expect(decode(encode(text), size)).toBe(script);
    }
  });

  it('reads stray bytes as Windows-1252, and says so once', () => {
    let guesses = 0;
    expect(decode(Buffer.from('(|\xe9| |\xe8| \x80) \xe9', 'latin1'), 1, () => guesses++)).toBe('(|é| |è| €) é');
    expect(guesses).toBe(1);
  });

  it('keeps different stray bytes different', () => {
    const texts = Array.from({ length: 128 }, (_, i) => decode(Buffer.from([40, 32, 128 + i, 41])));
    expect(new Set(texts).size).toBe(128);
  });

  it('holds nothing back after a closing parenthesis', () => {
    expect(new Decoder().write(Buffer.from('(echo "\xe9")', 'latin1'))).toBe('(echo "é")');
  });

  it('reads inputs shorter than a byte-order mark', () => {
    expect(['', ')', '()'].map((text) => decode(Buffer.from(text)))).toEqual(['', ')', '()']);
  });

  it('gives the same text for any bytes, wherever the chunks are cut', () => {
    const sameText = (bytes: Uint8Array, size: number) => {
      expect(decode(Buffer.from(bytes), size)).toBe(decode(Buffer.from(bytes)));
    };
    fc.assert(fc.property(fc.uint8Array({ maxLength: 40 }), fc.integer({ min: 1, max: 7 }), sameText), {
      seed: 1,
      numRuns: 2000,
    });
  });
});
