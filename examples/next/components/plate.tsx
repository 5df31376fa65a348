import { createHash } from 'node:crypto';
import type { ReactNode } from 'react';
import type { CardFragment } from '@/lib/generated';

const GOLDEN_ANGLE = 137.5;
const LEAF = 'M-13 0Q0-12 13 0Q0 12-13 0';
const PIECES = [
  'M-10 0a10 10 0 1 0 20 0a10 10 0 1 0-20 0',
  'M-15-5a15 15 0 0 0 30 0z',
  'M-7-7h14v14h-14z',
  'M-13-2q13-9 26 0v5q-13-7-26 0z',
];

/** A dish seen from above, in the recipe's `colors`. Its slug decides where the garnish falls. */
export function Plate({ recipe }: { recipe: CardFragment }): ReactNode {
  const [cloth = '#e6dccb', dish = '#d9a441', piece = '#fff4dc', leaf = '#4c7a3d'] =
    recipe.recipeFields?.colors ?? [];
  const seed = createHash('sha256').update(recipe.slug).digest();
  const garnish = [...seed.subarray(0, 22)].map((byte, index) => {
    const isLeaf = index % 2 === 1;
    const distance = 14 * Math.sqrt(index + 0.4);
    const size = (isLeaf ? 0.5 : 0.75) + (byte % 8) / 22;
    return {
      d: isLeaf ? LEAF : PIECES[seed.readUInt8(31) % PIECES.length],
      fill: isLeaf ? leaf : piece,
      transform: `rotate(${index * GOLDEN_ANGLE + (byte % 18)}) translate(${distance}) rotate(${byte}) scale(${size})`,
    };
  });

  return (
    <svg className="plate" viewBox="-200 -150 400 300" aria-hidden="true">
      <rect x="-200" y="-150" width="400" height="300" fill={cloth} />
      <path
        d="M-300-96h600M-300-80h600M-300 80h600M-300 96h600"
        stroke="#fff"
        strokeOpacity=".35"
        strokeWidth="6"
        transform={`rotate(${(seed.readUInt8(30) % 60) - 30})`}
      />
      <circle cx="6" cy="9" r="120" opacity=".12" />
      <circle r="120" fill="#fffdf8" />
      <circle r="111" fill="none" stroke={cloth} strokeWidth="2" />
      <circle r="94" fill="#f1ebdf" />
      <g className="dish">
        <circle r="86" fill={dish} />
        <path d="M-74-18A76 76 0 0 1-18-74" fill="none" stroke="#fff" strokeOpacity=".25" strokeWidth="5" />
        {garnish.map((shape) => (
          <path key={shape.transform} {...shape} stroke={shape.fill} strokeWidth="2" />
        ))}
      </g>
    </svg>
  );
}
