// Yoga with its defaults, over an array that is already in order.
import { createServer } from 'node:http';
import { createSchema, createYoga } from 'graphql-yoga';
import { siteOf } from '../content/posts.js';
import { asFile } from '../workload/answers.js';

const [port, size] = process.argv.slice(2).map(Number);
const posts = siteOf(size).published.map((post) => ({ ...asFile(post), values: post.meta }));

const schema = createSchema({
  typeDefs: `
    scalar JSON
    type Post { id: ID! title: String slug: String date: String meta(key: String!, single: Boolean): JSON }
    type PostConnection { nodes: [Post!]! }
    type Query { posts(first: Int!): PostConnection }
  `,
  resolvers: {
    Query: { posts: (_, { first }) => ({ nodes: posts.slice(0, first) }) },
    Post: { meta: ({ values }, { key, single }) => (single ? values[key] : [values[key]]) },
  },
});

createServer(createYoga({ schema })).listen(port, '127.0.0.1');
