import { runFeatures } from './features.js'

runFeatures().then((line) => console.log(line))
