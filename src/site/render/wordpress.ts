import { sanitizeHtml } from './sanitize.ts';

export function renderWordPressContent(text: string, { unsafeHtml }: { unsafeHtml: boolean }): string {
  return unsafeHtml ? text : sanitizeHtml(text);
}
export function renderWordPressExcerpt(text: string, options: { unsafeHtml: boolean }): string {
  return renderWordPressContent(text, options);
}
export function summarizeWordPress(text: string, options: { unsafeHtml: boolean }): string {
  return renderWordPressContent(text, options);
}
export function renderWordPressTitle(text: string): string {
  return text;
}
