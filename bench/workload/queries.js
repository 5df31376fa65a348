export const PAGE = 20;
export const LISTED_KEYS = /** @type {const} */ (['price', 'color', 'rating']);
export const FILTERED_COLOR = 'blue';

/** Steps of the golden ratio spread the bounds evenly, and do not come back to one. */
export const BOUND = { mark: '"BOUND"', highest: 900, step: (Math.sqrt(5) - 1) / 2 };

const META = LISTED_KEYS.map((key) => `${key}: meta(key: "${key}", single: true)`).join(' ');
const NODES = `nodes { id title slug date ${META} }`;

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

export const LIST_BODY = JSON.stringify({ query: LIST });
export const FILTER_BODY = JSON.stringify({ query: FILTER, variables: { bound: JSON.parse(BOUND.mark) } });

export const REST_LIST = `/wp-json/wp/v2/posts?per_page=${PAGE}&_fields=id,title,slug,date,meta`;
