import { chromium, type Page } from 'playwright-core';
import { onTestFinished } from 'vitest';

export const CHROMIUM = ['chromium', 'chromium-browser', 'google-chrome'];

const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  // No name resolves, so neither a page nor the browser itself reaches the network.
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
];

/** A page that can reach loopback only. `faults` collects its uncaught errors and its other requests. */
export async function openOfflinePage(executablePath: string): Promise<{ page: Page; faults: string[] }> {
  const browser = await chromium.launch({ executablePath, args: FLAGS });
  onTestFinished(() => browser.close());
  const context = await browser.newContext({ viewport: { width: 1280, height: 760 }, locale: 'en-US' });
  const faults: string[] = [];

  await context.route(isRemote, (route) => {
    faults.push(`requested ${route.request().url()}`);
    return route.abort();
  });
  context.on('weberror', (event) => faults.push(`threw ${event.error().message}`));
  return { page: await context.newPage(), faults };
}

function isRemote({ protocol, hostname }: URL): boolean {
  return protocol.startsWith('http') && !['127.0.0.1', 'localhost'].includes(hostname);
}
