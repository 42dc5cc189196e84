// Problems, schedules and errors. Include <mrcpsp.hpp>.

#ifndef MRCPSP_PROBLEM_HPP
#define MRCPSP_PROBLEM_HPP

#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "../mrcpsp.h"

namespace mrcpsp {

/// An activity, numbered from 0 in the order given.
using ActivityId = uint32_t;
/// A resource of either kind, numbered from 0 in the order given.
using ResourceId = uint32_t;
/// One of an activity's modes, numbered from 0 within that activity.
using ModeId = uint32_t;
/// A group of activities whose finish is reported. The caller picks the numbers.
using ProjectId = uint32_t;

/// Which end of the predecessor holds back which end of the successor.
enum class LinkKind : uint32_t {
    FinishStart = MRCPSP_LINK_FINISH_START,
    StartStart = MRCPSP_LINK_START_START,
    FinishFinish = MRCPSP_LINK_FINISH_FINISH,
    StartFinish = MRCPSP_LINK_START_FINISH,
};

/// What keeps an activity from starting sooner. Later releases may add to it.
enum class Hold : uint32_t {
    Nothing = MRCPSP_HOLD_NOTHING,
    ProjectStart = MRCPSP_HOLD_PROJECT_START,
    Release = MRCPSP_HOLD_RELEASE,
    Pin = MRCPSP_HOLD_PIN,
    Link = MRCPSP_HOLD_LINK,
    Resource = MRCPSP_HOLD_RESOURCE,
};

/// Why an activity stands where it does.
struct Explanation {
    uint32_t float_periods = 0;         ///< How far it alone can slide later, resources counted.
    bool critical = false;              ///< Whether it is on the critical chain.
    Hold hold = Hold::Nothing;          ///< Why it starts no earlier.
    std::optional<ActivityId> activity; ///< The predecessor that holds it, or who frees its resource.
    std::optional<ResourceId> resource; ///< The resource that it waits for.
    std::optional<LinkKind> link_kind;  ///< Of the link that holds it.
    int32_t link_lag = 0;               ///< Of that link.
};

/// Input that cannot be worked on. A problem that merely has no schedule is not an error.
class Error : public std::runtime_error {
public:
    Error(mrcpsp_code code, const std::string &text) : std::runtime_error(text), code_(code) {}
    /// An MRCPSP_ERROR_*.
    mrcpsp_code code() const noexcept { return code_; }

private:
    mrcpsp_code code_;
};

/// A mode and a start for each activity.
struct Schedule {
    std::vector<uint32_t> modes, starts;
};

namespace detail {

/// Calls a C function with a message as its last argument, and throws or returns the text.
template <class Function, class... Arguments> std::string call(Function function, Arguments... arguments) {
    mrcpsp_message message;
    const mrcpsp_code code = function(arguments..., &message);
    if (code != MRCPSP_OK) throw Error(code, message.text);
    return message.text;
}

template <class T> uint32_t count(const std::vector<T> &values) {
    return static_cast<uint32_t>(std::min<size_t>(values.size(), MRCPSP_NONE));
}

inline uint32_t count(const Schedule &schedule) {
    if (schedule.modes.size() != schedule.starts.size())
        throw Error(MRCPSP_ERROR_INVALID_SCHEDULE, "a schedule needs as many modes as starts");
    return count(schedule.modes);
}

template <class Struct> Struct sized() {
    Struct value{};
    value.size = sizeof value;
    return value;
}

inline std::optional<uint32_t> unless_none(uint32_t value) {
    return value == MRCPSP_NONE ? std::nullopt : std::optional(value);
}

inline Explanation explanation(const mrcpsp_explanation &raw) {
    const auto kind = raw.link_kind == MRCPSP_NONE ? std::nullopt : std::optional(LinkKind{raw.link_kind});
    return {raw.float_periods,         raw.critical != 0, Hold{raw.hold}, unless_none(raw.activity),
            unless_none(raw.resource), kind,              raw.link_lag};
}

inline Schedule blank(uint32_t activities) {
    return {std::vector<uint32_t>(activities), std::vector<uint32_t>(activities)};
}

} // namespace detail

/// A problem that never changes. Copies are cheap and share its arrays.
class Problem {
public:
    /// Wraps C arrays, which `owner` keeps alive; without an owner, the caller does.
    explicit Problem(const mrcpsp_problem &arrays, std::shared_ptr<const void> owner = nullptr)
        : arrays_(arrays), owner_(std::move(owner)) {}

    /// The counts, arrays and names, for reading or for the C functions.
    const mrcpsp_problem &arrays() const noexcept { return arrays_; }

    /// The makespan of a valid schedule. For any other it throws the first broken constraint.
    uint32_t check(const Schedule &schedule) const {
        uint32_t makespan = 0;
        ask(mrcpsp_check, schedule, &makespan);
        return makespan;
    }

    /// The first period after each activity.
    std::vector<uint32_t> finishes(const Schedule &schedule) const {
        std::vector<uint32_t> finishes(schedule.starts.size());
        ask(mrcpsp_schedule_finishes, schedule, finishes.data());
        return finishes;
    }

    /// The latest finish within a project, if it has any activity.
    std::optional<uint32_t> project_finish(const Schedule &schedule, ProjectId project) const {
        uint32_t finish = 0;
        ask(mrcpsp_schedule_project_finish, schedule, project, &finish);
        return detail::unless_none(finish);
    }

    /// Each activity's float, and what holds it where it is.
    std::vector<Explanation> explain(const Schedule &schedule) const {
        uint64_t bytes = 0;
        detail::call(mrcpsp_explain_workspace_size, &arrays_, &bytes);
        std::vector<uint64_t> workspace(static_cast<size_t>(bytes / 8));
        std::vector<mrcpsp_explanation> raw(schedule.starts.size());
        detail::call(mrcpsp_explain, workspace.data(), bytes, &arrays_, schedule.modes.data(),
                     schedule.starts.data(), detail::count(schedule), raw.data(),
                     uint32_t{sizeof(mrcpsp_explanation)});
        std::vector<Explanation> explanations(raw.size());
        std::transform(raw.begin(), raw.end(), explanations.begin(), detail::explanation);
        return explanations;
    }

private:
    template <class Function, class... Rest>
    void ask(Function function, const Schedule &schedule, Rest... rest) const {
        detail::call(function, &arrays_, schedule.modes.data(), schedule.starts.data(),
                     detail::count(schedule), rest...);
    }

    mrcpsp_problem arrays_;
    std::shared_ptr<const void> owner_;
};

} // namespace mrcpsp

#endif
