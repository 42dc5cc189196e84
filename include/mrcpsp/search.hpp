// Solving, in one call or step by step. Include <mrcpsp.hpp>.

#ifndef MRCPSP_SEARCH_HPP
#define MRCPSP_SEARCH_HPP

#include <chrono>
#include <exception>
#include <functional>

#include "problem.hpp"

namespace mrcpsp {

/// What is known about a problem.
enum class Status : uint32_t {
    Unknown = MRCPSP_STATUS_UNKNOWN,
    Feasible = MRCPSP_STATUS_FEASIBLE,
    Optimal = MRCPSP_STATUS_OPTIMAL,
    Infeasible = MRCPSP_STATUS_INFEASIBLE,
};

/// "optimal", "feasible", "infeasible" or "unknown".
inline const char *to_string(Status status) { return mrcpsp_status_text(static_cast<uint32_t>(status)); }

/// The C settings, at their defaults. `algorithm` takes an MRCPSP_ALGORITHM_*.
struct Settings : mrcpsp_settings {
    Settings() : mrcpsp_settings() { mrcpsp_settings_defaults(this, sizeof(mrcpsp_settings)); }
};

/// Where a search stands.
struct Progress {
    Status status = Status::Unknown;
    std::optional<uint32_t> makespan; ///< Of the best schedule, if there is one.
    uint32_t lower_bound = 0;         ///< No schedule is shorter.
    uint64_t schedules = 0;           ///< Generated so far.
    bool finished = false;            ///< Something is proved, or the budget is spent.
    std::string reason;               ///< Why there is no schedule; empty for an observer.
};

/// What a search found and proved.
struct Solution : Progress {
    std::optional<Schedule> schedule;
};

namespace detail {

inline Progress progress(const mrcpsp_progress &raw, std::string reason) {
    return {Status{raw.status}, unless_none(raw.makespan), raw.lower_bound,
            raw.schedules,      raw.finished != 0,         std::move(reason)};
}

} // namespace detail

/// A search that the caller steps. It owns its workspace, and can be moved but not copied.
class Solver {
public:
    explicit Solver(Problem problem, const Settings &settings = {}) : problem_(std::move(problem)) {
        uint64_t bytes = 0;
        mrcpsp_solver *solver = nullptr;
        detail::call(mrcpsp_workspace_size, &problem_.arrays(), &settings, &bytes);
        const std::shared_ptr<uint64_t[]> workspace(new uint64_t[static_cast<size_t>(bytes / 8)]);
        detail::call(mrcpsp_solver_init, workspace.get(), bytes, &problem_.arrays(), &settings, &solver);
        solver_ = std::shared_ptr<mrcpsp_solver>(workspace, solver);
    }
    Solver(Solver &&) = default;
    Solver &operator=(Solver &&) = default;

    /// Offers a schedule to start from. After a valid one, the best is never longer.
    void warm_start(const Schedule &schedule) {
        detail::call(mrcpsp_solver_warm_start, solver_.get(), schedule.modes.data(), schedule.starts.data(),
                     detail::count(schedule));
    }

    /// Does about as much work as generating this many schedules.
    Progress step(uint32_t schedules) {
        auto raw = detail::sized<mrcpsp_progress>();
        std::string reason = detail::call(mrcpsp_solver_step, solver_.get(), schedules, &raw);
        return detail::progress(raw, std::move(reason));
    }

    /// The best schedule so far.
    std::optional<Schedule> best() {
        if (!step(0).makespan) return std::nullopt;
        Schedule best = detail::blank(problem_.arrays().activity_count);
        detail::call(mrcpsp_solver_best, solver_.get(), best.modes.data(), best.starts.data(),
                     detail::count(best));
        return best;
    }

private:
    Problem problem_;
    std::shared_ptr<mrcpsp_solver> solver_;
};

/// A whole search, with a clock, threads and a way to stop it.
class Search {
public:
    explicit Search(Problem problem, const Settings &settings = {})
        : problem_(std::move(problem)), settings_(settings) {
        mrcpsp_search_options_defaults(&options_, sizeof options_);
    }

    /// Stops after this long, or at the schedule budget if that comes first.
    Search &time_limit(std::chrono::duration<double> limit) {
        return set(options_.time_limit, limit.count());
    }
    /// Runs this many populations. The same seed, thread count and budget give the same result.
    Search &threads(uint32_t threads) { return set(options_.threads, threads); }
    /// Starts from a schedule, as Solver::warm_start does.
    Search &warm_start(Schedule schedule) { return set(warm_, std::move(schedule)); }
    /// Calls `observer` on the calling thread every few milliseconds, for as long as it returns
    /// true. Then the search stops with its best. What the observer throws, run throws.
    Search &on_progress(std::function<bool(const Progress &)> observer) {
        return set(observer_, std::move(observer));
    }

    /// Searches to the end.
    Solution run() {
        mrcpsp_search_options options = options_;
        options.on_progress = observer_ ? observe : nullptr;
        options.context = this;
        options.warm_modes = warm_.modes.data();
        options.warm_starts = warm_.starts.data();
        options.warm_count = detail::count(warm_);
        Schedule best = detail::blank(problem_.arrays().activity_count);
        auto raw = detail::sized<mrcpsp_progress>();
        std::string reason = detail::call(mrcpsp_search, &problem_.arrays(), &settings_, &options,
                                          best.modes.data(), best.starts.data(), detail::count(best), &raw);
        if (thrown_) std::rethrow_exception(std::exchange(thrown_, nullptr));
        Solution solution{detail::progress(raw, std::move(reason)), std::nullopt};
        if (solution.makespan) solution.schedule = std::move(best);
        return solution;
    }

private:
    template <class T> Search &set(T &field, T value) {
        field = std::move(value);
        return *this;
    }

    // An exception must not cross the library's frames, so it waits here.
    static uint32_t observe(void *context, const mrcpsp_progress *raw) {
        Search &search = *static_cast<Search *>(context);
        try {
            return search.thrown_ || !search.observer_(detail::progress(*raw, {}));
        } catch (...) {
            search.thrown_ = std::current_exception();
            return 1;
        }
    }

    Problem problem_;
    Settings settings_;
    mrcpsp_search_options options_{};
    Schedule warm_;
    std::function<bool(const Progress &)> observer_;
    std::exception_ptr thrown_;
};

/// Solves a problem on this thread. Search offers more.
inline Solution solve(Problem problem, const Settings &settings = {}) {
    return Search(std::move(problem), settings).run();
}

} // namespace mrcpsp

#endif
