import { startApplication } from './support/angular.js'
import * as adapter from '@frond/angular'
import { describeConformance, describeMistakes } from '../../core/conformance/index.js'
import { components } from './support/components.js'

const { mount, act, inService } = startApplication()

describeConformance({ mount: (name, props, container) => mount(components[name], props, container), act })
describeMistakes(adapter, (use) => inService<any>(use)[0](), 'inject')
