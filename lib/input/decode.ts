/** A text file's content, however an editor or a shell saved it, with no byte-order mark and with `\n` line ends. */
export function decodeText(bytes: Uint8Array): string {
  return decode(bytes)
    .replace(/^\ufeff+/, "")
    .replace(/\r\n?/g, "\n");
}

function decode(bytes: Uint8Array): string {
  // Without a mark, a wide encoding shows by the zero bytes around the first character.
  const [a, b, c, d] = bytes;
  if (a === 0 && b === 0) return decodeUtf32(bytes, false);
  if (c === 0 && d === 0) return decodeUtf32(bytes, true);
  if ((a === 0xfe && b === 0xff) || a === 0) return new TextDecoder("utf-16be").decode(bytes);
  if ((a === 0xff && b === 0xfe) || b === 0) return new TextDecoder("utf-16le").decode(bytes);
  // Nothing tells one code page from another, so a letter in one becomes U+FFFD and not a guess.
  return new TextDecoder().decode(bytes);
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  return Array.from({ length: bytes.length >> 2 }, (_, index) => {
    const point = view.getUint32(index * 4, littleEndian);
    return String.fromCodePoint(point > 0x10ffff ? 0xfffd : point);
  }).join("");
}
