// Solves the project in steps from the main loop, in a static workspace.

#include "board.h"
#include "project.h"

#ifndef POPULATION
#define POPULATION 5
#endif
#ifndef WORKSPACE_BYTES
#define WORKSPACE_BYTES 8192
#endif
#ifndef ALGORITHM
#define ALGORITHM MRCPSP_ALGORITHM_GUIDED
#endif
enum { SEED = 1, SCHEDULES = 5000, SCHEDULES_PER_STEP = 10 };

// Less than MRCPSP_WORKSPACE_BOUND, which must hold for any problem with these counts.
static uint64_t workspace[WORKSPACE_BYTES / 8];
static uint32_t modes[ACTIVITIES], starts[ACTIVITIES];
static mrcpsp_settings settings;
static mrcpsp_progress progress = {.size = sizeof progress};
static mrcpsp_message message;

static void print_line(const char *label, const uint32_t *numbers, uint32_t count) {
    board_print(label);
    for (uint32_t index = 0; index < count; index++) {
        char text[sizeof " 4294967295"], *first = text + sizeof text;
        *--first = '\0';
        uint32_t rest = numbers[index];
        do *--first = (char)('0' + rest % 10);
        while (rest /= 10);
        *--first = ' ';
        board_print(first);
    }
    board_print("\n");
}

static void print_number(const char *label, uint32_t number) { print_line(label, &number, 1); }

static int fail(void) {
    print_line(message.text, 0, 0);
    return 1;
}

int main(void) {
    mrcpsp_settings_defaults(&settings, sizeof settings);
    settings.algorithm = ALGORITHM;
    settings.seed = SEED;
    settings.schedules = SCHEDULES;
    settings.population = POPULATION;

    mrcpsp_solver *solver;
    if (mrcpsp_solver_init(workspace, sizeof workspace, &problem, &settings, &solver, &message))
        return fail();
    while (!progress.finished) {
        if (mrcpsp_solver_step(solver, SCHEDULES_PER_STEP, &progress, &message)) return fail();
        // The firmware's other work goes here.
    }
    if (mrcpsp_solver_best(solver, modes, starts, ACTIVITIES, &message)) return fail();

    uint64_t needed;
    if (mrcpsp_workspace_size(&problem, &settings, &needed, &message)) return fail();
    print_line("modes", modes, ACTIVITIES);
    print_line("starts", starts, ACTIVITIES);
    print_number("makespan", progress.makespan);
    print_number("workspace", (uint32_t)needed);
    print_number("bound", MRCPSP_WORKSPACE_BOUND(ACTIVITIES, MODES, RESOURCES, LINKS, 0, POPULATION));
    print_number("stack", board_stack_peak());
    return 0;
}
