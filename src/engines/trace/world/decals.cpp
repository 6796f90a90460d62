#include "engines/trace/world/decals.h"

namespace shadelab::trace {
namespace {

constexpr float kStep = 2e-5F; // A few times the distance at which a ray leaves a surface.
constexpr int kMostSteps = 16;
constexpr size_t kMostCompared = 64;      // Of the objects before.
constexpr size_t kMostVertices = 1 << 22; // That are copied, in all.

struct Lifted {
    Bounds bounds;
    int steps;
};

Bounds boundsOf(const World::Object& object) {
    const Batch& batch = object.part.batch;
    const Bounds own =
        Bounds::of(std::span(object.part.mesh->indices).subspan(batch.firstIndex, batch.indexCount),
                   [&](uint32_t index) { return object.positions()[index]; });
    Bounds all;
    for (const Placement& placement : object.placements) {
        all.add(own.transformed(placement.transform));
    }
    return all;
}

bool touch(const Bounds& a, const Bounds& b) {
    return maxComponent(glm::max(a.min - b.max, b.min - a.max)) < kStep;
}

void lift(World::Object& object, int steps) {
    const Mesh& mesh = *object.part.mesh;
    const mat3 toScene(object.placements.front().transform);
    object.displaced.resize(mesh.positions.size());
    for (size_t i = 0; i < mesh.positions.size(); ++i) {
        const float length = glm::length(toScene * mesh.normals[i]);
        object.displaced[i] = mesh.positions[i] +
                              mesh.normals[i] * (length > 0 ? static_cast<float>(steps) * kStep / length : 0);
    }
}

} // namespace

void liftDecals(std::span<World::Object> objects) {
    std::vector<Lifted> lifted;
    size_t vertices = 0;
    for (World::Object& object : objects) {
        const Part& part = object.part;
        const bool mayBeDecal = part.coverage != Coverage::Opaque && !part.isGround &&
                                part.material.type != MaterialType::Glass && object.displaced.empty();
        if (!mayBeDecal || vertices + part.mesh->positions.size() > kMostVertices) {
            continue;
        }
        Lifted own{boundsOf(object), 1};
        for (const Lifted& other : std::span(lifted).last(std::min(lifted.size(), kMostCompared))) {
            own.steps = touch(own.bounds, other.bounds) ? std::max(own.steps, other.steps % kMostSteps + 1)
                                                        : own.steps;
        }
        lift(object, own.steps);
        lifted.push_back(own);
        vertices += part.mesh->positions.size();
    }
}

} // namespace shadelab::trace
