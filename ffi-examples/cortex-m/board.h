// What main.c needs from its surroundings: board.c on a Cortex-M, host.c on the build machine.

#ifndef BOARD_H
#define BOARD_H

#include <stdint.h>

void board_print(const char *text);

// The most bytes of stack that were in use at once since reset.
uint32_t board_stack_peak(void);

#endif
