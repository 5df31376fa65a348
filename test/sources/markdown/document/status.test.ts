import { describe, expect, it } from 'vitest';
import { read, readToml, readYaml } from './read.ts';

describe('publication', () => {
  it.each([
    ['status: Published', 'publish'],
    ['status:', 'publish'],
    ['draft: no\npublished: yes\npassword: ""', 'publish'],
    ['published: 2020-01-02', 'publish'],
    ['extra: {draft: true}', 'publish'],
    ['status: future', 'future'],
    ['status: Pending', 'pending'],
    ['status: publish\nDraft: "Yes"', 'draft'],
    ['status: future\ndraft: 1', 'draft'],
    ['draft: false\npublished: off', 'draft'],
    ['publish: false', 'draft'],
    ['isDraft: true', 'draft'],
    ['post_status: draft', 'draft'],
    ['status: private\ndraft: true', 'private'],
    ['status: publish\npassword: 0', 'private'],
    ['status: future\npassword: x', 'private'],
  ])('of %j is %s', (source, status) => {
    expect(readYaml(source)).toMatchObject({ status, problems: [] });
  });

  it.each(['draft: maybe', 'draft: [false]', 'published: soon', 'status: [publish]', 'status: {a: b}'])(
    'fails closed, with a warning, on %j',
    (source) => {
      expect(readYaml(source)).toMatchObject({
        status: 'draft',
        problems: [expect.stringMatching(/^2: .*draft/)],
      });
    },
  );

  it('is not undone by repeating a key', () => {
    const statuses = [
      readYaml('draft: true\ndraft: false'),
      readYaml('status: draft\na: b: c\nstatus: publish'),
      readYaml('Status: draft\nstatus: publish'),
      readYaml('DRAFT: true\ndraft:'),
      readYaml('{draft: true, draft: false}'),
      readYaml('draft:\n  true\ndraft: false\ndraft: false'),
      readToml('draft = true\ndraft = false'),
      read('{"draft": true, "draft": false}'),
    ].map(({ status }) => status);
    expect(statuses).toEqual(Array(8).fill('draft'));
  });

  it('ignores a repeated key that is not at the top level', () => {
    expect(readYaml('a:\n  draft: true\n  draft: false\ndraft: false').status).toBe('publish');
  });

  it('hides an unknown status until the option names it', () => {
    expect(readYaml('title: A\nstatus: Evergreen')).toMatchObject({
      status: 'evergreen',
      problems: [expect.stringMatching(/^3: .*--public-statuses "evergreen"/)],
    });
    const options = { publicStatuses: ['evergreen'] };
    expect(readYaml('status: Evergreen', options)).toMatchObject({ status: 'publish', problems: [] });
    expect(readYaml('status: Evergreen\ndraft: true', options).status).toBe('draft');
  });
});
