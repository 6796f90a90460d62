#pragma once

#include <set>
#include <string>

namespace shadelab {

/// What a load has learnt of the images that a file names, and that no material shows.
struct ImageNotes {
    std::set<std::string> missing;    ///< As the file names them.
    std::set<std::string> unreadable; ///< The error of each.
    std::set<std::string> unused;
};

} // namespace shadelab
