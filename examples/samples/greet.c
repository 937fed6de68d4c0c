#include "greet.h"

/* Greets a café's guests,
   one by one. */
int greet(const char *names[], unsigned count) {
    for (unsigned i = 0; i < count; i++)
        printf("¡Hola, %s!\n", names[i]); // one a line
    return count >= 0x10u ? '+' : 1.5e3;
}
