/** Takes what a hook returned. Whatever an async one did after its first `await` would be lost. */
export function requireSynchronous(returned: unknown): void {
  if (!(returned instanceof Promise)) return;
  // Its rejection must not end the process.
  returned.catch(() => {});
  throw new Error('it must not be async');
}
