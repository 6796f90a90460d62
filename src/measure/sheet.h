#pragma once

#include "measure/measurement.h"

namespace shadelab {

constexpr ivec2 kSheetCell(640, 480);

/// Throws InputError if the plan's cells differ in size, or make too large a sheet.
void requireSheetFits(const MeasurementPlan& plan);

Settings firstCellOf(const MeasurementPlan& plan);

/// A labelled grid of the plan's variants, with each one's cost and any error. The first axis runs across.
Image composeSheet(const std::string& title, const MeasurementPlan& plan, std::span<const Variant> variants);

} // namespace shadelab
