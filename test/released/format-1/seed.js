// What people typed and WordPress stored, and the writes that the release is then asked to make.
const post = (frontmatter, body = 'Bread.') => `---\n${frontmatter}\n---\n${body}\n`;

// "plumless" and "buckeroo" have the same CRC-32.
export const files = {
  '_users/sam.md': post('name: Sam Lee\nfirst_name: Sam\nemail: sam@example.com\ncity: Leeds', 'Bakes.'),
  'posts/plumless.md': post(
    'title: Plumless\ndate: 2020-01-01\nauthor: plumless\ntags: [plumless]\ncategories: [plumless]\nrank: 10',
  ),
  'posts/buckeroo.md': post(
    'title: buckeroo\ndate: 2020-01-01\nauthor: buckeroo\ntags: [buckeroo]\ncategories: [buckeroo, News]\nrank: 9',
  ),
  'posts/first.md': post('title: Twin\nslug: twin\ndate: 2020-03-01\nmodified: 2022-01-01\nrank: 9'),
  'posts/second.md': post('title: Twin\nslug: twin\ndate: 2020-04-01'),
  'posts/café.md':
    '+++\ntitle = "Éclair and bread"\ndate = 2020-05-01T10:00:00Z\ntags = ["Thé vert"]\n+++\nBread.\n',
  'pages/cake.md': '{ "title": "About cake", "date": "2021-06-01" }\nBread.\n',
  'pages/bare.md': '# Bare\n\nBread.\n',
  '_posts/2019-07-08-salad.md': post('title: Salad\nstatus: live\nauthor: Nora Ng'),
  '_drafts/idea.md': post('title: Idea'),
  'recipes/soups/miso/index.md': post('title: Miso\ndate: 2020-07-01\ncustom_fields:\n  rank: 2.5'),
  'recipes/cake.md': post(`title: Cake
date: 2020-06-01 10:00:00
author: sam
prep_time: 1 hour
_cost: 4.5
_secret: kept
supplier: Mill
vegan: yes
tested_on: 2020-05-30
served_at: 2020-06-01 16:30
difficulty: Easy
oven: very hot
source_url: https://example.com/cake
video: { title: Watch, url: /watch, target: _blank }
photo: { url: /cake.jpg, alt: A cake }
goes_with: [miso]
cook: sam
nutrition: { calories: 400 }
steps: [{ text: Mix }, { text: Bake }]`),
  'notes/cards.md': post(
    "title: It's a \\ card\ndate: 2020-08-01\nauthor: sam\nexcerpt: Short.\ntags: [Paper]\nfeatured_image: { url: /card.png, alt: A card }\ncustom_fields:\n  file: card.pdf",
  ),
  'notes/deep/unsent.md': post('title: Unsent\nstatus: draft\ndate: 2020-09-01'),
};

/** Its Markdown is removed once it has a manifest. */
export const manifestOnly = 'notes';

const row = (id, type, slug, title, month, status = 'publish', parent = 0) =>
  `(${id}, 1, '${type}', '${slug}', '${title}', '${status}', ${parent}, 'Bread.', '', ${Array(4).fill(`'2020-${month}-01 00:00:00'`)})`;

export const rows = `
insert into wp_posts (ID, post_author, post_type, post_name, post_title, post_status, post_parent, post_content,
  post_excerpt, post_date, post_date_gmt, post_modified, post_modified_gmt) values ${[
    row(1, 'post', 'trip', 'Trip for bread', '01'),
    row(2, 'post', 'plumless', 'Behind a file', '02'),
    row(3, 'post', 'th%c3%a9', 'Thé', '02'),
    row(4, 'page', 'team', 'Team', '03'),
    row(5, 'page', 'jobs', 'jobs', '08', 'publish', 4),
    row(6, 'product', 'kettle', 'Kettle', '09'),
    row(7, 'post', 'later', 'Later', '10', 'draft'),
    row(8, 'attachment', 'map', 'Map', '01', 'inherit', 1),
  ]};
insert into wp_postmeta (post_id, meta_key, meta_value) values
  (1, '_thumbnail_id', '8'), (8, '_wp_attached_file', '2020/01/map.png'), (1, '_yoast_wpseo_title', 'A trip'),
  (1, 'nights', '3'), (1, 'stops', '1'), (1, 'stops_0_town', 'York'), (6, '_price', '19.90'), (6, '_sku', 'K-1'),
  (3, 'object', 'O:8:"stdClass":1:{s:1:"a";i:1;}');
insert into wp_users (ID, user_nicename, user_email, display_name) values
  (1, 'ada', 'ada@example.com', 'Ada'), (2, 'bo', 'bo@example.com', 'Bo');
insert into wp_terms values (1, 'News', 'news'), (2, 'Travel', 'travel'), (3, 'Rail', 'rail'), (4, 'Sea', 'sea');
insert into wp_term_taxonomy values (501, 1, 'category', 0), (502, 2, 'category', 1), (503, 3, 'post_tag', 0), (504, 4, 'post_tag', 0);
insert into wp_term_relationships values (1, 501), (3, 502), (1, 503), (3, 504);`;

const values = [
  'Crème "brûlée" 🍮',
  8,
  1.5,
  true,
  false,
  '',
  '007',
  'a: b\nc',
  'a:1:{i:0;i:1;}',
  ['x', 2],
  { é: { list: [1, true] } },
];
const posts = ['cake', 'café', 'bare', 'cards', 'trip'];

/** Each is [mutation, slug, key, value]. */
export const writes = [
  ...posts.flatMap((slug) => values.map((value) => ['addPostMeta', slug, 'mixed', value])),
  ...posts.flatMap((slug) => ['Red', 'Blue'].map((value) => ['addPostMeta', slug, 'color', value])),
  ...['sam', 'nora-ng', 'ada'].flatMap((slug) =>
    ['Tea', { cups: [1, 2] }].map((value) => ['addUserMeta', slug, 'likes', value]),
  ),
  ['updatePostMeta', 'cake', 'extra', { any: ['thing', null] }],
  ['addPostMeta', 'trip', 'mixed', [null, -1]],
  ['updatePostMeta', 'miso', 'rank', 3.5],
  ['updatePostMeta', 'trip', 'rank', 9],
  ['updatePostMeta', 'team', 'rank', 20.5],
  ['updatePostMeta', 'kettle', 'servings', 6],
];

const orders = [
  [{ field: 'DATE', order: 'ASC' }],
  [{ field: 'MODIFIED' }],
  [{ field: 'TITLE', order: 'ASC' }],
  [{ field: 'SLUG' }],
  [{ field: 'META', metaKey: 'rank', order: 'ASC' }],
  [{ field: 'META', metaKey: 'rank', metaType: 'DECIMAL' }, { field: 'TITLE' }],
];

/** The lists whose cursors are kept. */
export const lists = [
  {},
  { search: 'bread', orderby: [{ field: 'RELEVANCE' }] },
  ...orders.map((orderby) => ({ orderby })),
].map((where) => ({ postType: ['any'], ...where }));
