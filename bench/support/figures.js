/** @param {number[]} values */
export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/**
 * Round by round, so that a slow spell of the machine touches both sides of a ratio.
 * @param {number[]} values
 * @param {number[]} baselines
 */
export function ratios(values, baselines) {
  return values.map((value, round) => value / baselines[round]);
}

/** @param {number} value */
export function figure(value) {
  return value.toLocaleString(
    'en-US',
    value >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 },
  );
}
