/** Set by `npm run test:matrix`, which adds the older compilers, the oldest Honos and every `*.slow.test.ts`. */
export const matrix = process.env.MATRIX === '1'
