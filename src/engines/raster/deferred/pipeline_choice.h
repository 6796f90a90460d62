#pragma once

#include "engines/raster/frame_plan.h"

namespace shadelab::raster {

/// False where the picture is about the order of drawing, or has depths or matrices of its own.
bool hasChoiceOfPipeline(const FramePlan& plan);

/// True if the part is opaque, and is lit at each pixel.
bool isDeferrable(const Part& part, const Settings& settings);

/// Never Auto. The plan must have its target and its passes.
PipelineMode choosePipeline(const FramePlan& plan, bool hasEditedShaders);

} // namespace shadelab::raster
