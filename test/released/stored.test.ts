import { describe, it, onTestFinished } from 'vitest';
import { createGateway } from '../../src/index.ts';
import { describeWithDatabases } from '../support/database.ts';
import { siteOptions } from './drive.js';
import { releases } from './releases.ts';

describe.each(releases)('what $name stored', ({ usage, project, sql, expectAnswers }) => {
  function check(site: string, wordpress?: string) {
    const gateway = createGateway(siteOptions(project(), usage.options, site, wordpress));
    onTestFinished(gateway.close);
    return expectAnswers(site, gateway.execute);
  }

  it.each(['files', 'manifests'])('gives the recorded answers: %s', (site) => check(site));

  describeWithDatabases('with its rows', (server) => {
    it.each(['database', 'both'])('gives the recorded answers: %s', async (site) =>
      check(site, (await server().create(sql)).url),
    );
  });
});
