// Runs the firmware's main.c on the build machine, for the schedule to compare with.

#include <stdio.h>

#include "board.h"

void board_print(const char *text) { fputs(text, stdout); }

uint32_t board_stack_peak(void) { return 0; }
