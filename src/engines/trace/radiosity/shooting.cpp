#include "engines/trace/radiosity/shooting.h"

#include "base/algorithm.h"
#include "base/parallel.h"

#include <utility>

namespace shadelab::trace {

namespace {

constexpr vec3 kCenter(1.0F / 3);
constexpr int kMostSteps = 150;

} // namespace

Shooting::Shooting(const Context& context, const PatchMesh& mesh)
    : context_(context), mesh_(mesh), sky_(context), sides_(2 * mesh.nodes().size()) {
    parallelFor(static_cast<uint32_t>(mesh.nodes().size()), 1024, [&](uint32_t index) {
        const PatchMesh::Node& node = mesh.nodes()[index];
        if (node.firstChild != 0) {
            return;
        }
        TrianglePoint point = mesh.hitAt({index, kCenter}, false).point;
        if (!point.part->meetsLight()) {
            return;
        }
        point.weightsPerX = 0.5F * (node.weights[1] - node.weights[0]); // Maps are averaged over the patch.
        point.weightsPerY = 0.5F * (node.weights[2] - node.weights[0]);
        const Surface surface = surfaceAt(point, context.settings);
        const float covered =
            point.part->coverage == Coverage::Blended ? glm::max(surface.material.opacity, 0.02F) : 1;
        const vec3 albedo = Brdf(*point.part, surface, surface.normal, context.settings).meanDiffuseAlbedo();
        const Side side{covered * mesh.areaOf(node), glm::min(albedo, 1.0F)};
        sides_[2 * index] = side;
        sides_[2 * index].unshot = emittedLight(*point.part, surface, 1); // Its coverage is in its area.
        sides_[2 * index + 1] = point.part->isGround ? Side{} : side;
    });
}

uint32_t Shooting::sideAt(const Hit& hit) const {
    return 2 * mesh_.locate(hit, sides_.size() / 2).node + (hit.point.isBehind ? 1 : 0);
}

bool Shooting::isDone() const {
    const int bounces = context_.settings.engine.bounces;
    return steps_ > 0 &&
           (unshotShare() < 1e-3 || steps_ >= (bounces < Settings().engine.bounces ? bounces : kMostSteps));
}

/// The first step brings the direct light. With few bounces asked for, every patch shoots at every step, so
/// that a step is a bounce.
void Shooting::step() {
    const auto count = countIf(sides_, [](const Side& side) { return side.power() > 0; });
    const bool allShoot = steps_ == 0 || context_.settings.engine.bounces < Settings().engine.bounces;
    const double least = allShoot ? 0 : 0.5 * unshotPower_ / static_cast<double>(count);
    std::vector<uint32_t> shooters;
    for (uint32_t i = 0; i < sides_.size(); ++i) {
        if (sides_[i].power() > least) {
            shooters.push_back(i);
        }
    }
    shoot(shooters);
    if (steps_++ == 0) {
        addLightsAndSky();
    }
    totalPower_ = unshotPower_ = 0;
    for (const Side& side : sides_) {
        totalPower_ += static_cast<double>(side.area) * maxComponent(side.arriving * side.albedo);
        unshotPower_ += side.power();
    }
}

void Shooting::throwRays(uint32_t side, std::span<uint32_t> landings) const {
    for (size_t i = 0; i < landings.size(); ++i) {
        Random random = Random::evenlySpread(uint64_t{side} << 8 | steps_, i, context_.settings.engine.seed);
        const Hit from = mesh_.hitAt({side / 2, random.inTriangle()}, side % 2 == 1);
        const std::optional<Hit> hit =
            firstOpaqueHit(context_, cosineRay(from, from.faceNormal, random), random);
        landings[i] = hit ? sideAt(*hit) : kNoIndex;
    }
}

void Shooting::shoot(const std::vector<uint32_t>& shooters) {
    double power = 0;
    for (const uint32_t shooter : shooters) {
        power += sides_[shooter].power();
    }
    // Less light is left for each later step, and needs fewer rays.
    const double rays = 600'000 * (steps_ == 0 ? 1 : std::sqrt(glm::min(unshotShare(), 1.0)));
    std::vector<size_t> firsts = {0};
    std::vector<vec3> powers; // Of each of a shooter's rays.
    for (const uint32_t shooter : shooters) {
        const double share = sides_[shooter].power() / power;
        const double count = share > 0 ? std::ceil(rays * share) : 1;
        firsts.push_back(firsts.back() + static_cast<size_t>(count));
        powers.push_back(std::exchange(sides_[shooter].unshot, vec3(0)) *
                         static_cast<float>(sides_[shooter].area / count));
    }
    std::vector<uint32_t> landings(firsts.back());
    parallelFor(shooters.size(), 1, [&](size_t i) {
        throwRays(shooters[i], std::span(landings).subspan(firsts[i], firsts[i + 1] - firsts[i]));
    });
    for (size_t i = 0; i < shooters.size(); ++i) {
        for (size_t ray = firsts[i]; ray < firsts[i + 1]; ++ray) {
            if (landings[ray] != kNoIndex && sides_[landings[ray]].area > 0) {
                sides_[landings[ray]].receive(powers[i] / sides_[landings[ray]].area);
            }
        }
    }
}

vec3 Shooting::directLightOn(uint32_t side, int rays) {
    vec3 sum(0);
    int exposed = 0;
    for (int i = 0; i < rays; ++i) {
        Random random = Random::evenlySpread(side, i, context_.settings.engine.seed);
        const Hit hit = mesh_.hitAt({side / 2, random.inTriangle()}, side % 2 == 1);
        const TraceRay ray = cosineRay(hit, hit.faceNormal, random);
        const std::optional<Hit> seen = firstOpaqueHit(context_, ray, random);
        sum += lightFromLights(context_, hit, hit.faceNormal, 1) +
               (seen ? vec3(0) : sky_.lightOfRay(hit.faceNormal, ray.direction));
        sum += i % kRaysPerLightSample == 0
                   ? sky_.lightOfSample(hit, hit.faceNormal, side, i / kRaysPerLightSample)
                   : vec3(0);
        exposed += seen && seen->point.isBehind && seen->point.part->isSealed ? 0 : 1;
    }

    sides_[side].exposed = exposed > 0 ? static_cast<float>(exposed) / static_cast<float>(rays) : 1;
    return sum / static_cast<float>(rays);
}

void Shooting::addLightsAndSky() {
    const int rays =
        kRaysPerLightSample * static_cast<int>(std::clamp<size_t>(500'000 / (sides_.size() + 1), 1, 12));
    parallelFor(static_cast<uint32_t>(sides_.size()), 256, [&](uint32_t side) {
        if (sides_[side].area > 0) {
            sides_[side].receive(directLightOn(side, rays));
        }
    });
    if (isLitInsideASolid()) { // The solid is a room, so nothing in it is hidden.
        for (Side& side : sides_) {
            side.exposed = 1;
        }
    }
}

bool Shooting::isLitInsideASolid() const {
    const World& world = context_.world;
    double inside = 0;
    double all = 0;
    for (size_t side = 0; side < sides_.size(); ++side) {
        const Part& part = world.objects()[world.instance(mesh_.nodes()[side / 2].instance).object].part;
        const double power = sides_[side].area * maxComponent(sides_[side].arriving);
        inside += side % 2 == 1 && part.isSealed ? power : 0;
        all += power;
    }
    return inside > 1e-4 * all;
}

} // namespace shadelab::trace
