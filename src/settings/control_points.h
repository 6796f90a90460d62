#pragma once

#include "geometry/spline/free_form.h"

#include <map>
#include <optional>
#include <string>

namespace shadelab {

struct MovedPoint {
    dvec3 position{0};
    std::optional<double> weight; ///< Absent to keep the file's.

    bool operator==(const MovedPoint&) const = default;
};

/// By the number of the vertex in its file, from 1.
using MovedPoints = std::map<uint32_t, MovedPoint>;
/// By the number of the model among a scene's free-form ones, from 1.
using ControlEdits = std::map<uint32_t, MovedPoints>;

/// Reads "none", or "7=0,1,0 2:12=1,1,0,4": each is [MODEL:]VERTEX=x,y,z[,weight]. Throws InputError.
ControlEdits parseControlEdits(std::string_view text);
std::string formatControlEdits(const ControlEdits& edits);

ControlPoint afterMoving(ControlPoint control, const MovedPoints& moved);

} // namespace shadelab
