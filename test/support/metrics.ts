/** What the server at this URL reports, by name and labels as Prometheus prints them. */
export async function metricsOf(url: string): Promise<Record<string, number>> {
  const text = await (await fetch(new URL('/metrics', url))).text();
  return Object.fromEntries([...text.matchAll(/^(\w.*) (\S+)$/gm)].map(([, name, value]) => [name, +value]));
}
