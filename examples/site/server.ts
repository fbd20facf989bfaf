import { listen } from '../listen.js'
import { app } from './app.js'

listen(() => app)
