// A pass needs thousands of small typed arrays. A buffer for each would cost more than the sums.

const FIRST_CHUNK = 2 ** 10;
const LARGEST_CHUNK = 2 ** 22;

/** Hands out arrays of zeros that are kept, many to a buffer. */
export class Arena {
  private buffer = new ArrayBuffer(FIRST_CHUNK);
  private used = 0;

  integers(length: number): Int32Array {
    const start = this.reserve(8 * Math.ceil(length / 2));
    return new Int32Array(this.buffer, start, length);
  }

  numbers(length: number): Float64Array {
    const start = this.reserve(8 * length);
    return new Float64Array(this.buffer, start, length);
  }

  private reserve(bytes: number): number {
    if (this.used + bytes > this.buffer.byteLength) {
      const usual = Math.min(2 * this.buffer.byteLength, LARGEST_CHUNK);
      this.buffer = new ArrayBuffer(Math.max(bytes, usual));
      this.used = 0;
    }
    this.used += bytes;
    return this.used - bytes;
  }
}

/** One array of each kind, which is handed out again at each call with whatever it holds. */
export class Scratch {
  private whole = new Int32Array(0);
  private real = new Float64Array(0);

  integers(length: number): Int32Array {
    if (length > this.whole.length) this.whole = new Int32Array(2 * length);
    return this.whole.subarray(0, length);
  }

  numbers(length: number): Float64Array {
    if (length > this.real.length) this.real = new Float64Array(2 * length);
    return this.real.subarray(0, length);
  }
}
