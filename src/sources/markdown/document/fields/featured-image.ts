import { isRawList, isRawObject, type RawValue } from '../frontmatter/raw-value.ts';
import type { Document } from '../types.ts';
import type { Fields } from './fields.ts';
import { readText, textInside } from './text.ts';

type Image = NonNullable<Document['featuredImage']>;

const IMAGE_KEYS = [
  'featured_image',
  'featuredimage',
  'featureimage',
  'image',
  'heroimage',
  'coverimage',
  'cover',
  'thumbnail',
  'images',
];

export function readFeaturedImage(fields: Fields): Image | null {
  const image = fields.find(IMAGE_KEYS, (field) => {
    const found = imageOf(field.value);
    if (found === undefined) return fields.ignore(field, 'a path, a URL or an object with a url');
    // `cover: hardback` is not a picture.
    if (!field.isStructural && !/[./]/.test(found.url)) return undefined;
    const altKey = `${field.key.toLowerCase().replace(/[_-]/g, '')}alt`;
    return { url: found.url, alt: found.alt ?? readText(fields, [altKey]) };
  });
  return image ?? null;
}

function imageOf(value: RawValue | undefined): Image | undefined {
  if (isRawList(value)) return imageOf(value[0]);
  if (typeof value === 'string' && value.trim() !== '') {
    // Obsidian links to a picture as `[[a.png]]`.
    return { url: value.trim().replace(/^!?\[\[([^|\]]+)[^\]]*\]\]$/, '$1'), alt: null };
  }
  if (!isRawObject(value)) return undefined;
  const url = textInside(value, ['url', 'src', 'path', 'sourceurl', 'image', 'file', 'feature']);
  return url === null ? undefined : { url, alt: textInside(value, ['alt', 'alttext']) };
}
