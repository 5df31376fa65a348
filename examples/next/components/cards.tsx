import Link from 'next/link';
import type { ReactNode } from 'react';
import type { CardFragment } from '@/lib/generated';
import { Plate } from './plate';

export function Kicker({ recipe }: { recipe: CardFragment }): ReactNode {
  return (
    <p className="label kicker">
      {recipe.recipeFields?.course}
      {recipe.status !== 'publish' && <mark>{recipe.status}</mark>}
    </p>
  );
}

export function Cards({ recipes }: { recipes: CardFragment[] }): ReactNode {
  return (
    <ul className="cards">
      {recipes.map((recipe) => {
        const { minutes, difficulty } = recipe.recipeFields ?? {};
        return (
          <li key={recipe.slug}>
            <Link href={`/recipes/${encodeURIComponent(recipe.slug)}`}>
              <Plate recipe={recipe} />
              <Kicker recipe={recipe} />
              <h3>{recipe.title}</h3>
              <p>{recipe.excerpt}</p>
              <small>{[minutes && `${minutes} min`, difficulty].filter(Boolean).join(' · ')}</small>
            </Link>
          </li>
        );
      })}
    </ul>
  );
}
