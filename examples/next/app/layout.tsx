import type { Metadata } from 'next';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { PreviewBar } from '@/components/preview-bar';
import './base.css';
import './list.css';
import './recipe.css';

export const metadata: Metadata = {
  title: { default: 'The Small Table', template: '%s · The Small Table' },
  description: 'A sample recipe site: Markdown files, served by postmeta.',
};

export default function Layout({ children }: { children: ReactNode }): ReactNode {
  return (
    <html lang="en">
      <body>
        <PreviewBar />
        <header className="masthead">
          <Link href="/">The Small Table</Link>
          <span className="label">A postmeta example</span>
        </header>
        <main>{children}</main>
        <footer>Sample recipes. Each is a Markdown file: edit one, and reload.</footer>
      </body>
    </html>
  );
}
