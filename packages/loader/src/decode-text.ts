/**
 * The text of a file saved as UTF-8 or UTF-16, without its byte-order mark. Line endings are left alone.
 *
 * @example
 * JSON.parse(decodeText(readFileSync("report.json")));
 */
export function decodeText(bytes: Uint8Array): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const first = buffer[0];
  const second = buffer[1];
  if (first === 0xef && second === 0xbb && buffer[2] === 0xbf) return buffer.toString("utf8", 3);
  if (first === 0xff && second === 0xfe) return buffer.toString("utf16le", 2);
  if (first === 0xfe && second === 0xff) return bigEndian(buffer.subarray(2));
  // With no mark, UTF-16 shows in the zero half of its first character, which is ASCII in any code or data file.
  if (buffer.length % 2 === 0) {
    if (first && second === 0) return buffer.toString("utf16le");
    if (first === 0 && second) return bigEndian(buffer);
  }
  return buffer.toString("utf8");
}

function bigEndian(bytes: Buffer): string {
  const wholeUnits = bytes.subarray(0, bytes.length - (bytes.length % 2));
  return Buffer.from(wholeUnits).swap16().toString("utf16le");
}
