/** `useState` makes one shop for each request, and one in the browser. */
export const useShop = () => useState('shop', createShop).value
