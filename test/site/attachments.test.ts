import { expect, it } from 'vitest';
import { describeWithDatabases } from '../support/database.ts';
import { openDatabase } from '../support/seed-database.ts';
import { READ_TOKEN, tempFolder } from '../support/site.ts';

const FIELDS = 'extras: { postTypes: [post], fields: { hero: { type: image } } }';
const QUERY = `{ post(slug: "shown") {
  extras { hero { databaseId } } featuredImage { node { databaseId } } } }`;

describeWithDatabases('an attachment', (server) => {
  it.each([
    ['a published post', {}, 7, true],
    ['no post', {}, 0, true],
    ['a deleted post', {}, 99, true],
    ['a draft', { status: 'draft' }, 7, false],
    ['a private post', { status: 'private' }, 7, false],
    ['a post whose date has not come', { date: '2999-01-01 00:00:00' }, 7, false],
  ])('of %s shows in an image field as that post would', async (_, parent, parentId, isPublic) => {
    const site = await openDatabase(
      server(),
      [
        { slug: 'parent', ...parent, columns: { ID: 7 } },
        { slug: 'pot', type: 'attachment', status: 'inherit', columns: { ID: 8, post_parent: parentId } },
        { slug: 'shown', meta: { hero: ['8'], _thumbnail_id: ['8'] }, columns: { ID: 9 } },
      ],
      { fields: [tempFolder({ 'fields.yaml': FIELDS })] },
    );
    const image = { databaseId: 8 };
    const answer = (hero) => ({ post: { extras: { hero }, featuredImage: { node: image } } });
    expect(await site.data(QUERY)).toEqual(answer(isPublic ? image : null));
    expect(await site.data(QUERY, {}, READ_TOKEN)).toEqual(answer(image));
  });
});
