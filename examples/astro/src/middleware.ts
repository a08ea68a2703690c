import { defineMiddleware } from 'astro:middleware'
import { requestShop } from './lib/request-shop'
import { createShop } from './lib/shop'

export const onRequest = defineMiddleware((_context, next) => requestShop.run(createShop(), next))
