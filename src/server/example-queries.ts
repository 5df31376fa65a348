/** GraphiQL's first tabs. They name no slug and no type, so they return data for any folder, with no token. */
export const EXAMPLE_QUERIES: readonly string[] = [
  `# Ctrl-Enter runs a tab. Ctrl-Space suggests.
#
# For drafts and keys that start with "_", add
# { "Authorization": "Bearer <token>" }
# under Headers.
query Latest {
  posts(first: 5, where: { postType: ["any"] }) {
    totalCount
    nodes {
      title
      postType
      slug
      date
      allMeta
    }
  }
}
`,
  `# Each post type, and the meta keys it uses.
query MetaKeys {
  postTypes {
    name
    count
    metaKeys {
      key
      count
    }
  }
}
`,
  `# WordPress's get_post_meta. Try a key from the
# MetaKeys tab. A key that a post lacks gives
# "" with single, and [] without.
query Meta($key: String! = "servings") {
  posts(first: 5, where: { postType: ["any"] }) {
    nodes {
      title
      hasMeta(key: $key)
      firstRow: meta(key: $key, single: true)
      everyRow: meta(key: $key)
    }
  }
}
`,
  `# content(format: RAW) gives the Markdown.
# For one post, ask for post(slug: "...").
query Content {
  posts(first: 1, where: { postType: ["any"] }) {
    nodes {
      title
      uri
      author { node { name } }
      categories { nodes { name } }
      tags { nodes { name } }
      excerpt
      content
    }
  }
}
`,
  `# Filters, orders and counts by a meta key.
# For the next page, put the endCursor under
# Variables: { "after": "..." }
query Paging($after: String) {
  posts(
    first: 3
    after: $after
    where: {
      postType: ["any"]
      metaQuery: {
        relation: OR
        metaArray: [
          { key: "servings", compare: NOT_EXISTS }
          {
            key: "servings"
            compare: BETWEEN
            value: [0, 100]
          }
        ]
      }
      orderby: { field: META, metaKey: "servings" }
    }
  ) {
    metaFacet(key: "servings") { value count }
    pageInfo {
      hasNextPage
      endCursor
    }
    nodes {
      id
      databaseId
      title
    }
  }
}
`,
];
