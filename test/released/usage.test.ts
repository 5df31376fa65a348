import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { createGateway } from '../../src/index.ts';
import { openServer } from '../support/cli.ts';
import { runLine, runProgram, visit } from './drive.js';
import { releases } from './releases.ts';

describe.each(releases)('a user of $name', ({ usage, surface, project }) => {
  it('compiles and runs a program with every export, type, member and option', () => {
    const { status, stdout, stderr } = runProgram(project(), usage.options, surface.exported);
    expect(status, stdout + stderr).toBe(0);
  });

  it('runs every command with every flag', { timeout: 180_000 }, () => {
    const folder = project();
    for (const [index, line] of [...usage.printing, ...usage.others].entries()) {
      const { status, stdout, stderr } = runLine(folder, line, usage.options);
      expect(status, `${line}\n${stdout}${stderr}`).toBe(0);
      if (index < usage.printing.length) expect(stdout, line).toBe(surface.printed[index]);
    }
  });

  it('finds every route', async () => {
    const { url } = await openServer([], { cwd: project() });
    for (const [index, route] of usage.routes.entries())
      expect(await visit(url, route), route[0]).toMatchObject(surface.routes[index]);
  });

  // A variable that is no longer read would raise no error. Those that take any text are in options.test.ts.
  it.each(surface.validated)('is told of a bad %s', (variable) => {
    vi.stubEnv(variable, ' ?');
    onTestFinished(() => void vi.unstubAllEnvs());
    expect(() => createGateway().close()).toThrow(variable);
  });
});
