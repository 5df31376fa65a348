// Another team's subgraph. All that it knows of a post is its ID.
import { readFileSync } from 'node:fs';
import { buildSubgraphSchema } from '@apollo/subgraph';
import { renderGraphiQL } from '@graphql-yoga/render-graphiql';
import { parse } from 'graphql';
import { createYoga } from 'graphql-yoga';

const read = (name) => readFileSync(new URL(name, import.meta.url), 'utf8');
const REVIEWS = JSON.parse(read('sample-reviews.json'));

const reviewsOf = (post) => REVIEWS.filter(({ postId }) => postId === post.id);

const resolvers = {
  Query: { reviews: (_, { minStars }) => REVIEWS.filter(({ stars }) => stars >= minStars) },
  // The router asks postmeta for the rest.
  Review: { post: ({ postId }) => ({ id: postId }) },
  Post: {
    reviews: reviewsOf,
    averageStars(post) {
      const reviews = reviewsOf(post);
      return reviews.length > 0 ? reviews.reduce((sum, { stars }) => sum + stars, 0) / reviews.length : null;
    },
  },
};

export function createReviews() {
  const schema = buildSubgraphSchema({ typeDefs: parse(read('reviews.graphql')), resolvers });
  return createYoga({ schema, renderGraphiQL, cors: false, landingPage: false });
}
