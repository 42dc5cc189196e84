// Project and schedule files. Include <mrcpsp.hpp>.

#ifndef MRCPSP_PROJECT_HPP
#define MRCPSP_PROJECT_HPP

#include <string_view>

#include "problem.hpp"

namespace mrcpsp {

/// A kind of project file. Later releases may add to it.
enum class Format : uint32_t {
    Detect = MRCPSP_FORMAT_DETECT,
    Json = MRCPSP_FORMAT_JSON,
    Csv = MRCPSP_FORMAT_CSV,
    Psplib = MRCPSP_FORMAT_PSPLIB,
    Patterson = MRCPSP_FORMAT_PATTERSON,
    Boctor = MRCPSP_FORMAT_BOCTOR,
    Mplib = MRCPSP_FORMAT_MPLIB,
};

/// A project file that has been read.
class Project {
public:
    /// Reads a file's bytes. Without an encoding, it is detected.
    static Project read(std::string_view bytes, Format format = Format::Detect, const char *encoding = nullptr) {
        mrcpsp_project *project = nullptr;
        detail::call(mrcpsp_project_read, bytes.data(), bytes.size(), static_cast<uint32_t>(format), encoding,
                     &project);
        return Project(project);
    }

    /// The problem, with the file's ids as its names. It may outlive the project.
    Problem problem() const {
        auto arrays = detail::sized<mrcpsp_problem>();
        detail::call(mrcpsp_project_problem, project_.get(), &arrays);
        return Problem(arrays, project_);
    }

    /// The title, if the file gives one.
    std::optional<std::string> name() const { return text(MRCPSP_TEXT_NAME, 0); }
    /// The name that an activity may have beside its id.
    std::optional<std::string> activity_name(ActivityId activity) const {
        return text(MRCPSP_TEXT_ACTIVITY_NAME, activity);
    }
    /// The name that a mode may have.
    std::optional<std::string> mode_name(ActivityId activity, ModeId mode) const {
        const mrcpsp_problem arrays = problem().arrays();
        if (activity >= arrays.activity_count) return std::nullopt;
        const bool last = activity + 1 == arrays.activity_count;
        const uint32_t first = arrays.first_modes[activity];
        const uint32_t end = last ? arrays.mode_count : arrays.first_modes[activity + 1];
        return mode < end - first ? text(MRCPSP_TEXT_MODE_NAME, first + mode) : std::nullopt;
    }

    /// What the reader passed over.
    std::vector<std::string> warnings() const { return texts(MRCPSP_TEXT_WARNING); }
    /// The ids of the projects in the file, by number.
    std::vector<std::string> projects() const { return texts(MRCPSP_TEXT_PROJECT_ID); }

    /// Reads a saved result. Activities that it lacks get MRCPSP_NONE.
    Schedule read_schedule(std::string_view bytes) const {
        Schedule saved = detail::blank(problem().arrays().activity_count);
        detail::call(mrcpsp_project_read_schedule, project_.get(), bytes.data(), bytes.size(),
                     saved.modes.data(), saved.starts.data(), detail::count(saved));
        return saved;
    }

private:
    explicit Project(mrcpsp_project *project) : project_(project, mrcpsp_project_free) {}

    std::optional<std::string> text(uint32_t kind, uint32_t index) const {
        const char *found = mrcpsp_project_text(project_.get(), kind, index);
        return found ? std::optional<std::string>(found) : std::nullopt;
    }

    std::vector<std::string> texts(uint32_t kind) const {
        std::vector<std::string> texts;
        while (const auto next = text(kind, detail::count(texts))) texts.push_back(*next);
        return texts;
    }

    std::shared_ptr<mrcpsp_project> project_;
};

} // namespace mrcpsp

#endif
