import 'server-only';
import type { TypedDocumentNode } from '@graphql-typed-document-node/core';
import { type GraphQLFormattedError, print } from 'graphql';
import { draftMode } from 'next/headers';
import { setting } from './settings';

/** Bounds how long a page stays old if a webhook is lost. */
const MOST_AGE_SECONDS = 3600;

/**
 * A visitor's answer is cached until the webhook names one of `tags`. A preview's is fetched with
 * the read token, and is never stored.
 */
export async function query<Data, Variables>(
  document: TypedDocumentNode<Data, Variables>,
  variables: NoInfer<Variables>,
  tags: string[],
): Promise<Data> {
  const { isEnabled: isPreview } = await draftMode();
  const response = await fetch(setting('POSTMETA_URL'), {
    method: 'POST',
    headers: {
      'content-type': 'application/json',
      ...(isPreview && { authorization: `Bearer ${setting('POSTMETA_READ_TOKEN')}` }),
    },
    body: JSON.stringify({ query: print(document), variables }),
    ...(isPreview ? { cache: 'no-store' } : { next: { tags, revalidate: MOST_AGE_SECONDS } }),
  });
  if (!response.ok) throw new Error(`postmeta answered with status ${response.status}.`);
  const { data, errors = [] }: { data: Data; errors?: GraphQLFormattedError[] } = await response.json();
  for (const { message, path } of errors) {
    // A mistyped value comes back as null. One recipe's typo should not take the list down.
    if (data && path?.includes('recipeFields')) console.warn(message);
    else throw new Error(message);
  }
  return data;
}
