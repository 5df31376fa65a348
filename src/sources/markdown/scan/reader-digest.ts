/** Of the code that turns bytes into a document, so that no scan outlives it. A test says when to change it. */
export const READER_DIGEST = '161f6f77ac9bbad6';
