/** Jacobi's elliptic functions of a parameter 0 ≤ m < 1, by Gauss's descending transformation (DLMF 22.7). */

export interface Jacobi {
  sn: number;
  cn: number;
  dn: number;
}

/** Moduli below this change no digit. */
const NEGLIGIBLE = 1e-17;

/** The falling moduli k, each with 1 − k, which would cancel for m near 1. */
function descent(m: number): { k: number; rest: number }[] {
  const moduli = [];
  for (let k = Math.sqrt(m), complement = Math.sqrt(1 - m); k > NEGLIGIBLE;) {
    k = (k / (1 + complement)) ** 2;
    moduli.push({ k, rest: (2 * complement) / (1 + complement) });
    complement = (2 * Math.sqrt(complement)) / (1 + complement);
  }
  return moduli;
}

/** K(m), the complete integral of the first kind. dn has the period 2K, and cn 4K. */
export function quarterPeriod(m: number): number {
  return descent(m).reduce((product, { k }) => product * (1 + k), Math.PI / 2);
}

export function jacobi(u: number, m: number): Jacobi {
  const moduli = descent(m);
  const angle = moduli.reduce((rest, { k }) => rest / (1 + k), u);
  let [sn, cn, dn] = [Math.sin(angle), Math.cos(angle), 1];
  for (const { k, rest } of moduli.reverse()) {
    const below = 1 + k * sn * sn;
    [sn, cn, dn] = [((1 + k) * sn) / below, (cn * dn) / below, (rest + k * cn * cn) / below];
  }
  return { sn, cn, dn };
}
