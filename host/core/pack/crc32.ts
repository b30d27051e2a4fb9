let tables: Int32Array | undefined;

/** Four tables of 256, so that the main loop takes four bytes a step. */
function buildTables(): Int32Array {
  const built = new Int32Array(1024);
  for (let byte = 0; byte < 256; byte++) {
    let crc = byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
    built[byte] = crc;
  }
  for (let i = 256; i < 1024; i++) built[i] = (built[i - 256] >>> 8) ^ built[built[i - 256] & 255];
  return built;
}

/** The CRC-32 of zlib and PNG, unsigned. */
export function crc32(bytes: Uint8Array): number {
  tables ??= buildTables();
  const table = tables;
  const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let crc = -1;
  let at = 0;
  for (const last = bytes.length - 4; at <= last; at += 4) {
    crc ^= words.getInt32(at, true);
    crc =
      table[768 + (crc & 255)] ^
      table[512 + ((crc >>> 8) & 255)] ^
      table[256 + ((crc >>> 16) & 255)] ^
      table[crc >>> 24];
  }
  for (; at < bytes.length; at++) crc = (crc >>> 8) ^ table[(crc ^ bytes[at]) & 255];
  return ~crc >>> 0;
}
