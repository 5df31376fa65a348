import { decodeSlug } from '../../model/slug.ts';
import type { Overrides } from '../../model/source.ts';
import type { Context } from './context.ts';
import { fromPosts, isVisible } from './posts.ts';
import { hasSlug, isIn, TRUE } from './sql/expressions.ts';

/** With more files than this, it is cheaper to fetch every post's slug than to send every file's. */
const MOST_SLUGS_SENT = 1000;

/** The IDs of the posts that have a file of the same type and slug. */
export async function findOverridden(context: Context, overrides: Overrides | undefined): Promise<number[]> {
  const types = context.types.filter((type) => overrides?.countOf(type));
  if (!overrides || types.length === 0) return [];
  const areFew = types.reduce((total, type) => total + overrides.countOf(type), 0) <= MOST_SLUGS_SENT;
  const rows = await context.run(
    fromPosts(context)
      .select(['p.ID', 'p.post_type', 'p.post_name'])
      .where(isIn('p.post_type', types))
      .where(isVisible(context))
      .where(
        areFew
          ? hasSlug(
              'p.post_name',
              types.flatMap((type) => overrides.slugsOf(type)),
            )
          : TRUE,
      ),
  );
  return rows.filter((row) => overrides.hides(row.post_type, decodeSlug(row.post_name))).map((row) => row.ID);
}
