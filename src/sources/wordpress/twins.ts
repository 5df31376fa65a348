import type { Shadow } from '../../model/content-source.ts';
import { decodeSlug } from '../../model/slug.ts';
import type { Context } from './context.ts';
import { fromPosts, isVisible } from './posts.ts';
import { hasSlug, isIn, TRUE } from './sql/expressions.ts';

/** With more files than this, it is cheaper to fetch every post's slug than to send every file's. */
const MOST_SLUGS_SENT = 1000;

/** The IDs of the posts that have a file of the same type and slug. */
export async function findTwins(context: Context, shadow: Shadow | undefined): Promise<number[]> {
  const types = context.types.filter((type) => shadow?.countOf(type));
  if (!shadow || types.length === 0) return [];
  const areFew = types.reduce((total, type) => total + shadow.countOf(type), 0) <= MOST_SLUGS_SENT;
  const rows = await context.run(
    fromPosts(context)
      .select(['p.ID', 'p.post_type', 'p.post_name'])
      .where(isIn('p.post_type', types))
      .where(isVisible(context))
      .where(
        areFew
          ? hasSlug(
              'p.post_name',
              types.flatMap((type) => shadow.slugsOf(type)),
            )
          : TRUE,
      ),
  );
  return rows.filter((row) => shadow.hides(row.post_type, decodeSlug(row.post_name))).map((row) => row.ID);
}
