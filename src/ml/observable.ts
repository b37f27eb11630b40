import { badArgument } from "../core/mod.ts";

/** Something that wants to hear of changes. */
export interface Observer {
  /** Called after each change. */
  update(): void;
}

/** The change notification of `Data` and `ParamsReg`. */
export class Observable {
  readonly #observers: Set<Observer> = new Set();
  #revision: number = 0;

  /** How many changes have been announced. Models watch this, so that the data does not keep them alive. */
  get revision(): number {
    return this.#revision;
  }

  /** Calls `observer.update()` after every later change. */
  addObserver(observer: Observer): void {
    if (typeof observer?.update !== "function") {
      throw badArgument("Observable.addObserver", "observer", "an object with an update method", observer);
    }
    this.#observers.add(observer);
  }

  /** Undoes {@linkcode Observable.addObserver}. */
  removeObserver(observer: Observer): void {
    this.#observers.delete(observer);
  }

  /** Announces a change. Call it after writing into an array in place. */
  notifyUpdate(): void {
    this.#revision++;
    for (const observer of [...this.#observers]) observer.update();
  }
}
