import { signalFromFunction, type Complex } from '@nft/core';
import { at, cis, distance, scale } from '@nft/core/internal';
import { expect, test } from 'vitest';
import { upsample } from '../src/peers/upsample.js';

test.each([256, 320, 1024])("the peer's %i samples are those of the same signal", (samples) => {
  const pulse = (t: number): Complex => scale(cis(3 * t), Math.exp(-((t - 1) ** 2)));
  const { q, t0, dt } = upsample(
    signalFromFunction(pulse, { window: [-16, 16], samples: 256 }),
    samples,
  );
  expect(samples * dt).toBeCloseTo(32, 12);
  for (let n = 0; n < samples; n++) {
    expect(distance(at(q, n), pulse(t0 + n * dt))).toBeLessThan(1e-13);
  }
});
