/** The result of `work`, or null if it throws. Given a class, errors of any other are thrown on. */
export function orNull<Result>(
  work: () => Result,
  Expected?: new (...args: never[]) => Error,
): Result | null {
  try {
    return work();
  } catch (error) {
    if (Expected && !(error instanceof Expected)) throw error;
    return null;
  }
}
