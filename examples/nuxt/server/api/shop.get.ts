export default defineEventHandler(async (event) => ({
  user: getCookie(event, 'user') ?? 'guest',
  shelf: await findShelf(getQuery(event).shelf),
}))
