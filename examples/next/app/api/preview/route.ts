import { draftMode } from 'next/headers';
import { redirect } from 'next/navigation';
import { isSameSecret } from '@/lib/same-secret';
import { setting } from '@/lib/settings';

/** `?secret=` turns preview on for this browser, and `&slug=` goes straight to a recipe. */
export async function GET(request: Request): Promise<Response> {
  const { searchParams } = new URL(request.url);
  if (!isSameSecret(searchParams.get('secret'), setting('PREVIEW_SECRET')))
    return new Response('The preview secret is wrong.', { status: 401 });

  (await draftMode()).enable();
  const slug = searchParams.get('slug');
  redirect(slug ? `/recipes/${encodeURIComponent(slug)}` : '/');
}
