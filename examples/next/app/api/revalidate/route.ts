import { createHmac } from 'node:crypto';
import { revalidateTag } from 'next/cache';
import { isSameSecret } from '@/lib/same-secret';
import { setting } from '@/lib/settings';

/** postmeta's webhook. */
export async function POST(request: Request): Promise<Response> {
  const body = await request.text();
  const signature = createHmac('sha256', setting('POSTMETA_WEBHOOK_SECRET')).update(body).digest('hex');
  if (!isSameSecret(request.headers.get('x-postmeta-signature'), `sha256=${signature}`))
    return new Response('The signature is wrong.', { status: 401 });

  const { tags }: { tags: string[] } = JSON.parse(body);
  // With no time to be stale, the very next visitor sees the change.
  for (const tag of tags) revalidateTag(tag, { expire: 0 });
  return new Response(null, { status: 204 });
}
