#pragma once

#include "document/work.h"

namespace shadelab {

/// The settings of the side that the suggestion is for.
Settings sideOf(const Suggestion& suggestion, const Work& work);

/// Gives the settings that the suggestion names the values that they have in `values`. Throws InputError.
void copySuggested(const Suggestion& suggestion, const Settings& values, Work& work);

/// What sides A and B show: how each differs from the other. Both are empty with no comparison.
std::array<std::string, 2> captionsOf(const Work& work);

} // namespace shadelab
