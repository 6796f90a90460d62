#pragma once

#include "teach/grading/grade.h"

namespace shadelab {

/// What became of one file that was handed in.
struct GradedFile {
    std::string file;
    bool passed = false;
    std::optional<double> flip; ///< Absent if it drew nothing.
    std::string error;          ///< Why it did not; a line for each message.
    std::vector<std::string> warnings;
    size_t view = 0; ///< Its worst.
    // That view and its difference, as PNG files. Empty unless a page is wanted.
    std::string picture;
    std::string difference;
};

/// One page of HTML that holds its pictures. `subject` says what drew the reference.
std::string gradeReport(std::string_view subject, double mostFlip, std::span<const Image> reference,
                        std::span<const GradedFile> files);

} // namespace shadelab
