type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'utf-32le' | 'utf-32be';

/** Bytes 0x80 to 0x9f of Windows-1252. The rest are their own code points. */
const WINDOWS_1252 =
  '\u20ac\x81\u201a\u0192\u201e\u2026\u2020\u2021\u02c6\u2030\u0160\u2039\u0152\x8d\u017d\x8f' +
  '\x90\u2018\u2019\u201c\u201d\u2022\u2013\u2014\u02dc\u2122\u0161\u203a\u0153\x9d\u017e\u0178';

/** On bytes read as Latin-1: a well-formed UTF-8 sequence (Unicode, table 3-7), or else one byte above ASCII. */
const SEQUENCE_OR_BYTE =
  /[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|[\xe1-\xec\xee\xef][\x80-\xbf]|\xed[\x80-\x9f]|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf])[\x80-\xbf]|[\x80-\xff]/g;

/** A script starts with a byte-order mark or an ASCII character, so four bytes tell its encoding. */
function detect([a, b, c, d]: Buffer): Encoding {
  if (a === 0 && b === 0) return 'utf-32be';
  if (a === 0 || (a === 0xfe && b === 0xff)) return 'utf-16be';
  if (b === 0 || (a === 0xff && b === 0xfe)) return c === 0 && d === 0 ? 'utf-32le' : 'utf-16le';
  return 'utf-8';
}

/** The length of the longest prefix that does not stop inside a character. */
function wholeLength(bytes: Buffer, encoding: Encoding): number {
  const { length } = bytes;
  if (encoding !== 'utf-8') return length - (length % (encoding.startsWith('utf-16') ? 2 : 4));
  for (let back = 1; back <= Math.min(3, length); back++) {
    const byte = bytes[length - back];
    if (byte < 0x80) break;
    if (byte >= 0xc0) return back < (byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2) ? length - back : length;
  }
  return length;
}

function decodeUtf32(bytes: Buffer, littleEndian: boolean): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += 4) {
    const code = littleEndian ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at);
    text += String.fromCodePoint(code <= 0x10ffff ? code : 0xfffd);
  }
  return text;
}

/** Turns a stream of bytes into text with LF line ends. The result does not depend on where the chunks are cut. */
export class Decoder {
  private encoding: Encoding | undefined;
  private heldBytes = Buffer.alloc(0);
  private heldReturn = false;
  private atStart = true;

  /** `onGuess` is called once if some bytes are not UTF-8, and are read as Windows-1252. */
  constructor(private onGuess?: () => void) {}

  write(chunk: Buffer): string {
    const bytes = this.heldBytes.length > 0 ? Buffer.concat([this.heldBytes, chunk]) : chunk;
    if (bytes.length >= 4) this.encoding ??= detect(bytes);
    const length = this.encoding ? wholeLength(bytes, this.encoding) : 0;
    this.heldBytes = Buffer.from(bytes.subarray(length));
    const text = this.tidy(this.decode(bytes.subarray(0, length)));
    this.heldReturn = text.endsWith('\r');
    return this.heldReturn ? text.slice(0, -1) : text;
  }

  end(): string {
    const bytes = this.heldBytes;
    const encoding = (this.encoding ??= detect(bytes));
    const length = encoding === 'utf-8' ? bytes.length : wholeLength(bytes, encoding);
    return this.tidy(this.decode(bytes.subarray(0, length)));
  }

  private tidy(decoded: string): string {
    const text = this.atStart && decoded.startsWith('\ufeff') ? decoded.slice(1) : decoded;
    this.atStart &&= decoded === '';
    return (this.heldReturn ? `\r${text}` : text).replaceAll('\r\n', '\n');
  }

  private decode(bytes: Buffer): string {
    switch (this.encoding) {
      case 'utf-16le':
        return bytes.toString('utf16le');
      case 'utf-16be':
        return Buffer.from(bytes).swap16().toString('utf16le');
      case 'utf-32le':
      case 'utf-32be':
        return decodeUtf32(bytes, this.encoding === 'utf-32le');
      default: {
        const text = bytes.toString('utf8');
        return text.includes('\ufffd') ? this.decodeMixed(bytes) : text;
      }
    }
  }

  /** Each stray byte keeps a character of its own: replacing them all by U+FFFD would make different names equal. */
  private decodeMixed(bytes: Buffer): string {
    return bytes.toString('latin1').replace(SEQUENCE_OR_BYTE, (match) => {
      if (match.length > 1) return Buffer.from(match, 'latin1').toString('utf8');
      this.onGuess?.();
      this.onGuess = undefined;
      return WINDOWS_1252[match.charCodeAt(0) - 0x80] ?? match;
    });
  }
}
