#pragma once

#include "engines/trace/context.h"

namespace shadelab::trace {

/// Light that comes from an area, as seen from a point.
struct LightSample {
    vec3 direction{0};
    float distance = std::numeric_limits<float>::infinity();
    vec3 radiance{0};
    float density = 0; ///< Over solid angle.
};

/// The faces that have a Ke, chosen by their power.
class EmissiveFaces {
public:
    explicit EmissiveFaces(const World& world);

    bool empty() const { return faces_.empty(); }
    /// A point on the front of one.
    Hit samplePoint(Random& random) const;
    float densityPerArea(const Hit& hit) const {
        const Part& part = *hit.point.part;
        return part.isEmitter()
                   ? static_cast<float>(maxComponent(part.material.values.emission) / byPower_.total())
                   : 0;
    }
    LightSample sample(const vec3& from, const Settings& settings, Random& random) const;
    /// The density with which sample() would have found a hit that lies `distance` along `direction`.
    float density(const Hit& hit, const vec3& direction, float distance) const;

private:
    struct Face {
        const World::Object* object;
        uint32_t instance;
        uint32_t triangle;
    };

    std::vector<Face> faces_;
    Distribution byPower_;
};

/// The environment, chosen by its brightness.
class EnvironmentLight {
public:
    /// Whether its samples stand alone, or are weighed against those of a surface.
    enum class Use { Alone, BesideSurface };

    /// Absent unless the settings have the environment light the scene.
    static std::optional<EnvironmentLight> of(const Shot& shot, Use use = Use::BesideSurface);

    LightSample sample(Random& random) const;
    float density(const vec3& direction) const;

private:
    EnvironmentLight(const Shot& shot, Use use);

    const Environment& environment_;
    const CubeDistribution& distribution_;
    mat3 toEnvironment_;
    float intensity_;
};

} // namespace shadelab::trace
