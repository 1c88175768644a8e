import { heap } from './heap.js';
import { nodeModule } from './modules.js';

/**
 * Declares that grm is the only program in this process or worker. The whole heap then counts towards the limit on
 * memory, and a collection is forced to tell live data from garbage. The library never calls this.
 */
export function ownProcess(): void {
  let collectGarbage: (() => void) | undefined;
  heap.collect = () => {
    if (collectGarbage === undefined) {
      nodeModule('node:v8').setFlagsFromString('--expose-gc');
      collectGarbage = nodeModule('node:vm').runInNewContext('gc') as () => void;
    }
    collectGarbage();
  };
}
