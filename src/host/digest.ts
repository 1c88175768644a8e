function mix(value: number): number {
  value = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  value = Math.imul(value ^ (value >>> 13), 0xc2b2ae35);
  return value ^ (value >>> 16);
}

/**
 * A hash of 128 bits, as 32 hexadecimal digits. It tells texts apart, but is no defence against a forger.
 * Browsers have no synchronous hash of their own, and Node's takes longer to load than this takes to run.
 */
export function digest(text: string): string {
  let [a, b, c, d] = [0x243f6a88 ^ text.length, 0x13198a2e, 0x03707344, 0x299f31d0];
  for (let i = 0; i < text.length; i++) {
    // Each step can be undone, so two texts that differ in one place never have the same hash.
    a = Math.imul(a ^ text.charCodeAt(i), 0x9e3779b1);
    b = Math.imul(b ^ ((a << 15) | (a >>> 17)), 0x85ebca77);
    c = Math.imul(c ^ ((b << 13) | (b >>> 19)), 0xc2b2ae3d);
    d = Math.imul(d ^ ((c << 17) | (c >>> 15)), 0x27d4eb2f);
    a = (a + ((d << 11) | (d >>> 21))) | 0;
  }
  return [a, b, c, d].map((lane) => (mix(lane) >>> 0).toString(16).padStart(8, '0')).join('');
}
