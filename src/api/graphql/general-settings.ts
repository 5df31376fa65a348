import { settingsOf } from '../../site/settings.ts';
import type { Builder } from './builder.ts';

export function addGeneralSettings(builder: Builder): void {
  builder.objectType('GeneralSettings', {
    fields: (t) => ({
      title: t.exposeString('title', { nullable: true }),
      description: t.exposeString('description', { nullable: true }),
      url: t.exposeString('url', { nullable: true }),
    }),
  });
  builder.queryField('generalSettings', (t) =>
    t.field({ type: 'GeneralSettings', resolve: (_root, _args, { context }) => settingsOf(context) }),
  );
}
