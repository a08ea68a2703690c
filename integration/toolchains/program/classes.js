// The toolchain compiles these classes as it does an app's.
import { effect, isProxy, proxy, setProxied, snapshot } from '@frond/core'

export function classWithFields() {
  class Counter {
    count = 0
    get double() {
      return this.count * 2
    }
    add() {
      this.count++
    }
  }
  class Tally extends Counter {
    label = 'tally'
  }
  const state = proxy({ tally: new Tally() })
  const seen = []
  effect(() => void seen.push(state.tally.double))
  state.tally.add()
  const { tally } = snapshot(state)
  return { seen, tally, double: tally.double, isInstance: tally instanceof Tally }
}

function defineVault() {
  return class Vault {
    #coins = 1
    get coins() {
      return this.#coins
    }
    set coins(coins) {
      this.#coins = coins
    }
    count() {
      return this.#doubled() / 2
    }
    #doubled() {
      return this.#coins * 2
    }
  }
}

/** Whether an instance with private members can be a store depends on the compiler. No use may fail unexplained. */
export function privateMembers() {
  const Vault = defineVault()
  const state = proxy({ vault: new Vault() })
  const uses = {
    getter: () => state.vault.coins,
    method: () => state.vault.count(),
    setter: () => (state.vault.coins = 1),
    snapshotGetter: () => snapshot(state).vault.coins,
  }
  return Object.entries(uses).flatMap(([name, use]) => {
    try {
      return use() === 1 ? [] : `${name}: a wrong value`
    } catch (error) {
      return error.message.includes(`setProxied(${Vault.name}, false)`) ? [] : `${name}: ${error.message}`
    }
  })
}

export function privateMembersOfAValue() {
  const Vault = defineVault()
  setProxied(Vault, false)
  const state = proxy({ vault: new Vault() })
  state.vault.coins = 5
  return { isStore: isProxy(state.vault), coins: snapshot(state).vault.count() }
}
