#pragma once

#include "engines/trace/radiosity/matte_light.h"
#include "engines/trace/radiosity/patch_mesh.h"

namespace shadelab::trace {

/// Progressive refinement (Cohen, Chen, Wallace and Greenberg 1988): the patches with the most light left to
/// give shoot it at the others. Form factors come from rays as they are needed, and none is stored.
/// Each side of a patch has light of its own, and goes by twice its node's number, plus 1 for the back.
class Shooting {
public:
    /// The patches are the mesh's leaves as it stands now.
    Shooting(const Context& context, const PatchMesh& mesh);

    void step();
    bool isDone() const;
    /// The share of the light so far that is still to be shot.
    double unshotShare() const { return totalPower_ > 0 ? unshotPower_ / totalPower_ : 0; }

    const Sky& sky() const { return sky_; }
    size_t sideCount() const { return sides_.size(); }
    uint32_t sideAt(const Hit& hit) const;
    /// What white matte would show there.
    vec3 arriving(size_t side) const { return sides_[side].arriving; }
    /// From the part of the side that can be seen.
    vec3 reflected(size_t side) const {
        return sides_[side].arriving * sides_[side].albedo / sides_[side].exposed;
    }

    /// Throws a ray for each of `landings`, evenly from a side's area and by the cosine, and notes the side
    /// that it meets, or kNoIndex. The share that lands on a side is the form factor to it, visibility
    /// included.
    void throwRays(uint32_t side, std::span<uint32_t> landings) const;

private:
    struct Side {
        float area = 0; ///< 0 for a node that is no patch.
        vec3 albedo{0};
        vec3 arriving{0};
        vec3 unshot{0};
        float exposed = 1; ///< The share of it that is not buried in a solid, as a floor is under a box.

        double power() const { return static_cast<double>(area) * maxComponent(unshot); }
        void receive(const vec3& light) {
            arriving += light;
            unshot += light * albedo;
        }
    };

    void shoot(const std::vector<uint32_t>& shooters);
    void addLightsAndSky();
    bool isLitInsideASolid() const;
    /// Also finds how much of the side is exposed.
    vec3 directLightOn(uint32_t side, int rays);

    const Context& context_;
    const PatchMesh& mesh_;
    Sky sky_;
    std::vector<Side> sides_;
    int steps_ = 0;
    double totalPower_ = 0;
    double unshotPower_ = 0;
};

} // namespace shadelab::trace
