/** Numbers the values of a column, so that segments can hold small codes. It only grows. */
export class Dictionary<Value> {
  readonly values: Value[] = [];
  readonly #codes = new Map<Value, number>();

  codeOf(value: Value): number {
    let code = this.#codes.get(value);
    if (code === undefined) {
      code = this.values.push(value) - 1;
      this.#codes.set(value, code);
    }
    return code;
  }

  /** -1 for a value that has no code. */
  find(value: Value): number {
    return this.#codes.get(value) ?? -1;
  }

  /** 1 at the code of each wanted value, and 0 elsewhere. */
  maskOf(wanted: readonly Value[]): Uint8Array {
    const mask = new Uint8Array(this.values.length);
    for (const value of wanted) {
      const code = this.#codes.get(value);
      if (code !== undefined) mask[code] = 1;
    }
    return mask;
  }
}
