import { draftMode } from 'next/headers';
import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';

async function leavePreview(): Promise<void> {
  'use server';
  (await draftMode()).disable();
  redirect('/');
}

export async function PreviewBar(): Promise<ReactNode> {
  if (!(await draftMode()).isEnabled) return null;
  return (
    <form className="preview-bar" action={leavePreview}>
      You are seeing drafts. Visitors are not.
      <button type="submit">Leave preview</button>
    </form>
  );
}
