export type MaybePromise<Value> = Value | Promise<Value>;

/** Like `then`, but with no promise when the value is already at hand. */
export function andThen<Value, Result>(
  value: MaybePromise<Value>,
  next: (value: Value) => MaybePromise<Result>,
): MaybePromise<Result> {
  return value instanceof Promise ? value.then(next) : next(value);
}
