// Zod 4's own entry points, `zod/mini` too, load sixty locales, and take four times as long to start as this one.
export * as z from 'zod/v3';
