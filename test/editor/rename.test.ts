import { test } from 'vitest'
import { checkRenames } from './rename-property.js'
import { TestEditor } from './support.js'

const editor = TestEditor.on({ 'package.json': '{}' })

test('a rename changes nothing but the route', async () => checkRenames(await editor.start(), 32, 3))
