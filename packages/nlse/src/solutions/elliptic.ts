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

export function jacobi(m: number): (u: number) => Jacobi {
  const rising = descent(m).reverse();
  const stretch = quarterPeriod(m) / (Math.PI / 2);
  return (u) => {
    let sn = Math.sin(u / stretch);
    let cn = Math.cos(u / stretch);
    let dn = 1;
    for (const { k, rest } of rising) {
      const below = 1 + k * sn * sn;
      const next = (rest + k * cn * cn) / below;
      sn = ((1 + k) * sn) / below;
      cn = (cn * dn) / below;
      dn = next;
    }
    return { sn, cn, dn };
  };
}
