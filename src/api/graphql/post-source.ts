import type { EnumRef } from '@pothos/core';
import type { SourceKind } from '../../model/post.ts';
import type { Builder, SchemaTypes } from './builder.ts';

export type SourceEnum = EnumRef<SchemaTypes, SourceKind>;

export function addPostSource(builder: Builder): SourceEnum {
  return builder.enumType('PostSource', { values: ['FILE', 'DATABASE'] as const });
}
