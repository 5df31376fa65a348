import type { Metadata } from 'next';
import { notFound } from 'next/navigation';
import type { ReactNode } from 'react';
import { Cards, Kicker } from '@/components/cards';
import { Plate } from '@/components/plate';
import type { RecipeQuery } from '@/lib/generated';
import { getCards, getRecipe } from '@/lib/recipes';

type Props = PageProps<'/recipes/[slug]'>;

/** None at build time. Each page is rendered on its first visit, and kept until one of its tags expires. */
export function generateStaticParams(): [] {
  return [];
}

/** Next hands a page its parameter encoded, and `generateMetadata` the same one decoded. */
function decoded(slug: string): string {
  try {
    return decodeURIComponent(slug);
  } catch {
    return slug;
  }
}

async function recipeOf({ params }: Props): Promise<NonNullable<RecipeQuery['post']>> {
  return (await getRecipe(decoded((await params).slug))) ?? notFound();
}

export async function generateMetadata(props: Props): Promise<Metadata> {
  const { title, excerpt } = await recipeOf(props);
  return { title, description: excerpt };
}

export default async function RecipePage(props: Props): Promise<ReactNode> {
  const recipe = await recipeOf(props);
  const fields = recipe.recipeFields;
  const sides = await getCards(fields?.goesWith ?? []);
  const facts = Object.entries({
    Time: fields?.minutes && `${fields.minutes} min`,
    Serves: fields?.servings,
    Effort: fields?.difficulty,
    By: recipe.author?.node.name,
  }).filter(([, value]) => value);

  return (
    <article className="recipe">
      <header>
        <div>
          <Kicker recipe={recipe} />
          <h1>{recipe.title}</h1>
          <p className="lead">{recipe.excerpt}</p>
          <dl>
            {facts.map(([name, value]) => (
              <div key={name}>
                <dt className="label">{name}</dt>
                <dd>{value}</dd>
              </div>
            ))}
          </dl>
        </div>
        <Plate recipe={recipe} />
      </header>
      <div className="cooking">
        <section className="ingredients">
          <h2>Ingredients</h2>
          {[...new Set(fields?.ingredients)].map((ingredient) => (
            <label key={ingredient}>
              <input type="checkbox" /> {ingredient}
            </label>
          ))}
        </section>
        {/* postmeta sanitises the HTML that it renders. */}
        <section className="method" dangerouslySetInnerHTML={{ __html: recipe.content ?? '' }} />
      </div>
      {sides.length > 0 && (
        <aside>
          <h2>Goes well with</h2>
          <Cards recipes={sides} />
        </aside>
      )}
    </article>
  );
}
