/** Of the code that turns bytes into a document, so that no scan outlives it. A test says when to change it. */
export const READER_DIGEST = 'daec62a5df844f91';
