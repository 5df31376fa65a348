import { describeWithDatabases } from '../../support/database.ts';
import { seedDatabase } from '../../support/seed-database.ts';
import { describeFilters } from '../suite/filters.ts';
import { describePaging } from '../suite/paging.ts';
import { describeWrites } from '../suite/writes.ts';

describeWithDatabases('the database source', (server) => {
  const seed = (posts, options) => seedDatabase(server(), posts, options);
  describeFilters(seed);
  describePaging(seed);
  describeWrites(seed);
});
