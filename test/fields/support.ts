import { join } from 'node:path';
import { markdown, openSite, tempFolder } from '../support/site.ts';

export const RECIPE_FIELDS = `recipeFields:
  postTypes: [recipes]
  fields:
    prep_time: { type: string, required: true, sanitize: text }
    servings: { type: integer, default: 4, min: 1 }
    ingredients: { type: string, list: true }
    difficulty: { type: enum, choices: [Easy, Medium, Hard] }
    goes_with: { type: post, list: true }
    _price: { type: number, name: price, public: true }
    supplier: { type: string, public: false }
    vegan: { type: boolean }
    tested_on: { type: date }
`;

export const declare = (yaml: string) => join(tempFolder({ 'fields.yaml': yaml }), 'fields.yaml');

/** A site whose files have these frontmatter fields, by path without the extension. */
export function openTyped(posts: object, yaml = RECIPE_FIELDS, options = {}) {
  const files = Object.entries(posts).map(([path, fields]) => [`${path}.md`, markdown(fields)]);
  return openSite(Object.fromEntries(files), { fields: declare(yaml), ...options });
}
