// A user of the first release. It and the header beside it never change. It calls every function
// and sets every field, with a guard after each struct to catch a library that outgrows it.

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <mrcpsp.h>

#define EXPECT(condition) ((condition) ? (void)0 : (printf("broken at line %d\n", __LINE__), exit(1)))
#define OK(call) EXPECT((call) == MRCPSP_OK)
#define LIST(...) ((const uint32_t[]){__VA_ARGS__})
#define GUARDED(type)                                                                                        \
    struct {                                                                                                 \
        type value;                                                                                          \
        uint64_t guard;                                                                                      \
    }

static uint32_t count_calls(void *calls, const mrcpsp_progress *progress) {
    *(int *)calls += progress->size >= sizeof *progress;
    return 0;
}

int main(void) {
    GUARDED(mrcpsp_problem) problem = {.guard = 7};
    GUARDED(mrcpsp_settings) settings = {.guard = 7};
    GUARDED(mrcpsp_progress) progress = {.guard = 7};
    GUARDED(mrcpsp_search_options) options = {.guard = 7};
    mrcpsp_problem *p = &problem.value;
    mrcpsp_settings *s = &settings.value;
    mrcpsp_progress *now = &progress.value;
    OK(mrcpsp_problem_defaults(p, sizeof *p));
    OK(mrcpsp_settings_defaults(s, sizeof *s));
    OK(mrcpsp_progress_defaults(now, sizeof *now));
    OK(mrcpsp_search_options_defaults(&options.value, sizeof options.value));
    EXPECT(s->generations == MRCPSP_NONE && s->elite_share == 0.01f && s->crossover_probability == 1);
    EXPECT(s->mutation_probability == 0.001f && s->delay_factor == 1.5f && options.value.threads == 1);
    s->algorithm = MRCPSP_ALGORITHM_TWO_LEVEL, s->seed = 5, s->schedules = 100, s->population = 8;

    // Each constraint decides one start: the pin 1, the link 6, the shutdown 12, the release 14.
    p->activity_count = 4, p->mode_count = 5, p->resource_count = 2, p->link_count = 3, p->change_count = 2;
    p->first_modes = LIST(0, 2, 3, 4), p->durations = LIST(2, 3, 2, 2, 1);
    p->demands = LIST(1, 5, 1, 4, 1, 0, 2, 0, 0, 1), p->capacities = LIST(2, 6);
    p->resource_kinds = LIST(MRCPSP_RESOURCE_RENEWABLE, MRCPSP_RESOURCE_NONRENEWABLE);
    p->link_predecessors = LIST(0, 1, 2), p->link_successors = LIST(1, 2, 3);
    p->link_kinds = LIST(MRCPSP_LINK_FINISH_FINISH, MRCPSP_LINK_FINISH_START, MRCPSP_LINK_START_START);
    p->link_lags = (const int32_t[]){4, 0, 1};
    p->change_resources = LIST(0, 0), p->change_times = LIST(8, 12), p->change_capacities = LIST(0, 2);
    p->releases = LIST(0, 0, 0, 14), p->deadlines = LIST(MRCPSP_NONE, 8, 14, MRCPSP_NONE);
    p->pinned_starts = LIST(1, MRCPSP_NONE, MRCPSP_NONE, MRCPSP_NONE);
    p->pinned_modes = LIST(1, MRCPSP_NONE, MRCPSP_NONE, MRCPSP_NONE), p->projects = LIST(3, 3, 4, 4);
    p->activity_names = (const char *const[]){"a", "b", "c", "d"};
    p->resource_names = (const char *const[]){"crew", "money"};

    uint32_t modes[4], starts[4], finishes[4], number;
    uint64_t bytes, explain_bytes;
    mrcpsp_message message;
    mrcpsp_explanation why[4];
    mrcpsp_solver *solver;
    OK(mrcpsp_workspace_size(p, s, &bytes, &message));
    OK(mrcpsp_explain_workspace_size(p, &explain_bytes, &message));
    void *workspace = malloc(bytes + explain_bytes);
    OK(mrcpsp_solve(workspace, bytes, p, s, modes, starts, 4, now, &message));
    EXPECT(now->makespan == 15 && now->lower_bound == 15 && now->finished && now->schedules > 0);
    EXPECT(now->status == MRCPSP_STATUS_OPTIMAL && !strcmp(mrcpsp_status_text(now->status), "optimal"));
    EXPECT(modes[0] == 1 && !memcmp(starts, LIST(1, 6, 12, 14), sizeof starts));
    OK(mrcpsp_check(p, modes, starts, 4, &number, &message));
    OK(mrcpsp_schedule_finishes(p, modes, starts, 4, finishes, &message));
    EXPECT(number == 15 && finishes[2] == 14);
    OK(mrcpsp_schedule_project_finish(p, modes, starts, 4, 3, &number, &message));
    OK(mrcpsp_explain(workspace, explain_bytes, p, modes, starts, 4, why, sizeof *why, &message));
    EXPECT(number == 8 && why[0].hold == MRCPSP_HOLD_PIN && why[3].hold == MRCPSP_HOLD_RELEASE);
    EXPECT(why[1].link_kind == MRCPSP_LINK_FINISH_FINISH && why[1].link_lag == 4 && why[1].activity == 0);
    EXPECT(why[2].resource == 0 && why[2].float_periods == 0 && why[3].critical);

    OK(mrcpsp_solver_init(workspace, bytes, p, s, &solver, &message));
    OK(mrcpsp_solver_warm_start(solver, modes, starts, 4, &message));
    OK(mrcpsp_solver_step(solver, 1, now, &message));
    OK(mrcpsp_solver_best(solver, modes, starts, 4, &message));
    EXPECT(now->makespan == 15 && mrcpsp_solver_step(NULL, 1, now, NULL) == MRCPSP_ERROR_NULL);
    free(workspace);

    int calls = 0;
    options.value.threads = 2, options.value.time_limit = 600;
    options.value.on_progress = count_calls, options.value.context = &calls;
    options.value.warm_modes = modes, options.value.warm_starts = starts, options.value.warm_count = 4;
    p->capacities = LIST(2, 4);
    OK(mrcpsp_search(p, s, &options.value, modes, starts, 4, now, &message));
    EXPECT(calls > 0 && now->status == MRCPSP_STATUS_INFEASIBLE && strstr(message.text, "money"));
    EXPECT(now->reason == MRCPSP_REASON_BUDGET && now->resource == 1 && now->other_resource == MRCPSP_NONE);

    const char file[] = "{\"activities\": [{\"id\": \"a\", \"duration\": 2, \"project\": \"north\"}]}";
    const char saved[] = "{\"activities\": [{\"id\": \"a\", \"mode\": 1, \"start\": 3}]}";
    mrcpsp_project *project;
    OK(mrcpsp_project_read(file, sizeof file - 1, MRCPSP_FORMAT_JSON, NULL, &project, &message));
    OK(mrcpsp_project_problem(project, p, &message));
    OK(mrcpsp_project_read_schedule(project, saved, sizeof saved - 1, modes, starts, 4, &message));
    EXPECT(p->durations[0] == 2 && starts[0] == 3);
    EXPECT(!strcmp(mrcpsp_project_text(project, MRCPSP_TEXT_PROJECT_ID, 0), "north"));
    mrcpsp_project_free(project);

    EXPECT(mrcpsp_version()[0] && mrcpsp_code_text(MRCPSP_ERROR_READ)[0]);
    EXPECT(problem.guard == 7 && settings.guard == 7 && progress.guard == 7 && options.guard == 7);
    puts("compatible");
    return 0;
}
