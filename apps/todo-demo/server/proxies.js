// Behind a reverse proxy, every socket comes from the proxy's address. The client's is in X-Forwarded-For.
import { BlockList, isIPv6 } from 'node:net'

const familyOf = (/** @type {string} */ address) => (isIPv6(address) ? 'ipv6' : 'ipv4')

/** @param {string[]} entries Addresses, or ranges such as 10.0.0.0/8. */
export function readProxies(entries) {
  const proxies = new BlockList()
  for (const entry of entries) {
    const [, address = entry, bits] = /^(.+)\/(\d+)$/.exec(entry) ?? []
    try {
      if (bits) proxies.addSubnet(address, Number(bits), familyOf(address))
      else proxies.addAddress(address, familyOf(address))
    } catch (cause) {
      const remedy = 'List addresses or ranges such as 127.0.0.1 or 10.0.0.0/8, or unset it.'
      throw new Error(`TRUSTED_PROXIES has "${entry}". ${remedy}`, { cause })
    }
  }
  return proxies
}

/**
 * Each proxy appends the address that it heard from. Whatever stands before the last stranger is that stranger's claim.
 * @param {import('node:http').IncomingMessage} request
 * @param {BlockList} proxies
 */
export function clientAddress({ headers, socket }, proxies) {
  const forwarded = String(headers['x-forwarded-for'] ?? '').match(/[^\s,]+/g) ?? []
  let address = socket.remoteAddress
  while (address && forwarded.length > 0 && proxies.check(address, familyOf(address)))
    address = forwarded.pop()
  return address
}
