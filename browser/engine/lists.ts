// Lists of numbers.

export function total(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0);
}

/**
 * The same numbers, in a list that a browser has had to store as fractions. Code that meets only such lists is quicker
 * than with typed arrays, or with some lists of whole numbers among them.
 */
export function asFractions(values: number[]): number[] {
  return copy(
    values,
    values.map(() => 0.5),
  );
}

export function copy(from: number[], into: number[]): number[] {
  for (let n = 0; n < from.length; n++) into[n] = from[n];
  return into;
}

/** The first row with the highest value, or with `sign` −1 the lowest. Missing values are passed over. */
export function topRow(values: number[], sign = 1): number {
  let best = 0;
  for (let row = 1; row < values.length; row++) {
    if (sign * values[row] > sign * values[best] || Number.isNaN(values[best])) best = row;
  }
  return best;
}
