export const PAGE = 20;
export const LISTED_KEYS = /** @type {const} */ (['price', 'color', 'rating']);
export const FILTERED_COLOR = 'blue';

/** Steps of the golden ratio spread the bounds evenly, and do not come back to one. */
export const BOUND = { mark: '"BOUND"', format: '%.6f', highest: 900, step: (Math.sqrt(5) - 1) / 2 };
/** Each body names its post's number. There are too many of these searches for their results to be kept. */
export const WORDS = { ...BOUND, format: '"%.0f. notes"', highest: 9000 };

const META = LISTED_KEYS.map((key) => `${key}: meta(key: "${key}", single: true)`).join(' ');
const FIELDS = `id title slug date ${META}`;
const NODES = `nodes { ${FIELDS} }`;

export const LIST = `query List { posts(first: ${PAGE}) { ${NODES} } }`;

export const FILTER = `query Filter($bound: JSON) {
  posts(first: ${PAGE}, where: {
    metaQuery: { metaArray: [
      { key: "price", compare: GREATER_THAN_OR_EQUAL_TO, value: $bound }
      { key: "color", value: "${FILTERED_COLOR}" }
    ] }
    orderby: [{ field: META, metaKey: "views", order: DESC }]
  }) { ${NODES} }
}`;

export const BY_SLUG = `query BySlug($slug: ID!) { post(id: $slug, idType: SLUG) { ${FIELDS} } }`;

export const SEARCH = `query Search($words: String) { posts(first: ${PAGE}, where: { search: $words }) { ${NODES} } }`;

export const LIST_BODY = JSON.stringify({ query: LIST });
export const FILTER_BODY = JSON.stringify({ query: FILTER, variables: { bound: JSON.parse(BOUND.mark) } });

export const REST_LIST = `/wp-json/wp/v2/posts?per_page=${PAGE}&_fields=id,title,slug,date,meta`;
