let crcTable: Int32Array | undefined;

/** Extends a CRC-32 (RFC 1952, §8) over more bytes. */
export function extendCrc(crc: number, bytes: Uint8Array): number {
  const table = crcTable ??= new Int32Array(256).map((_, byte) => {
    let remainder = byte;
    for (let bit = 0; bit < 8; bit++) remainder = remainder >>> 1 ^ (remainder & 1 ? 0xedb88320 : 0);
    return remainder;
  });
  let register = ~crc;
  for (let i = 0; i < bytes.length; i++) register = table[(register ^ bytes[i]) & 0xff] ^ register >>> 8;
  return ~register >>> 0;
}
