#pragma once

#include "render/shading/brdf.h"

namespace shadelab {

/// The lighting model and lobes of one material, with its values before any map. Directions are in the
/// surface's frame.
class MaterialBrdf {
public:
    /// The first material is taken if none has that name. Throws InputError if the scene has no faces.
    MaterialBrdf(Shot shot, const std::optional<std::string>& material);

    /// For each steradian.
    vec3 rawAt(const vec3& l, const vec3& v) const;
    /// The same, with 0 where it is not finite.
    vec3 at(const vec3& l, const vec3& v) const {
        const vec3 value = rawAt(l, v);
        return isFinite(value) ? value : vec3(0);
    }

    /// "GGX" or "velvet.brdf".
    const std::string& name() const { return name_; }
    const std::string& material() const { return material_; }

private:
    Shot shot_; ///< It owns a file's model.
    Part part_;
    Brdf brdf_ = Brdf::whiteMatte({0, 0, 1});
    std::string name_;
    std::string material_;
};

/// Both in degrees: from the normal, and from the tangent towards the bitangent.
vec3 directionAt(float angle, float azimuth = 0);

/// Whether a lighting model keeps the laws that real surfaces do.
struct ReflectanceReport {
    struct Albedo {
        float angle; ///< Of the light, in degrees.
        vec3 share;  ///< Of that light, which is reflected.
        float azimuth = 0;
    };

    std::vector<Albedo> albedo;  ///< At 0, 5... 85 degrees.
    std::vector<Albedo> grazing; ///< From there to the horizon.
    std::optional<Albedo> gain;  ///< Where it reflects more than it receives.
    bool isReciprocal = true;
    float invalidShare = 0; ///< Of all pairs of directions, in which it is NaN or infinite.

    bool conservesEnergy() const { return !gain && invalidShare == 0; }

    // One plain sentence each.
    std::string describeEnergy() const;
    std::string describeReciprocity() const;
};

constexpr int kExactAlbedoSamples = 65536;
constexpr int kQuickAlbedoSamples = 4096;

/// The listed light comes from over the tangent, and a gain is looked for all round. `samples` are taken for
/// each angle.
ReflectanceReport checkReflectance(const MaterialBrdf& brdf, int samples);

} // namespace shadelab
