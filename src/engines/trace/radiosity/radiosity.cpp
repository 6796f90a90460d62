#include "engines/trace/radiosity/radiosity.h"

#include "base/parallel.h"
#include "base/text.h"
#include "engines/trace/radiosity/form_factors.h"
#include "engines/trace/radiosity/matte_light.h"

#include <fmt/format.h>

namespace shadelab::trace {

namespace {

constexpr int kMostRefinements = 8;

} // namespace

Radiosity::Radiosity(Shot shot, std::shared_ptr<const World> world)
    : shot_(std::move(shot)), world_(std::move(world)), context_(shot_, *world_, {.alwaysShadows = true}),
      emitters_(*world_), mesh_(*world_, shot_.settings.engine.patches), shooting_(context_, mesh_),
      lights_(mesh_.vertices().size()),
      mostVertices_(lights_.size() + 6 * static_cast<size_t>(shot_.settings.engine.patches)),
      gatherRays_(static_cast<int>(std::clamp<size_t>(6'000'000 / (lights_.size() + 1), 32, 768))) {
    findSamplePlaces();
}

void Radiosity::advance() {
    if (!shooting_.isDone()) {
        shooting_.step();
        averagePatches();
    } else if (verticesLit_ < lights_.size()) {
        const size_t count = std::min<size_t>(lights_.size() - verticesLit_, 400'000 / gatherRays_);
        parallelFor(count, 8, [&](size_t i) { lightVertex(lights_[verticesLit_ + i]); });
        verticesLit_ += count;
    } else {
        isSolved_ = !refine();
    }
}

std::string Radiosity::status() const {
    if (!shooting_.isDone()) {
        return fmt::format("shooting, {:.1f}% of the light left", 100 * shooting_.unshotShare());
    }
    return refinements_ == 0 ? fmt::format("gathering at {} of {} vertices", withThousands(verticesLit_),
                                           withThousands(lights_.size()))
                             : fmt::format("splitting patches, round {}", refinements_);
}

double Radiosity::fractionDone() const {
    if (!shooting_.isDone()) {
        return 0.2 * (1 - shooting_.unshotShare());
    }
    const double lit = static_cast<double>(verticesLit_) / static_cast<double>(lights_.size() + 1);
    return refinements_ == 0 ? 0.2 + 0.4 * lit : 0.6 + 0.4 * (refinements_ - 1 + lit) / kMostRefinements;
}

vec3 Radiosity::lightAt(const Hit& hit) const {
    const PatchMesh::Place place = mesh_.locate(hit, mesh_.nodes().size());
    vec3 light(0);
    for (int i = 0; i < 3; ++i) {
        light += place.weights[i] *
                 lights_[mesh_.nodes()[place.node].corners[i]].sides[hit.point.isBehind ? 1 : 0].sum();
    }
    return glm::max(light, 0.0F);
}

float Radiosity::distanceToEdge(const Hit& hit) const {
    const PatchMesh::Place place = mesh_.locate(hit, mesh_.nodes().size());
    const PatchMesh::Node& node = mesh_.nodes()[place.node];
    const auto corner = [&](int i) { return mesh_.vertices()[node.corners[i % 3]].position; };
    float nearest = std::numeric_limits<float>::infinity();
    for (int i = 0; i < 3; ++i) {
        nearest = glm::min(nearest, place.weights[i] * 2 * mesh_.areaOf(node) /
                                        glm::distance(corner(i + 1), corner(i + 2)));
    }
    return nearest;
}

std::optional<FormFactors> Radiosity::formFactorsAlong(const TraceRay& ray) const {
    const std::optional<Hit> hit = world_->intersect(ray, RayPurpose::Sight);
    return hit ? std::optional(formFactorsFrom(*hit, context_, mesh_, shooting_)) : std::nullopt;
}

/// Gives each vertex the mean of its patches, as a preview while they are still shooting.
void Radiosity::averagePatches() {
    std::vector<std::array<vec4, 2>> sums(lights_.size(), {vec4(0), vec4(0)});
    dvec2 total(0);
    for (size_t side = 0; side < shooting_.sideCount(); ++side) {
        const PatchMesh::Node& node = mesh_.nodes()[side / 2];
        const vec4 weighted =
            vec4(shooting_.arriving(side), 1) * (node.firstChild == 0 ? mesh_.areaOf(node) : 0);
        for (const uint32_t corner : node.corners) {
            sums[corner][side % 2] += weighted;
        }
        total += dvec2(luminance(weighted), weighted.w);
    }
    meanLight_ = static_cast<float>(2 * total.x / glm::max(total.y, 1e-30));
    for (size_t i = 0; i < 2 * lights_.size(); ++i) {
        lights_[i / 2].sides[i % 2].gathered =
            vec3(sums[i / 2][i % 2]) / glm::max(sums[i / 2][i % 2].w, 1e-30F);
    }
}

void Radiosity::findSamplePlaces() {
    for (uint32_t index = 0; index < mesh_.nodes().size(); ++index) {
        const PatchMesh::Node& node = mesh_.nodes()[index];
        for (int i = 0; i < 3 && node.firstChild == 0 && mesh_.areaOf(node) > 0; ++i) {
            lights_[node.corners[i]].samplePlace = {index, glm::mix(mat3(1)[i], vec3(1.0F / 3), 0.02F)};
        }
    }
}

void Radiosity::lightVertex(VertexLight& vertex) const {
    for (int side = 0; side < 2 && vertex.samplePlace.node != kNoIndex; ++side) {
        const Hit hit = mesh_.hitAt(vertex.samplePlace, side == 1);
        if (hit.point.part->isGround && side == 1) {
            break;
        }
        const vec3 normal = surfaceAt(hit.point, shot_.settings).normal;
        Irradiance& arriving = vertex.sides[side];
        arriving.fromLights = lightFromLights(context_, hit, normal, 32);
        arriving.gathered = vertex.gathers ? gather(hit, normal) : arriving.gathered;
    }
}

/// Every vertex uses the same directions, so that neighbours have the same error and no blotches show.
vec3 Radiosity::gather(const Hit& hit, const vec3& normal) const {
    vec3 sum(0);
    for (int i = 0; i < gatherRays_; ++i) {
        sum += gatherOnce(hit, normal, i);
        if (i == gatherRays_ / 8 && sum == vec3(0)) {
            break; // The inside of a solid, or the outside of a room.
        }
    }
    return sum / static_cast<float>(gatherRays_);
}

vec3 Radiosity::gatherOnce(const Hit& hit, const vec3& normal, int index) const {
    const Settings& settings = shot_.settings;
    Random random = Random::evenlySpread(0, index, settings.engine.seed);
    const TraceRay ray = cosineRay(hit, normal, random);
    const std::optional<Hit> seen = firstOpaqueHit(context_, ray, random);
    vec3 light = !seen                         ? shooting_.sky().lightOfRay(normal, ray.direction)
                 : settings.engine.bounces > 0 ? shooting_.reflected(shooting_.sideAt(*seen))
                                               : vec3(0);
    if (seen && !seen->point.isBehind && seen->point.part->material.values.emission != vec3(0)) {
        const float sampleDensity =
            emitters_.density(*seen, ray.direction, glm::distance(ray.origin, seen->position));
        light += emittedLight(*seen->point.part, surfaceAt(seen->point, settings), 1) *
                 weightOfRay(normal, ray.direction, sampleDensity);
    }
    if (index % kRaysPerLightSample != 0) {
        return light;
    }
    if (!emitters_.empty()) {
        Random choice = Random::evenlySpread(1, index / kRaysPerLightSample, settings.engine.seed);
        light += lightOfSample(context_, hit, normal, emitters_.sample(ray.origin, settings, choice));
    }
    return light + shooting_.sky().lightOfSample(hit, normal, 0, index / kRaysPerLightSample);
}

/// Compares relative to the brightness, with a floor from the scene's mean so that dark corners are not
/// split.
bool Radiosity::differ(const vec3& a, const vec3& b, float tolerance) const {
    return maxComponent(glm::abs(a - b)) > tolerance * (maxComponent(a + b) / 2 + 0.3F * meanLight_);
}

bool Radiosity::refine() {
    const auto onEitherSide = [&](uint32_t a, uint32_t b, const auto& holds) {
        return holds(lights_[a].sides[0], lights_[b].sides[0]) ||
               holds(lights_[a].sides[1], lights_[b].sides[1]);
    };
    const auto changesFast = [&](uint32_t a, uint32_t b) {
        const std::vector<PatchMesh::Vertex>& vertices = mesh_.vertices();
        return vertices.size() < mostVertices_ &&
               glm::distance(vertices[a].position, vertices[b].position) >
                   mesh_.firstEdgeLength(vertices[a].position) / 10 &&
               onEitherSide(a, b, [&](const Irradiance& x, const Irradiance& y) {
                   return differ(x.sum(), y.sum(), 0.15F);
               });
    };
    if (refinements_++ == kMostRefinements || !mesh_.split(changesFast)) {
        return false;
    }
    while (lights_.size() < mesh_.vertices().size()) {
        const auto [a, b] = mesh_.vertices()[lights_.size()].parents;
        VertexLight middle{.gathers = onEitherSide(a, b, [&](const Irradiance& x, const Irradiance& y) {
                               return differ(x.gathered, y.gathered, 0.1F);
                           })};
        for (size_t side = 0; side < 2; ++side) {
            const Irradiance& x = lights_[a].sides[side];
            const Irradiance& y = lights_[b].sides[side];
            middle.sides[side] = {(x.fromLights + y.fromLights) / 2.0F, (x.gathered + y.gathered) / 2.0F};
        }
        lights_.push_back(middle);
    }
    findSamplePlaces();
    return true;
}

} // namespace shadelab::trace
