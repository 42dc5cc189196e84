// Start-up and output for any Cortex-M, with no C library and so no heap.

#include "board.h"

enum { SEMIHOST_WRITE = 0x04, SEMIHOST_EXIT = 0x18, EXIT_SUCCESS = 0x20026, EXIT_FAILURE = 0x20023 };
static const uint32_t PAINT = 0xC5C5C5C5;

// From firmware.ld.
extern uint32_t stack_bottom[], stack_top[], data_image[], data_start[], data_end[], bss_end[];

int main(void);

static void semihost(uint32_t operation, uintptr_t argument) {
    register uint32_t r0 __asm__("r0") = operation;
    register uintptr_t r1 __asm__("r1") = argument;
    __asm__ volatile("bkpt 0xAB" : "+r"(r0) : "r"(r1) : "memory");
}

void board_print(const char *text) { semihost(SEMIHOST_WRITE, (uintptr_t)text); }

uint32_t board_stack_peak(void) {
    const volatile uint32_t *word = stack_bottom;
    while (*word == PAINT) word++;
    return (uintptr_t)stack_top - (uintptr_t)word;
}

void reset(void) {
    uint32_t *stack_pointer;
    __asm__ volatile("mov %0, sp" : "=r"(stack_pointer));
    for (volatile uint32_t *word = stack_bottom; word < stack_pointer; word++) *word = PAINT;

    const uint32_t *image = data_image;
    for (volatile uint32_t *word = data_start; word < bss_end; word++) *word = word < data_end ? *image++ : 0;
    semihost(SEMIHOST_EXIT, main() == 0 ? EXIT_SUCCESS : EXIT_FAILURE);
}

static void fault(void) {
    board_print("fault\n");
    semihost(SEMIHOST_EXIT, EXIT_FAILURE);
}

__attribute__((section(".vectors"), used)) static const struct {
    uint32_t *stack;
    void (*handlers[3])(void);
} vectors = {stack_top, {reset, fault, fault}};
