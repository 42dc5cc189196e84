// Threads, time limits, observers and files.

#include <pthread.h>

#include "suite.h"

static mrcpsp_message message;
static mrcpsp_problem problem;

static mrcpsp_search_options defaults(void) {
    mrcpsp_search_options options;
    CHECK(mrcpsp_search_options_defaults(&options, sizeof options) == MRCPSP_OK);
    return options;
}

static mrcpsp_code search(uint64_t schedules, mrcpsp_search_options options, result *out) {
    const mrcpsp_settings settings = budget(schedules);
    out->progress.size = sizeof out->progress;
    return mrcpsp_search(&problem, &settings, &options, out->modes, out->starts, CROWD, &out->progress,
                         &message);
}

static void *solve_on_a_thread(void *out) {
    const mrcpsp_settings settings = budget(200);
    *(result *)out = solved(&problem, &settings);
    return NULL;
}

static void separate_solvers_run_at_once(void) {
    pthread_t threads[4];
    result alone, together[4];
    solve_on_a_thread(&alone);
    for (int index = 0; index < 4; index++)
        CHECK(!pthread_create(&threads[index], NULL, solve_on_a_thread, &together[index]));
    for (int index = 0; index < 4; index++)
        CHECK(!pthread_join(threads[index], NULL) && same(&alone, &together[index]));
}

static uint32_t stop_with_a_schedule(void *calls, const mrcpsp_progress *progress) {
    ++*(int *)calls;
    return progress->makespan != MRCPSP_NONE;
}

static void options_reach_the_search(void) {
    result first, second;
    mrcpsp_search_options options = defaults();
    options.threads = 2;
    CHECK(search(300, options, &first) == MRCPSP_OK && search(300, options, &second) == MRCPSP_OK &&
          same(&first, &second));
    options.threads = MRCPSP_NONE;
    CHECK(search(300, options, &second) == MRCPSP_ERROR_LIMIT_EXCEEDED && SAYS("threads"));

    options = defaults();
    options.warm_modes = second.modes, options.warm_starts = second.starts, options.warm_count = CROWD;
    CHECK(search(1, options, &second) == MRCPSP_OK && second.progress.makespan <= first.progress.makespan);

    options = defaults();
    options.time_limit = 0.01;
    CHECK(search(UINT64_MAX, options, &first) == MRCPSP_OK &&
          first.progress.status == MRCPSP_STATUS_FEASIBLE);
    options.time_limit = 1e19;
    CHECK(search(10, options, &first) == MRCPSP_OK);
    options.time_limit = -1;
    CHECK(search(10, options, &first) == MRCPSP_ERROR_INVALID_SETTING && SAYS("time_limit"));

    int calls = 0;
    options = defaults();
    options.on_progress = stop_with_a_schedule, options.context = &calls;
    CHECK(search(UINT64_MAX, options, &first) == MRCPSP_OK && calls > 0);
    CHECK(mrcpsp_check(&problem, first.modes, first.starts, CROWD, NULL, NULL) == MRCPSP_OK);
}

static mrcpsp_code load(const char *text, uint32_t format, const char *encoding, mrcpsp_project **project) {
    return mrcpsp_project_read(text, strlen(text), format, encoding, project, &message);
}

static void files_are_read_from_memory(void) {
    const char *csv = "id,name,duration,after,project,crew,money,colour\n"
                      "capacity,,,,,4,,\nbudget,,,,,,10,\n"
                      "dig,\xDF\xEC\xE0,2,,north,4,7,red\n,,4,,,2,3,\npour,,3,dig,north,3,6,\n";
    const char *saved = "{\"activities\": [{\"id\": \"pour\", \"mode\": 1, \"start\": 9}]}";
    mrcpsp_project *project;
    mrcpsp_problem loaded = {.size = sizeof loaded};
    CHECK(load(csv, MRCPSP_FORMAT_DETECT, "windows-1251", &project) == MRCPSP_OK);
    CHECK(mrcpsp_project_problem(project, &loaded, NULL) == MRCPSP_OK);
    CHECK(loaded.size == sizeof loaded && !strcmp(loaded.activity_names[1], "pour"));
    CHECK(!strcmp(mrcpsp_project_text(project, MRCPSP_TEXT_ACTIVITY_NAME, 0), "\xD0\xAF\xD0\xBC\xD0\xB0"));
    CHECK(!strcmp(mrcpsp_project_text(project, MRCPSP_TEXT_PROJECT_ID, loaded.projects[1]), "north"));
    CHECK(!mrcpsp_project_text(project, MRCPSP_TEXT_NAME, 0));
    CHECK(strstr(mrcpsp_project_text(project, MRCPSP_TEXT_WARNING, 0), "colour"));
    CHECK(!mrcpsp_project_text(project, MRCPSP_TEXT_PROJECT_ID, 1) && !mrcpsp_project_text(project, 99, 0));
    result best = solved(&loaded, NULL);
    CHECK(mrcpsp_solver_step((void *)project, 1, &best.progress, NULL) == MRCPSP_ERROR_HANDLE);
    CHECK(best.progress.makespan == 7);
    CHECK(mrcpsp_project_read_schedule(project, saved, strlen(saved), best.modes, best.starts, 2, NULL) ==
          MRCPSP_OK);
    CHECK(best.starts[0] == MRCPSP_NONE && best.starts[1] == 9 && best.modes[1] == 0);
    mrcpsp_project_free(project);

    CHECK(load("3 1\n2\n0 0 1 2\n5 2 1 3\n0 0 0\n", MRCPSP_FORMAT_PATTERSON, NULL, &project) == MRCPSP_OK);
    CHECK(mrcpsp_project_problem(project, &loaded, NULL) == MRCPSP_OK &&
          solved(&loaded, NULL).progress.makespan == 5);
    mrcpsp_project_free(project);

    CHECK(load("{\n\n", MRCPSP_FORMAT_JSON, NULL, &project) == MRCPSP_ERROR_READ && !project &&
          SAYS("line "));
    CHECK(load(csv, 99, NULL, &project) == MRCPSP_ERROR_INVALID_SETTING);
    CHECK(mrcpsp_project_problem((void *)(uint64_t[1]){0}, &loaded, NULL) == MRCPSP_ERROR_HANDLE);
    mrcpsp_project_free(NULL);
}

void test_hosted(void) {
    problem = crowd();
    separate_solvers_run_at_once();
    options_reach_the_search();
    files_are_read_from_memory();
}
