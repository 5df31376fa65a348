// Builds a commit in a scratch folder, drives it, and keeps what it wrote and answered. It needs MariaDB.
// Usage: node scripts/record-release.js test/released/format-1 1e89854
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createConnection } from 'mysql2/promise';
import { startMariaDb } from '../bench/servers/mariadb.js';
import { cleanUp, cleanUpOnSignals, tempFolder } from '../bench/support/processes.js';
import * as drive from '../test/released/drive.js';
import { recordAnswers } from '../test/released/record-answers.js';

const [folder, commit] = process.argv.slice(2);
assert(folder && commit, 'Usage: node scripts/record-release.js FOLDER COMMIT');
const ROOT = join(import.meta.dirname, '..');
const release = resolve(folder);
const recorded = join(release, 'recorded');
const load = (...path) => import(pathToFileURL(join(...path)).href);
const read = (...path) => readFileSync(join(...path), 'utf8');
const seed = await load(release, 'seed.js');
const usage = await load(release, 'usage.js');

cleanUpOnSignals();
try {
  const root = build();
  const { createGateway } = await load(root, JSON.parse(read(root, 'package.json')).exports['.'].default);
  const project = () => drive.makeProject(tempFolder('project'), release, root);
  rmSync(recorded, { recursive: true, force: true });
  mkdirSync(join(recorded, 'content'), { recursive: true });

  const { port } = await startMariaDb(tempFolder('data'));
  const sql = await createConnection({
    host: '127.0.0.1',
    port,
    user: 'root',
    multipleStatements: true,
    dateStrings: true,
  });
  const tables = read(root, 'test/fixtures/wordpress-tables.sql');
  await sql.query(`create database site collate utf8mb4_unicode_520_ci; use site; ${tables} ${seed.rows}`);
  const open = (at, site) =>
    createGateway(drive.siteOptions(at, usage.options, site, `mysql://root@127.0.0.1:${port}/site`));

  await recordContent(project(), open);
  await recordRows(sql);
  await sql.end();
  for (const site of ['files', 'manifests', 'database', 'both']) {
    const gateway = open(project(), site);
    const answers = await recordAnswers(
      gateway,
      read(release, 'operations.graphql'),
      seed.lists,
      usage.options.readToken,
      site,
    );
    await gateway.close();
    save(`answers-${site}.jsonl`, answers.map((answer) => `${JSON.stringify(answer)}\n`).join(''));
  }
  save('surface.json', `${JSON.stringify(await recordSurface(project, root), null, 2)}\n`);
} finally {
  await cleanUp();
}

function save(name, text) {
  writeFileSync(join(recorded, name), text);
}

function outputOf({ status, stdout, stderr }) {
  assert.equal(status, 0, stdout + stderr);
  return stdout;
}

function build() {
  const root = tempFolder('release');
  execFileSync('tar', ['-x', '-C', root], {
    input: execFileSync('git', ['archive', commit], { cwd: ROOT, maxBuffer: 2 ** 30 }),
  });
  if (read(root, 'package-lock.json') === read(ROOT, 'package-lock.json'))
    symlinkSync(join(ROOT, 'node_modules'), join(root, 'node_modules'));
  execFileSync('npm', ['run', 'build'], { cwd: root, stdio: 'inherit' });
  return root;
}

async function recordContent(project, open) {
  const content = join(project, 'content');
  for (const [path, text] of Object.entries(seed.files)) {
    mkdirSync(dirname(join(content, path)), { recursive: true });
    writeFileSync(join(content, path), text);
  }
  const gateway = open(project, 'both');
  const run = async (query, variables) => {
    const { data, errors } = await gateway.execute({ query, variables, token: usage.options.writeToken });
    assert.equal(errors, undefined, JSON.stringify({ variables, errors }));
    return data;
  };
  for (const [mutation, slug, key, value] of seed.writes) {
    const find = mutation.includes('User') ? `user(id: "${slug}", idType: SLUG)` : `post(slug: "${slug}")`;
    const { id } = (await run(`{ found: ${find} { id } }`)).found;
    await run(
      `mutation ($id: ID!, $key: String!, $value: JSON!) { ${mutation}(id: $id, key: $key, value: $value) { changed } }`,
      { id, key, value },
    );
  }
  await gateway.close();
  outputOf(drive.runLine(project, 'index', usage.options));
  drive.removeMarkdown(join(content, seed.manifestOnly));
  cpSync(content, join(recorded, 'content'), { recursive: true });
}

async function recordRows(sql) {
  const statements = [];
  for (const [table] of (await sql.query({ sql: 'show tables', rowsAsArray: true }))[0].sort()) {
    const [rows, columns] = await sql.query({
      sql: `select * from ${table} order by 1, 2`,
      rowsAsArray: true,
    });
    const values = rows.map((row) => sql.format('(?)', [row])).join(',\n');
    if (values)
      statements.push(`replace into ${table} (${columns.map(({ name }) => name)}) values\n${values};\n`);
  }
  save('rows.sql', statements.join(''));
}

async function recordSurface(newProject, root) {
  const project = newProject();
  const { exports, bin } = JSON.parse(read(root, 'package.json'));
  const exported = Object.keys(exports).map((path) => `postmeta${path.slice(1)}`);
  outputOf(drive.runProgram(project, usage.options, exported));
  for (const [name, flags] of Object.entries(usage.schemas))
    save(name, outputOf(drive.runCommand(project, ['schema', ...flags])));
  assertEveryFlagIsUsed(project, []);

  const server = spawn(process.execPath, [join(root, bin.postmeta), 'serve', '--port=0'], {
    cwd: project,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const routes = [];
  try {
    const [url] = /http:\S+/.exec(String(await once(server.stdout, 'data')));
    for (const route of usage.routes) routes.push(await drive.visit(url, route));
  } finally {
    server.kill();
  }
  const validated = Object.keys(usage.options)
    .map(drive.variableOf)
    .filter((name) => drive.runCommand(project, ['schema'], { [name]: ' ?' }).stderr.includes(name));
  const printed = usage.printing.map((line) => outputOf(drive.runLine(project, line, usage.options)));
  for (const line of usage.others) outputOf(drive.runLine(project, line, usage.options));
  const id = execFileSync('git', ['rev-parse', commit], { cwd: ROOT, encoding: 'utf8' }).trim();
  return { commit: id, exported, validated, routes, printed };
}

/** Walks the release's help, so that usage.js cannot leave out a command or a flag. */
function assertEveryFlagIsUsed(project, command) {
  const [flags, inner] = outputOf(drive.runCommand(project, [...command, '--help'])).split('\nCommands:');
  const lines = [...usage.printing, ...usage.others, 'serve'].filter((line) =>
    line.startsWith(command.join(' ')),
  );
  assert(lines.length > 0, `usage.js never runs ${command.join(' ')}.`);
  const used = [...lines, ...drive.flagsOf(usage.options)].flatMap((line) => line.split(/[ =]/));
  for (const [, flag] of flags.matchAll(/^ {2}(--[\w-]+)/gm))
    assert(used.includes(flag), `usage.js never gives ${flag} to ${command.join(' ')}.`);
  for (const [, name] of inner?.matchAll(/^ {2}(?!help)(\w+)/gm) ?? [])
    assertEveryFlagIsUsed(project, [...command, name]);
}
