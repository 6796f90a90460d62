#pragma once

#include "measure/check/check_report.h"

namespace shadelab {

/// What a page shows of one file. It holds none of the file's own images, so that a large folder fits in
/// memory.
struct CheckSection {
    std::string file;
    Severity worst = Severity::Note;
    std::string verdict;
    std::string html;
};

/// `thumbnail` is empty if the file could not be drawn. `scene` is null if it could not be read.
CheckSection checkSection(const std::string& file, const CheckReport& report, const Scene* scene,
                          const Image& thumbnail);

/// One page that needs no other file.
std::string checkPage(std::span<const CheckSection> sections);

/// No more than a few of each kind, with a sentence in place of the rest.
std::vector<Finding> abridged(std::span<const Finding> findings);

} // namespace shadelab
