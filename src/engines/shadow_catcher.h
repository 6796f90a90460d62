#pragma once

#include "render/engine.h"

namespace shadelab {

/// An engine that also honours `shadow-catcher`. For that it draws the model alone, the ground alone and both
/// together, so that every kind of shadow and occlusion is caught, whatever the engine.
std::unique_ptr<Engine> createWithShadowCatcher(const EngineTraits& traits, const GpuProvider& gpu);

} // namespace shadelab
