// The C++ layer: ownership, exceptions, and that each call reaches the library.

#include <mrcpsp.hpp>

#include "check.h"

using namespace mrcpsp;
using Numbers = std::vector<uint32_t>;

template <class Action> static bool throws(mrcpsp_code code, const char *words, Action action) {
    try {
        action();
    } catch (const Error &error) {
        return error.code() == code && std::string(error.what()).find(words) != std::string::npos;
    }
    return false;
}

static Builder house() {
    Builder builder;
    const auto crew = builder.add_renewable(4, "crew");
    const auto dig = builder.add_activity({{2, {{crew, 4}}}, {4, {{crew, 2}}}}, "dig");
    const auto pour = builder.add_activity({{3, {{crew, 1}, {crew, 2}}}});
    // A resource may come after the activities that do not use it.
    builder.add_activity({{1, {{builder.add_nonrenewable(10, "money"), 10}}}}, "permit");
    builder.add_link(dig, pour, LinkKind::FinishStart, 1);
    return builder;
}

static void every_constraint_reaches_the_solver() {
    Builder builder = house();
    builder.add_capacity_change(0, 9, 4);
    builder.add_capacity_change(0, 5, 2);
    builder.pin_start(0, 1);
    builder.pin_mode(0, 1);
    builder.set_release(2, 11);
    builder.set_project(0, 7);
    const Problem problem = builder.problem();
    const Schedule best = solve(problem).schedule.value();
    CHECK((best.starts == Numbers{1, 9, 11} && problem.finishes(best) == Numbers{5, 12, 12}));
    CHECK(problem.check(best) == 12 && problem.project_finish(best, 7) == 5u &&
          !problem.project_finish(best, 8));
    const Explanation waiting = problem.explain(best)[1];
    CHECK(waiting.hold == Hold::Resource && waiting.resource == 0u && !waiting.link_kind);
    const Explanation linked = house().problem().explain({{0, 0, 0}, {0, 3, 0}})[1];
    CHECK(linked.activity == 0u && linked.link_kind == LinkKind::FinishStart && linked.link_lag == 1);

    builder.set_deadline(2, 11);
    const Solution none = solve(builder.problem());
    CHECK(none.status == Status::Infeasible && !none.schedule &&
          none.reason.find("permit") != std::string::npos);
    CHECK(solve(Builder().problem()).makespan == 0u);
}

static void mistakes_throw() {
    Builder builder = house();
    CHECK(throws(MRCPSP_ERROR_INVALID_PROBLEM, "no activity 3", [&] { builder.add_link(0, 3); }));
    CHECK(throws(MRCPSP_ERROR_INVALID_PROBLEM, "no resource 2",
                 [&] { builder.add_activity({{1, {{2, 1}}}}); }));
    CHECK(
        throws(MRCPSP_ERROR_INVALID_SCHEDULE, "as many", [&] { builder.problem().check({{0, 0, 0}, {0}}); }));
    builder.add_link(1, 0);
    CHECK(throws(MRCPSP_ERROR_INVALID_PROBLEM, "\"dig\" -> activity 1", [&] { solve(builder.problem()); }));
    CHECK(throws(MRCPSP_ERROR_READ, "line 1", [] { Project::read("{"); }));
}

static void a_solver_owns_what_it_needs() {
    Solver first(house().problem());
    CHECK(!first.best());
    first.warm_start({{0, 0, 0}, {0, 3, 0}});
    Solver second = std::move(first);
    CHECK(second.step(10).makespan == 6u && second.best()->starts[1] == 3);
    CHECK(throws(MRCPSP_ERROR_NULL, "solver", [&] { first.step(1); }));

    const char *file = "id,duration,after,project,colour\na,2,,north,red\nb,3,a,,\n";
    const Problem outliving = Project::read(file).problem();
    CHECK(solve(outliving).makespan == 5u);
    const Project project = Project::read(file, Format::Csv);
    CHECK(project.projects().at(0) == "north" && project.warnings().size() == 1);
    CHECK(project.read_schedule(R"({"activities": [{"id": "b", "mode": 1, "start": 7}]})").starts[1] == 7);
}

static void a_project_has_its_files_names() {
    const Project project = Project::read(R"({"name": "Shed", "activities": [
        {"id": "a", "name": "Dig", "modes": [{"duration": 2}, {"duration": 1, "name": "digger"}]},
        {"id": "b", "modes": [{"duration": 1, "name": "pump"}]}]})");
    CHECK(project.name() == "Shed" && project.activity_name(0) == "Dig" && !project.activity_name(1));
    CHECK(project.mode_name(0, 1) == "digger" && project.mode_name(1, 0) == "pump");
    CHECK(!project.mode_name(0, 0) && !project.mode_name(0, 2) && !project.mode_name(2, 0));
}

static void an_endless_search_can_be_stopped() {
    Builder builder;
    const auto crew = builder.add_renewable(20);
    for (uint32_t index = 0; index < 24; index++)
        builder.add_activity({{1000 + 37 * index, {{crew, 3 + index % 4 * 2}}}});
    Settings endless;
    endless.schedules = UINT64_MAX;
    const auto search = [&] { return Search(builder.problem(), endless); };
    CHECK(search().threads(2).time_limit(std::chrono::milliseconds(10)).run().status == Status::Feasible);
    CHECK(search().on_progress([](const Progress &now) { return !now.makespan; }).run().schedule);
    CHECK(throws(99, "mine", [&] {
        search().on_progress([](const Progress &) -> bool { throw Error(99, "mine"); }).run();
    }));
}

int main() {
    every_constraint_reaches_the_solver();
    mistakes_throw();
    a_solver_owns_what_it_needs();
    a_project_has_its_files_names();
    an_endless_search_can_be_stopped();
    puts("passed");
}
