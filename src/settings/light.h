#pragma once

#include "base/math.h"

#include <array>
#include <string>
#include <string_view>
#include <vector>

namespace shadelab {

constexpr size_t kMostLights = 4096;
/// OpenGL gives so many lights code of their own, and only those can cast a shadow or project an image. The
/// tracers send at most so many shadow rays from a point.
constexpr size_t kMostMainLights = 8;
/// Enough for all of those to be point lights.
constexpr int kMostShadowMaps = 6 * kMostMainLights;
/// Each takes one of the 16 samplers that macOS has.
constexpr size_t kMostProjectors = 4;

enum class LightType { Directional, Point, Spot };
constexpr std::array<std::string_view, 3> kLightTypeNames = {"directional", "point", "spot"};

/// How a spot fades between its cones, as a function of a ramp between their cosines.
enum class Falloff {
    Smooth, ///< A smoothstep.
    Square, ///< glTF's.
};

struct Light {
    LightType type = LightType::Directional;
    dvec3 color{1};
    dvec3 position{0};
    dvec3 direction{0, 0, -1};  ///< The way the light travels.
    dvec3 attenuation{1, 0, 0}; ///< Divides by c1 + c2 d + c3 d².
    dvec2 cone{20, 30};         ///< Inner and outer half-angle, in degrees.
    Falloff falloff = Falloff::Smooth;
    double range = 0;           ///< It fades to nothing at this distance; 0 for no limit.
    double radius = 0;          ///< The light's size: in degrees for a directional light.
    bool followsCamera = false; ///< Position and direction are from the eye: x right, y up, looking along -z.

    bool castsShadow = true;
    std::string image; ///< The path of what a spot projects; empty for none.

    bool hasPosition() const { return type != LightType::Directional; }
    bool hasDirection() const { return type != LightType::Point; }
    bool isBounded() const { return hasPosition() && range > 0; }
    bool operator==(const Light&) const = default;
};

/// Reads "spot position=0,4,0 direction=0,-1,0 cone=20,30". Throws InputError.
Light parseLight(std::string_view text);

/// The inverse of parseLight(), without the attributes that are at their defaults.
std::string formatLight(const Light& light);

/// Key, fill and rim lights that travel with the camera, so that any model is well lit from any side.
std::vector<Light> defaultLights();

} // namespace shadelab
