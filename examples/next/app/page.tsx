import Link from 'next/link';
import type { ReactNode } from 'react';
import { Cards } from '@/components/cards';
import { Facets } from '@/components/facets';
import { getFacets, getRecipes, readFilter } from '@/lib/recipes';

export default async function Home({ searchParams }: PageProps<'/'>): Promise<ReactNode> {
  const filter = await readFilter(await searchParams);
  const [{ totalCount, nodes }, facets] = await Promise.all([getRecipes(filter), getFacets(filter)]);
  return (
    <>
      <section className="intro">
        <h1>
          Few ingredients, <em>good dinners.</em>
        </h1>
        <p className="lead">Short recipes for weeknights, and a few slow ones for when it rains.</p>
      </section>
      <div className="browse">
        <Facets facets={facets} filter={filter} />
        <section>
          <p className="tally">
            <span className="label" role="status">
              {totalCount} {totalCount === 1 ? 'recipe' : 'recipes'}
            </span>
            {Object.values(filter).some(Boolean) && (
              <Link href="/" scroll={false}>
                Clear filters
              </Link>
            )}
          </p>
          <Cards recipes={nodes} />
        </section>
      </div>
    </>
  );
}
