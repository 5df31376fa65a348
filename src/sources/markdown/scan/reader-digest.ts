/** Of the code that turns bytes into a document, so that no scan outlives it. A test says when to change it. */
export const READER_DIGEST = 'b6295b97bbbe11ce';
