// Builds a problem piece by piece. Include <mrcpsp.hpp>.

#ifndef MRCPSP_BUILDER_HPP
#define MRCPSP_BUILDER_HPP

#include <functional>
#include <tuple>
#include <type_traits>

#include "problem.hpp"

namespace mrcpsp {

/// One way to do an activity. Amounts of a resource that is listed twice add up.
struct Mode {
    uint32_t duration;
    std::vector<std::pair<ResourceId, uint32_t>> demands = {};
};

/// Builds a problem piece by piece. Names are optional and appear in messages. An unknown id
/// throws at once; the library finds any other fault when the problem is used.
class Builder {
public:
    /// Adds a resource of which `capacity` units are there in every period.
    ResourceId add_renewable(uint32_t capacity, std::string name = {}) {
        return add_resource(MRCPSP_RESOURCE_RENEWABLE, capacity, std::move(name));
    }

    /// Adds a resource of which the whole problem may spend `budget` units.
    ResourceId add_nonrenewable(uint32_t budget, std::string name = {}) {
        return add_resource(MRCPSP_RESOURCE_NONRENEWABLE, budget, std::move(name));
    }

    /// Gives a renewable resource another capacity from a time on.
    void add_capacity_change(ResourceId resource, uint32_t from, uint32_t capacity) {
        changes_.emplace_back(known(resource, resources_, "resource"), from, capacity);
    }

    /// Adds an activity that is done in exactly one of these modes.
    ActivityId add_activity(std::vector<Mode> modes, std::string name = {}) {
        for (const Mode &mode : modes)
            for (const auto &demand : mode.demands) known(demand.first, resources_, "resource");
        activities_.push_back({std::move(modes), std::move(name)});
        return detail::count(activities_) - 1;
    }

    /// Holds the successor back until `lag` periods after the predecessor.
    void add_link(ActivityId predecessor, ActivityId successor, LinkKind kind = LinkKind::FinishStart,
                  int32_t lag = 0) {
        links_.emplace_back(known(predecessor, activities_, "activity"),
                            known(successor, activities_, "activity"), kind, lag);
    }

    /// Sets the earliest start.
    void set_release(ActivityId activity, uint32_t release) { at(activity).release = release; }
    /// Sets the latest finish.
    void set_deadline(ActivityId activity, uint32_t deadline) { at(activity).deadline = deadline; }
    /// Fixes the start. Links, the release and the deadline still apply.
    void pin_start(ActivityId activity, uint32_t start) { at(activity).pinned_start = start; }
    /// Fixes the mode.
    void pin_mode(ActivityId activity, ModeId mode) { at(activity).pinned_mode = mode; }
    /// Puts the activity in a project, whose finish a schedule can then report.
    void set_project(ActivityId activity, ProjectId project) { at(activity).project = project; }

    /// A copy of the problem as built so far.
    Problem problem() const {
        const auto store = std::make_shared<Store>();
        const auto column = [&](const auto &rows, auto field) {
            std::vector<std::decay_t<decltype(std::invoke(field, rows[0]))>> values;
            for (const auto &row : rows) values.push_back(std::invoke(field, row));
            return keep(*store, std::move(values));
        };
        const auto name = [&](const auto &row) {
            return row.name.empty() ? nullptr : keep(*store, row.name);
        };
        auto arrays = detail::sized<mrcpsp_problem>();
        std::vector<uint32_t> first_modes, durations, demands;
        for (const Activity &activity : activities_) {
            first_modes.push_back(detail::count(durations));
            for (const Mode &mode : activity.modes) {
                durations.push_back(mode.duration);
                const size_t row = demands.size();
                demands.resize(row + resources_.size());
                for (const auto &[resource, amount] : mode.demands)
                    demands[row + resource] += std::min(amount, MRCPSP_NONE - demands[row + resource]);
            }
        }
        auto changes = changes_;
        std::sort(changes.begin(), changes.end());
        arrays.activity_count = detail::count(activities_);
        arrays.mode_count = detail::count(durations);
        arrays.resource_count = detail::count(resources_);
        arrays.link_count = detail::count(links_);
        arrays.change_count = detail::count(changes);
        arrays.first_modes = keep(*store, std::move(first_modes));
        arrays.durations = keep(*store, std::move(durations));
        arrays.demands = keep(*store, std::move(demands));
        arrays.capacities = column(resources_, &Resource::capacity);
        arrays.resource_kinds = column(resources_, &Resource::kind);
        arrays.link_predecessors = column(links_, [](const Link &link) { return std::get<0>(link); });
        arrays.link_successors = column(links_, [](const Link &link) { return std::get<1>(link); });
        arrays.link_kinds =
            column(links_, [](const Link &link) { return static_cast<uint32_t>(std::get<2>(link)); });
        arrays.link_lags = column(links_, [](const Link &link) { return std::get<3>(link); });
        arrays.change_resources = column(changes, [](const Change &change) { return std::get<0>(change); });
        arrays.change_times = column(changes, [](const Change &change) { return std::get<1>(change); });
        arrays.change_capacities = column(changes, [](const Change &change) { return std::get<2>(change); });
        arrays.releases = column(activities_, &Activity::release);
        arrays.deadlines = column(activities_, &Activity::deadline);
        arrays.pinned_starts = column(activities_, &Activity::pinned_start);
        arrays.pinned_modes = column(activities_, &Activity::pinned_mode);
        arrays.projects = column(activities_, &Activity::project);
        arrays.activity_names = column(activities_, name);
        arrays.resource_names = column(resources_, name);
        return Problem(arrays, store);
    }

private:
    struct Activity {
        std::vector<Mode> modes;
        std::string name;
        uint32_t release = 0, deadline = MRCPSP_NONE, project = MRCPSP_NONE;
        uint32_t pinned_start = MRCPSP_NONE, pinned_mode = MRCPSP_NONE;
    };
    struct Resource {
        uint32_t kind, capacity;
        std::string name;
    };
    using Link = std::tuple<ActivityId, ActivityId, LinkKind, int32_t>;
    using Change = std::tuple<ResourceId, uint32_t, uint32_t>;
    using Store = std::vector<std::shared_ptr<const void>>;

    template <class Container>
    static const typename Container::value_type *keep(Store &store, Container values) {
        const auto kept = std::make_shared<Container>(std::move(values));
        store.push_back(kept);
        return kept->data();
    }

    template <class Row>
    static uint32_t known(uint32_t id, const std::vector<Row> &rows, const std::string &noun) {
        if (id >= rows.size())
            throw Error(MRCPSP_ERROR_INVALID_PROBLEM, "there is no " + noun + " " + std::to_string(id));
        return id;
    }

    Activity &at(ActivityId id) { return activities_[known(id, activities_, "activity")]; }

    ResourceId add_resource(uint32_t kind, uint32_t capacity, std::string name) {
        resources_.push_back({kind, capacity, std::move(name)});
        return detail::count(resources_) - 1;
    }

    std::vector<Activity> activities_;
    std::vector<Resource> resources_;
    std::vector<Link> links_;
    std::vector<Change> changes_;
};

} // namespace mrcpsp

#endif
