// Random numbers that a program can repeat by setting the seed, which `Math.random` does not allow.

let state = Math.floor(Math.random() * 2 ** 32) | 0;

export function randomState(): number {
  return state;
}

export function seedRandom(seed: number): void {
  state = seed | 0;
}

/** A counter, with its bits mixed. */
function nextBits(): number {
  state = (state + 0x9e3779b9) | 0;
  let bits = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
  bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
  return (bits ^ (bits >>> 15)) >>> 0;
}

/** From 0 up to, but without, 1. */
export function random(): number {
  return ((nextBits() >>> 11) * 2 ** 32 + nextBits()) / 2 ** 53;
}
