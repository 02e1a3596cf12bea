// A linear map of 32-bit words, by four tables: encoding a short code is one, and so is its syndrome.
import { INPUT, ROWS } from './layout';

/** Maps the `count` words of the input in place. The four tables of 256 words are at ROWS. */
export function mapWords(count: u32): void {
  for (let at: usize = 0; at < 4 * count; at += 4) {
    const low =
      load<u32>(4 * <u32>load<u8>(at, INPUT), ROWS) ^ load<u32>(4 * <u32>load<u8>(at, INPUT + 1), ROWS + 1024);
    const high =
      load<u32>(4 * <u32>load<u8>(at, INPUT + 2), ROWS + 2048) ^
      load<u32>(4 * <u32>load<u8>(at, INPUT + 3), ROWS + 3072);
    store<u32>(at, low ^ high, INPUT);
  }
}
