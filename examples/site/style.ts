export const style = `
body { font: 1rem/1.5 system-ui, sans-serif; max-width: 46rem; margin: 2rem auto; padding: 0 1rem; color: #222 }
nav, .actions { display: flex; flex-wrap: wrap; gap: 1rem }
nav { padding-bottom: 0.5rem; border-bottom: 1px solid #ccc }
a { color: #0b57d0 }
a[aria-current] { color: inherit; font-weight: bold; text-decoration: none }
label { display: block; margin-bottom: 0.5rem }
`
