// Reads and parses each file, and prints totals by which the work can be checked.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import matter from 'gray-matter';

const folder = join(process.argv[2], 'posts');
const totals = { files: 0, views: 0 };
for (const name of readdirSync(folder)) {
  // Without options, gray-matter also keeps every file in a cache, which would slow the loop.
  const { data } = matter(readFileSync(join(folder, name), 'utf8'), {});
  totals.files++;
  totals.views += data.views;
}
console.log(JSON.stringify(totals));
