import { mapPoints, type Polyline } from "../data/shapes/geometry.js";
import type { Hand } from "./hand.js";

/** The last stage of synthesis: bends, slants, tilts and stretches the whole character. */
export function warp(strokes: readonly Polyline[], { random, strength, han }: Hand): Polyline[] {
  const draw = (deviation: number): number => random.normal(deviation * strength);
  const bender = (): ((along: number, across: number) => number) => {
    const [square, cube, taper, bow] = [draw(0.22), draw(0.3), draw(0.16), draw(0.12)];
    // A ripple widens some bands of the character at the cost of others.
    const [ripple, frequency, phase] = [draw(0.012), random.between(7, 14), random.between(0, 2 * Math.PI)];
    return (along, across) => {
      // Clamped, so that a flourish far outside the box is not flung further.
      const u = Math.max(-0.6, Math.min(0.6, along));
      const v = Math.max(-0.6, Math.min(0.6, across));
      return along + u * (u * (square + u * cube) + v * taper) + v * v * bow + ripple * Math.sin(frequency * u + phase);
    };
  };
  const [bendX, bendY] = [bender(), bender()];
  const slant = draw(0.12);
  const steepness = han && random.chance(0.25) ? random.between(0.1, 0.4) : 0;
  const tilt = (han ? 0.05 : 0.02) + draw(0.09) + steepness * Math.min(strength * 1.15, 1);
  const aspect = Math.exp(draw(0.18));
  return mapPoints(strokes, (point) => {
    const x = bendX(point[0] - 0.5, point[1] - 0.5);
    const y = bendY(point[1] - 0.5, point[0] - 0.5);
    return [0.5 + (x - slant * y) * aspect, 0.5 + y - tilt * x];
  });
}
