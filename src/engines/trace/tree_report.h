#pragma once

#include "engines/trace/context.h"

namespace shadelab::trace {

/// The world must have a tree of its own. `rays` are those of the query's pixel. Throws Cancelled.
TreeReport reportOnTree(const Context& context, const RayQuery& query, const std::optional<PixelRays>& rays,
                        Progress& progress);

} // namespace shadelab::trace
