#pragma once

#include "render/shot.h"
#include "settings/lesson.h"

namespace shadelab {

/// The lines that a lesson quotes of a shader.
struct Listing {
    std::string place;              ///< "lib/lighting/phong.glsl:10".
    std::vector<std::string> lines; ///< Without the indent that they share.

    bool operator==(const Listing&) const = default;
};

/// `shot` is that of side B, or null. Throws InputError if the file or the line is not found.
Listing listingOf(const CodeQuote& quote, const Shot* shot);

/// Lines that are not found in side B's shader are left out, as the user may have rewritten them. Any other
/// fault stands as the place of an empty listing.
std::vector<Listing> listingsOf(const Lesson& lesson, const Shot* shot);

} // namespace shadelab
