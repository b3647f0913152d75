/* Counts the set bits of each argument. */
#include <stdio.h>
#include <stdlib.h>

static int ones(unsigned long bits) {
    int count = 0;
    for (; bits != 0UL; bits &= bits - 1)
        ++count; // one bit goes each time
    return count;
}

int main(int argc, char **argv) {
    while (*++argv)
        printf("%s\t%.1f%c", *argv, ones(strtoul(*argv, NULL, 0x0)) * 1e0, '\n');
    return argc < 2;
}
