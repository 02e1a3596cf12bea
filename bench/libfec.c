/* Times libfec's RS(255,223) over 0x11d with first root 0.
 *
 *   libfec encode|decode INPUT EXPECTED
 *
 * Both files are whole codewords. Encoding uses only the messages of INPUT. It prints the milliseconds
 * that one pass takes, and fails if the result is not EXPECTED. */
#include <fec.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { N = 255, K = 223, CAPACITY = 1 << 21 };
static unsigned char blocks[CAPACITY], expected[CAPACITY];

static size_t load(const char *path, unsigned char *into) {
  FILE *file = fopen(path, "rb");
  if (!file) exit(2);
  size_t length = fread(into, 1, CAPACITY, file);
  fclose(file);
  return length;
}

static double milliseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1e3 + now.tv_nsec / 1e6;
}

int main(int argc, char **argv) {
  if (argc != 4) return 2;
  int encoding = strcmp(argv[1], "encode") == 0;
  size_t length = load(argv[2], blocks);
  if (load(argv[3], expected) != length) return 2;
  for (size_t at = 0; encoding && at < length; at += N) memset(blocks + at + K, 0, N - K);
  void *code = init_rs_char(8, 0x11d, 0, 1, N - K, 0);

  double start = milliseconds();
  for (size_t at = 0; at < length; at += N) {
    if (encoding) encode_rs_char(code, blocks + at, blocks + at + K);
    else decode_rs_char(code, blocks + at, NULL, 0);
  }
  printf("%f\n", milliseconds() - start);
  return memcmp(blocks, expected, length) != 0;
}
