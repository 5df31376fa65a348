/** Of the code that turns bytes into a document, so that no scan outlives it. A test says when to change it. */
export const READER_DIGEST = '71733e4f7fd51a6f';
