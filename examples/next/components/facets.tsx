import Link from 'next/link';
import type { ReactNode } from 'react';
import { FACETS, type Filter, linkTo } from '@/lib/filter';
import type { Facet } from '@/lib/recipes';

/** Plain links, so a filter has a URL and needs no script. */
export function Facets({ facets, filter }: { facets: Facet[]; filter: Filter }): ReactNode {
  return (
    <nav className="facets" aria-label="Filters">
      {facets.map(({ key, choices }) => (
        <section key={key} aria-label={FACETS[key]}>
          <h2 className="label">{FACETS[key]}</h2>
          {choices.map(({ value, count }) => {
            const isChosen = filter[key] === value;
            const href = linkTo({ ...filter, [key]: isChosen ? undefined : value });
            const text = (
              <>
                {value} <small>{count}</small>
              </>
            );
            return count > 0 || isChosen ? (
              <Link key={value} className="choice" href={href} aria-current={isChosen} scroll={false}>
                {text}
              </Link>
            ) : (
              <span key={value} className="choice">
                {text}
              </span>
            );
          })}
        </section>
      ))}
    </nav>
  );
}
