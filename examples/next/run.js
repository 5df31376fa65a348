// Installs what is missing, starts postmeta, generates the types, and builds and serves the site.
import { randomBytes } from 'node:crypto';
import { rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { run, serve, servePostmeta } from '../processes.js';
import { install } from './scripts/install.js';

const NEXT = 'node_modules/next/dist/bin/next';
const cwd = import.meta.dirname;
const { values } = parseArgs({
  options: {
    port: { type: 'string', default: '3000' },
    content: { type: 'string', default: join(cwd, 'content') },
  },
});
const content = resolve(values.content);
const site = `http://127.0.0.1:${values.port}`;

const newSecret = () => randomBytes(24).toString('hex');
// Both servers inherit these. None starts with NEXT_PUBLIC_, so none is built into the pages.
Object.assign(process.env, {
  NEXT_TELEMETRY_DISABLED: '1',
  POSTMETA_READ_TOKEN: process.env.POSTMETA_READ_TOKEN || newSecret(),
  POSTMETA_WEBHOOK_SECRET: process.env.POSTMETA_WEBHOOK_SECRET || newSecret(),
  PREVIEW_SECRET: process.env.PREVIEW_SECRET || newSecret(),
});

await install(cwd);
process.env.POSTMETA_URL = await servePostmeta([content, '--fields', join(cwd, 'fields.yaml')], {
  POSTMETA_WEBHOOK: `${site}/api/revalidate`,
});
await run(process.execPath, ['scripts/codegen.js'], { cwd });
// No webhook told of the edits that were made since the last run.
rmSync(join(cwd, '.next/cache/fetch-cache'), { recursive: true, force: true });
await run(process.execPath, [NEXT, 'build'], { cwd });
await serve([NEXT, 'start', '--hostname', '127.0.0.1', '--port', values.port], /Ready/, { cwd });

console.log(`
Site      ${site}
Drafts    ${site}/api/preview?${new URLSearchParams({ secret: process.env.PREVIEW_SECRET })}
GraphiQL  ${process.env.POSTMETA_URL}

Edit a recipe in ${content}, then reload its page.`);
