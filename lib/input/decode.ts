/** A text file's content, however an editor or a shell saved it, with no byte-order mark and with `\n` line ends. */
export function decodeText(bytes: Uint8Array): string {
  const text = decode(bytes).replace(/^\ufeff+/, "");
  // Replacing takes memory for each match, and a file can be nothing but line ends.
  const pieces = text.match(/.{1,8192}\n?/gs) ?? [];
  return pieces.map((piece) => piece.split(/\r\n?/).join("\n")).join("");
}

function decode(bytes: Uint8Array): string {
  // Without a mark, a wide encoding shows by the zero bytes around the first character.
  const [a, b, c, d] = bytes;
  if (a === 0 && b === 0) return decodeUtf32(bytes, false);
  if (c === 0 && d === 0) return decodeUtf32(bytes, true);
  // Nothing tells one code page from another, so a letter in one becomes U+FFFD and not a guess.
  return new TextDecoder(encodingOf(bytes)).decode(bytes);
}

/** UTF-16 where the first bytes show it, and otherwise UTF-8. */
export function encodingOf([a, b]: Uint8Array): string {
  if ((a === 0xfe && b === 0xff) || a === 0) return "utf-16be";
  return (a === 0xff && b === 0xfe) || b === 0 ? "utf-16le" : "utf-8";
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const points = new Uint32Array(bytes.length >> 2).map((_, index) => {
    const point = view.getUint32(index * 4, littleEndian);
    return point > 0x10ffff || (point >= 0xd800 && point <= 0xdfff) ? 0xfffd : point;
  });
  let text = "";
  for (let at = 0; at < points.length; at += 8192) text += String.fromCodePoint(...points.subarray(at, at + 8192));
  return text;
}
