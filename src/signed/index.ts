export { createSigner, type Signer, type SignOptions } from './signer.js'
