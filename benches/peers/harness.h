/* Lexes the file once for each line of standard input, and prints the seconds and a checksum. */

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { IDENT, INT, FLOAT, STRING, CHAR, ERROR = 0xFFFF };

typedef struct { uint16_t kind; uint32_t start, end; } Row;

/* Two zero bytes follow the text. Gives the end of the rows written. */
static Row *collect(char *text, size_t length, Row *rows);

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec / 1e9;
}

int main(int count, char **arguments) {
    FILE *file = count == 2 ? fopen(arguments[1], "rb") : NULL;
    if (!file || fseek(file, 0, SEEK_END)) return 1;
    size_t length = ftell(file);
    char *text = calloc(length + 2, 1);
    Row *rows = calloc(length + 1, sizeof(Row));
    rewind(file);
    if (!text || !rows || fread(text, 1, length, file) != length) return 1;
    while (getchar() != EOF) {
        double start = now();
        Row *end = collect(text, length, rows);
        double seconds = now() - start;
        uint32_t sum = 0;
        for (Row *row = rows; row < end; row++) sum = ((sum * 31 + row->kind) * 31 + row->start) * 31 + row->end;
        printf("%.9f %u\n", seconds, sum);
        fflush(stdout);
    }
    return 0;
}
