// Builds a small project from arrays, solves it in a static buffer and prints the schedule.

#include <inttypes.h>
#include <stdio.h>

#include <mrcpsp.h>

enum { SURVEY, PILES, DECK, RAMPS, ERECT, ACTIVITIES };
enum { CREW, MONEY, RESOURCES };
enum { MODES = 8, LINKS = 5, POPULATION = 16 };

static const char *const activity_names[ACTIVITIES] = {"survey", "piles", "deck", "ramps", "erect"};
static const char *const resource_names[RESOURCES] = {"crew", "money"};
static const uint32_t capacities[RESOURCES] = {6, 100};
static const uint32_t kinds[RESOURCES] = {MRCPSP_RESOURCE_RENEWABLE, MRCPSP_RESOURCE_NONRENEWABLE};

// Piles, deck and ramps each have a quick mode and a cheap one.
static const uint32_t first_modes[ACTIVITIES] = {0, 1, 3, 5, 7};
static const uint32_t durations[MODES] = {2, 4, 7, 3, 6, 2, 4, 3};
static const uint32_t demands[MODES * RESOURCES] = {
    1, 4,         // survey
    4, 30, 2, 21, // piles
    4, 36, 2, 28, // deck
    3, 14, 2, 9,  // ramps
    4, 25,        // erect
};
static const uint32_t predecessors[LINKS] = {SURVEY, SURVEY, PILES, PILES, DECK};
static const uint32_t successors[LINKS] = {PILES, DECK, RAMPS, ERECT, ERECT};

static const mrcpsp_problem problem = {
    .size = sizeof problem,
    .activity_count = ACTIVITIES,
    .mode_count = MODES,
    .resource_count = RESOURCES,
    .link_count = LINKS,
    .first_modes = first_modes,
    .durations = durations,
    .demands = demands,
    .capacities = capacities,
    .resource_kinds = kinds,
    .link_predecessors = predecessors,
    .link_successors = successors,
    .activity_names = activity_names,
    .resource_names = resource_names,
};

static uint64_t workspace[MRCPSP_WORKSPACE_BOUND(ACTIVITIES, MODES, RESOURCES, LINKS, 0, POPULATION) / 8];

int main(void) {
    mrcpsp_settings settings;
    mrcpsp_settings_defaults(&settings, sizeof settings);
    settings.population = POPULATION;
    settings.schedules = 1000;

    uint32_t modes[ACTIVITIES], starts[ACTIVITIES];
    mrcpsp_progress progress = {.size = sizeof progress};
    mrcpsp_message message;
    mrcpsp_code code = mrcpsp_solve(workspace, sizeof workspace, &problem, &settings, modes, starts,
                                    ACTIVITIES, &progress, &message);
    if (code != MRCPSP_OK || progress.makespan == MRCPSP_NONE) {
        fprintf(stderr, "no schedule: %s\n", message.text);
        return 1;
    }

    printf("makespan %" PRIu32 " (%s)\n", progress.makespan, mrcpsp_status_text(progress.status));
    for (int activity = 0; activity < ACTIVITIES; activity++) {
        printf("%-6s  mode %" PRIu32 "  start %2" PRIu32 "\n", activity_names[activity], modes[activity],
               starts[activity]);
    }
    return 0;
}
