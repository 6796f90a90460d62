#pragma once

#include "settings/settings.h"

/// The camera path runs through the named views. It sets off from each gently, and comes to rest at the next.
namespace shadelab {

void lookThrough(const NamedView& view, Settings& settings);

/// Throws InputError unless there are views enough for a path.
void requireCameraPath(const Settings& settings);
double secondsOfCameraPath(const Settings& settings);

/// `share` runs from 0 at the first view to 1 at the last. Throws InputError.
void moveAlongCameraPath(double share, Settings& settings);

} // namespace shadelab
