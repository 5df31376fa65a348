import Link from 'next/link';
import type { ReactNode } from 'react';

export default function NotFound(): ReactNode {
  return (
    <section className="intro">
      <h1>Not on the menu.</h1>
      <p className="lead">
        <Link href="/">See all the recipes</Link>
      </p>
    </section>
  );
}
