// Project and schedule files. Include <mrcpsp.hpp>.

#ifndef MRCPSP_PROJECT_HPP
#define MRCPSP_PROJECT_HPP

#include <string_view>

#include "problem.hpp"

namespace mrcpsp {

/// A project file that has been read.
class Project {
public:
    /// Reads a file's bytes in an MRCPSP_FORMAT_*. Without an encoding, it is detected.
    static Project read(std::string_view bytes, uint32_t format = MRCPSP_FORMAT_DETECT,
                        const char *encoding = nullptr) {
        mrcpsp_project *project = nullptr;
        detail::call(mrcpsp_project_read, bytes.data(), bytes.size(), format, encoding, &project);
        return Project(project);
    }

    /// The problem, with the file's ids as its names. It may outlive the project.
    Problem problem() const {
        auto arrays = detail::sized<mrcpsp_problem>();
        detail::call(mrcpsp_project_problem, project_.get(), &arrays);
        return Problem(arrays, project_);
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

    std::vector<std::string> texts(uint32_t kind) const {
        std::vector<std::string> texts;
        while (const char *text = mrcpsp_project_text(project_.get(), kind, detail::count(texts)))
            texts.emplace_back(text);
        return texts;
    }

    std::shared_ptr<mrcpsp_project> project_;
};

} // namespace mrcpsp

#endif
