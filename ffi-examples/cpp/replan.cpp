// Plans a small job, loses half the crew for a while, and plans again from the old schedule.

#include <iostream>

#include <mrcpsp.hpp>

static void print(const mrcpsp::Problem &problem, const mrcpsp::Solution &solution) {
    if (!solution.schedule) throw std::runtime_error(solution.reason);
    std::cout << "makespan " << *solution.makespan << " (" << to_string(solution.status) << ")\n";
    const auto explanations = problem.explain(*solution.schedule);
    for (size_t activity = 0; activity < explanations.size(); activity++) {
        std::cout << "  " << problem.arrays().activity_names[activity] << " starts at "
                  << solution.schedule->starts[activity] << ", float " << explanations[activity].float_periods
                  << '\n';
    }
}

int main() try {
    mrcpsp::Builder builder;
    const auto crew = builder.add_renewable(4, "crew");
    const auto dig = builder.add_activity({{2, {{crew, 4}}}, {4, {{crew, 2}}}}, "dig");
    const auto pour = builder.add_activity({{3, {{crew, 3}}}, {5, {{crew, 2}}}}, "pour");
    const auto frame = builder.add_activity({{4, {{crew, 2}}}}, "frame");
    builder.add_link(dig, pour);
    builder.add_link(pour, frame, mrcpsp::LinkKind::FinishStart, 2);

    const mrcpsp::Solution plan = mrcpsp::solve(builder.problem());
    print(builder.problem(), plan);

    builder.pin_start(dig, plan.schedule->starts[dig]);
    builder.pin_mode(dig, plan.schedule->modes[dig]);
    builder.add_capacity_change(crew, 2, 2);
    builder.add_capacity_change(crew, 9, 4);
    const mrcpsp::Solution replan =
        mrcpsp::Search(builder.problem())
            .warm_start(*plan.schedule)
            .time_limit(std::chrono::seconds(10))
            .on_progress([](const mrcpsp::Progress &progress) { return progress.schedules < 2000; })
            .run();
    print(builder.problem(), replan);
} catch (const std::exception &error) {
    std::cerr << error.what() << '\n';
    return 1;
}
