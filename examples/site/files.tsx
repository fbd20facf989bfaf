/** @jsxImportSource hono/jsx */
import { defineHandlers, requireSignature, signerFor } from 'uri-for-route/hono'
import { createSigner } from 'uri-for-route/signed'
import { findFile } from './library.js'
import { routes } from './routes.js'

// A real site keeps its secret, so that links outlive a restart.
const signer = createSigner(routes, { secrets: [crypto.randomUUID()] })

export const files = defineHandlers(routes)
  .handle('files', async (c, { params, pathForRoute }) => {
    const [path] = params.splat
    const entry = findFile(path)
    if (entry === undefined) return c.notFound()
    const linkTo = (segments: string[]): string => pathForRoute('files', { splat: [segments] })
    return c.render(
      <>
        <h1>{path.at(-1) ?? 'Files'}</h1>
        {typeof entry === 'string' ? (
          <>
            <pre>{entry}</pre>
            <p>
              <a href={await signerFor(c, signer).sign('download', [path], {}, { expiresIn: 600 })}>
                A signed link, good for ten minutes
              </a>
            </p>
          </>
        ) : (
          <ul>
            {Object.keys(entry).map((name) => (
              <li key={name}>
                <a href={linkTo([...path, name])}>{name}</a>
              </li>
            ))}
          </ul>
        )}
        {path.length > 0 && <a href={linkTo(path.slice(0, -1))}>Up</a>}
      </>,
    )
  })
  .handle('download', [requireSignature(signer)], (c, { params }) => {
    const entry = findFile(params.splat[0])
    return typeof entry === 'string' ? c.text(entry) : c.notFound()
  })
