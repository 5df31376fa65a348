/** Of the code that turns bytes into a document, so that no scan outlives it. A test says when to change it. */
export const READER_DIGEST = 'e8e03d41d6d2a168';
