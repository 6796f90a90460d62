#pragma once

#include "settings/choice.h"

namespace shadelab {

// The choices whose values are code, and so are listed beside that code, above this layer. Their ids count
// them.

enum class EngineId : int {};
enum class LightingId : int {};
enum class FigureId : int {};

/// Leaves the choice to each material.
constexpr LightingId kAutoLighting{};

/// Defined in engines/engine_list.cpp. The first is the default.
std::vector<Choice> engineChoices();

// Defined in render/lighting/model_list.cpp.
std::vector<Choice> lightingChoices();
/// What `auto` chooses for a material without roughness or metalness.
LightingId classicLighting();
/// The one that uses no light.
LightingId noLighting();
/// The one that a .brdf file gives.
LightingId fileLighting();

/// Defined in analysis/figures/figure_list.cpp. The first is none.
std::vector<Choice> figureChoices();

} // namespace shadelab
