#include "engines/trace/world/world.h"

#include "base/error.h"
#include "base/limits.h"
#include "engines/trace/medium.h"
#include "engines/trace/world/decals.h"
#include "engines/trace/world/own_tree.h"
#include "engines/trace/world/relief_mesh.h"
#include "render/shading/brdf.h"

#if __has_include(<embree4/rtcore.h>)
#include <embree4/rtcore.h>
#else
#include <embree3/rtcore.h>
#endif

namespace shadelab::trace {

namespace {

/// Floats are good to about 1e-7 of a coordinate, and an instance's transform loses some of that.
float clearanceAt(const vec3& position) {
    return 4e-6F * (0.25F + maxComponent(glm::abs(position)));
}

RTCRay toEmbree(const TraceRay& ray) {
    RTCRay result{};
    std::tie(result.org_x, result.org_y, result.org_z) = std::tuple(ray.origin.x, ray.origin.y, ray.origin.z);
    std::tie(result.dir_x, result.dir_y, result.dir_z) =
        std::tuple(ray.direction.x, ray.direction.y, ray.direction.z);
    result.tfar = ray.far;
    result.mask = ~0U;
    return result;
}

/// Lowers the ground beneath any displaced surface that has sunk through it, which it would hide.
void lowerGround(World::Object& ground, std::span<const World::Object> others, const vec3& up) {
    vec4& center = ground.placements.front().transform[3];
    float lowest = glm::dot(vec3(center), up);
    for (const World::Object& object : others) {
        for (const Placement& placement :
             object.placements.first(object.displaced.empty() ? 0 : object.placements.size())) {
            const vec4 height = vec4(up, 0) * placement.transform;
            for (const vec3& position : object.displaced) {
                lowest = glm::min(lowest, glm::dot(height, vec4(position, 1)) - 1e-4F);
            }
        }
    }
    center += vec4(up * (lowest - glm::dot(vec3(center), up)), 0);
}

/// Leaves the hit to the face that lies in the same place, and faces the ray.
void rejectBacks(const RTCFilterFunctionNArguments* found) {
    for (unsigned i = 0; i < found->N; ++i) {
        const vec3 direction(RTCRayN_dir_x(found->ray, found->N, i), RTCRayN_dir_y(found->ray, found->N, i),
                             RTCRayN_dir_z(found->ray, found->N, i));
        const vec3 front(RTCHitN_Ng_x(found->hit, found->N, i), RTCHitN_Ng_y(found->hit, found->N, i),
                         RTCHitN_Ng_z(found->hit, found->N, i));
        found->valid[i] = glm::dot(direction, front) > 0 ? 0 : found->valid[i];
    }
}

bool isSmallEnoughToCopy(std::span<const World::Object> objects) {
    constexpr uint64_t kMostTriangles = 1 << 17;
    constexpr size_t kMostPlacements = 1024;
    uint64_t triangles = 0;
    size_t placements = 0;
    for (const World::Object& object : objects) {
        triangles += placedPrimitives(object.part);
        placements += object.placements.size();
    }
    return triangles <= kMostTriangles && placements <= kMostPlacements;
}

/// Beyond some size these would no longer stay in the processor's cache, and would save nothing.
std::vector<World::Facet> facetsOf(const World::Object& object, bool copiesInstances) {
    constexpr uint32_t kMostFacets = 1 << 14;
    const uint32_t each = object.part.batch.indexCount / 3;
    const uint64_t count = placedPrimitives(object.part);
    const bool isSmall = count <= kMostFacets && (object.placements.size() == 1 || copiesInstances);
    std::vector<World::Facet> facets(object.part.isPlain && isSmall ? count : 0);
    for (size_t i = 0; i < facets.size(); ++i) {
        const Hit hit = object.hitOnSide(i / each, i % each, vec3(0), false);
        const auto [a, b, c] = hit.point.placement->cornersOf(object.positions(), hit.point.corners);
        facets[i] = {mat3(a, b, c), hit.faceNormal};
    }
    return facets;
}

/// What one surface lets by of light that is not bent.
vec3 passedBy(const Hit& hit, const vec3& direction, bool throughGlass, const Settings& settings) {
    const Part& part = *hit.point.part;
    if (!throughGlass && part.material.type == MaterialType::Glass) {
        return vec3(0);
    }
    if (!throughGlass || !part.transmits()) {
        return vec3(1 - opacityAt(hit.point, settings));
    }
    const Surface surface = surfaceAt(hit.point, settings);
    const Brdf brdf(part, surface, -direction, settings);
    const vec3 crossing =
        crossingColor(brdf.lobes()->layers(), brdf.input(), std::abs(glm::dot(surface.normal, direction)), 1);
    return glm::mix(vec3(1), crossing, surface.material.opacity) * Medium().transmittanceTo(hit);
}

bool letsLightBy(const World::Object& object, const Hit& hit, const BulbBox* bulb) {
    return object.part.isOutline ||
           (bulb != nullptr &&
            bulb->holds(hit.point.placement->cornersOf(object.positions(), hit.point.corners)));
}

/// Embree asserts on a ray that is not finite.
bool isUsable(const TraceRay& ray) {
    return glm::dot(ray.origin, ray.origin) < 1e36F && glm::dot(ray.direction, ray.direction) < 4 &&
           ray.far > 0;
}

} // namespace

struct World::Embree {
    using ScenePointer = std::unique_ptr<RTCSceneTy, decltype(&rtcReleaseScene)>;

    ScenePointer newScene() const {
        ScenePointer result(rtcNewScene(device.get()), rtcReleaseScene);
        rtcSetSceneFlags(result.get(), RTC_SCENE_FLAG_ROBUST);
        return result;
    }

    static void attach(RTCScene to, RTCGeometry geometry, uint32_t id) {
        rtcCommitGeometry(geometry);
        rtcAttachGeometryByID(to, geometry, id);
        rtcReleaseGeometry(geometry);
    }

    /// The object's triangles, moved by `toScene`.
    RTCGeometry newTriangles(const Object& object, const mat4& toScene) const {
        const Batch& batch = object.part.batch;
        // Embree reads 16 bytes at each vertex, so it needs a padded copy. Parts share a mesh, so only this
        // one's stretch is copied.
        const std::span<const uint32_t> indices(&object.part.mesh->indices[batch.firstIndex],
                                                batch.indexCount);
        const auto range = std::minmax_element(indices.begin(), indices.end());
        const uint32_t first = *range.first;
        const uint32_t count = *range.second - first + 1;
        RTCGeometry triangles = rtcNewGeometry(device.get(), RTC_GEOMETRY_TYPE_TRIANGLE);
        void* vertices = rtcSetNewGeometryBuffer(triangles, RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3,
                                                 sizeof(vec3), count);
        void* corners = rtcSetNewGeometryBuffer(triangles, RTC_BUFFER_TYPE_INDEX, 0, RTC_FORMAT_UINT3,
                                                3 * sizeof(uint32_t), indices.size() / 3);
        if (vertices == nullptr || corners == nullptr) {
            rtcReleaseGeometry(triangles);
            throw std::bad_alloc();
        }
        const std::span<const vec3> positions = object.positions().subspan(first, count);
        std::transform(positions.begin(), positions.end(), static_cast<vec3*>(vertices),
                       [&](const vec3& position) { return vec3(toScene * vec4(position, 1)); });
        std::transform(indices.begin(), indices.end(), static_cast<uint32_t*>(corners),
                       [&](uint32_t index) { return index - first; });
        if (batch.isBacked) {
            rtcSetGeometryIntersectFilterFunction(triangles, rejectBacks);
        }
        return triangles;
    }

    void attachToScene(RTCGeometry geometry, PlacedObject what) {
        attach(scene.get(), geometry, static_cast<uint32_t>(attached.size()));
        attached.push_back(what);
    }

    /// Adds the parts of one group, which are the world's objects from `first` on.
    void add(std::span<const Object> parts, uint32_t first, bool copiesInstances) {
        const std::span<const Placement> placements = parts.front().placements;
        // A ray passes sooner through one tree than through an instance's tree within the scene's.
        if ((placements.size() == 1 || copiesInstances) && !parts.front().part.group->mirrored) {
            for (uint32_t place = 0; place < placements.size(); ++place) {
                for (uint32_t i = 0; i < parts.size(); ++i) {
                    attachToScene(newTriangles(parts[i], placements[place].transform), {first + i, place});
                }
            }
            return;
        }
        const ScenePointer model = newScene();
        for (uint32_t i = 0; i < parts.size(); ++i) {
            attach(model.get(), newTriangles(parts[i], mat4(1)), i);
        }
        rtcCommitScene(model.get());
        for (uint32_t i = 0; i < placements.size(); ++i) {
            RTCGeometry instance = rtcNewGeometry(device.get(), RTC_GEOMETRY_TYPE_INSTANCE);
            rtcSetGeometryInstancedScene(instance, model.get());
            rtcSetGeometryTransform(instance, 0, RTC_FORMAT_FLOAT4X4_COLUMN_MAJOR, &placements[i].transform);
            attachToScene(instance, {first, i});
        }
    }

    PlacedObject objectOf(const RTCHit& hit) const {
        if (hit.instID[0] == RTC_INVALID_GEOMETRY_ID) {
            return attached[hit.geomID];
        }
        const PlacedObject& firstPart = attached[hit.instID[0]];
        return {firstPart.object + hit.geomID, firstPart.placement};
    }

    template <typename Query, typename Record>
    void run(const Query& query, Record& record) const {
#if RTC_VERSION_MAJOR >= 4
        query(scene.get(), &record, nullptr);
#else
        RTCIntersectContext context;
        rtcInitIntersectContext(&context);
        query(scene.get(), &context, &record);
#endif
    }

    std::unique_ptr<RTCDeviceTy, decltype(&rtcReleaseDevice)> device{rtcNewDevice(nullptr), rtcReleaseDevice};
    ScenePointer scene = newScene();
    std::vector<PlacedObject> attached; ///< By their ids in the scene. An instance stands for its first part.
};

TraceRay Hit::leaving(const vec3& direction) const {
    return {position + faceNormal * std::copysign(clearanceAt(position), glm::dot(direction, faceNormal)),
            direction};
}

Hit World::Object::hitAt(size_t instance, size_t triangle, const vec3& weights, const vec3& direction) const {
    const uint32_t* indices = &part.mesh->indices[part.batch.firstIndex + 3 * triangle];
    if (!facets.empty()) {
        const Facet& facet = facetAt(instance, triangle);
        const float side = glm::dot(facet.front, direction) > 0 ? -1 : 1;
        return {.point = {.part = &part,
                          .placement = &placements[instance],
                          .corners = indices,
                          .weights = weights,
                          .isBehind = side < 0},
                .position = facet.corners * weights,
                .faceNormal = side * facet.front,
                .distance = 0,
                .weightsPerLength = mat3(0)};
    }
    TrianglePoint point{&part, &placements[instance], indices, weights};
    const std::span<const vec3> corners = positions();
    const vec3 first = corners[point.corners[0]];
    const vec3 toSecond = corners[point.corners[1]] - first;
    const vec3 toThird = corners[point.corners[2]] - first;
    const mat3 linear(point.placement->transform);
    const dvec3 edge1 = linear * toSecond;
    const dvec3 edge2 = linear * toThird;
    const dvec3 area = glm::cross(edge1, edge2);
    const double squared = glm::dot(area, area);
    const vec3 front = (squared > 0 ? vec3(area * (1 / std::sqrt(squared))) : -direction) *
                       (part.group->mirrored ? -1.0F : 1.0F);
    point.isBehind = glm::dot(front, direction) > 0;
    Hit hit{point, point.inScene(point.blend(corners, weights)), point.isBehind ? -front : front, 0, mat3(0)};
    if (!part.isPlain) {
        const dvec3 dual1 = glm::cross(edge2, area) / glm::max(squared, 1e-100);
        const dvec3 dual2 = glm::cross(area, edge1) / glm::max(squared, 1e-100);
        hit.weightsPerLength = glm::transpose(mat3(-dual1 - dual2, dual1, dual2));
    }
    return hit;
}

Hit World::Object::hitOnSide(size_t instance, size_t triangle, const vec3& weights, bool behind) const {
    if (!facets.empty()) {
        const vec3& front = facetAt(instance, triangle).front;
        return hitAt(instance, triangle, weights, behind ? front : -front);
    }
    Hit hit = hitAt(instance, triangle, weights, {0, 0, 1});
    hit.faceNormal *= hit.point.isBehind == behind ? 1.0F : -1.0F;
    hit.point.isBehind = behind;
    return hit;
}

World::World(Shot shot, Progress& progress, PartOptions options)
    : shot_(std::move(shot)), embree_(std::make_unique<Embree>()) {
    options.isForRays = true;
    addObjects(options);
    displaceReliefs(objects_, progress);
    liftDecals(objects_);
    const bool copiesInstances = isSmallEnoughToCopy(objects_);
    for (uint32_t first = 0, end = 0; first < objects_.size(); first = end) {
        progress.report("Preparing for rays", first / static_cast<double>(objects_.size()));
        const Part& part = objects_[first].part;
        if (part.isGround) {
            lowerGround(objects_[first], objects_, upright(shot_.settings.geometry.upAxis)[1]);
        }
        for (; end < objects_.size() && objects_[end].part.group == part.group; ++end) {
            objects_[end].facets = facetsOf(objects_[end], copiesInstances);
            allOpaque_ = allOpaque_ && objects_[end].part.coverage == Coverage::Opaque &&
                         !objects_[end].part.transmits() && !objects_[end].part.isOutline;
        }
        if (shot_.settings.engine.tree == TreeKind::Embree || part.isGround) {
            embree_->add(std::span(objects_).subspan(first, end - first), first, copiesInstances);
        }
    }
    rtcCommitScene(embree_->scene.get());
    if (const RTCError error = rtcGetDeviceError(embree_->device.get()); error != RTC_ERROR_NONE) {
        throw InputError("Embree failed with error {} while preparing for rays; try a smaller model",
                         static_cast<int>(error));
    }
    if (shot_.settings.engine.tree != TreeKind::Embree) {
        ownTree_ = std::make_unique<OwnTree>(*this, shot_.settings.engine.tree, progress);
    }
}

World::~World() = default;

void World::addObjects(const PartOptions& options) {
    std::vector<Part> parts = partsOf(shot_, options);
    objects_.reserve(parts.size());
    for (Part& part : parts) {
        if (!part.isSurface()) {
            continue;
        }
        std::vector<Placement>& placements = placements_[part.group];
        if (placements.empty()) {
            placements = placementsOf(*shot_.scene, *part.group);
        }
        objects_.push_back({std::move(part), placements, instanceCount_});
        instanceCount_ += static_cast<uint32_t>(placements.size());
        // Each has a triangle at least.
        requirePlacedAtMost(instanceCount_, limits::kPlacedTriangles, "trace in so many materials");
    }
}

World::PlacedObject World::instance(uint32_t number) const {
    const auto object = std::partition_point(objects_.begin(), objects_.end(),
                                             [&](const Object& one) { return one.firstInstance <= number; }) -
                        1;
    return {static_cast<uint32_t>(object - objects_.begin()), number - object->firstInstance};
}

std::optional<World::Crossing> World::nearest(TraceRay ray, SearchCounts* counts) const {
    const std::optional<Crossing> own = ownTree_ ? ownTree_->nearest(ray, counts) : std::nullopt;
    ray.far = own ? own->distance : ray.far;
    RTCRayHit found{.ray = toEmbree(ray)};
    found.hit.geomID = found.hit.instID[0] = RTC_INVALID_GEOMETRY_ID;
    embree_->run(rtcIntersect1, found);
    return found.hit.geomID == RTC_INVALID_GEOMETRY_ID ? own
                                                       : Crossing{embree_->objectOf(found.hit),
                                                                  found.hit.primID,
                                                                  {found.hit.u, found.hit.v},
                                                                  found.ray.tfar};
}

bool World::meetsAny(const TraceRay& ray, SearchCounts* counts) const {
    if (ownTree_) {
        return nearest(ray, counts).has_value();
    }
    RTCRay probe = toEmbree(ray);
    embree_->run(rtcOccluded1, probe);
    return probe.tfar < 0;
}

std::optional<Hit> World::intersect(TraceRay ray, RayPurpose purpose, SearchCounts* counts) const {
    const vec3 start = ray.origin;
    const float reach = ray.far;
    for (int skipped = 0; skipped < 1000 && isUsable(ray); ++skipped) {
        const std::optional<Crossing> found = nearest(ray, counts);
        if (!found) {
            break;
        }
        const auto [object, instance] = found->placed;
        const vec3 weights(1 - found->weights.x - found->weights.y, found->weights);
        Hit hit = objects_[object].hitAt(instance, found->triangle, weights, ray.direction);
        hit.distance = glm::distance(start, hit.position);
        hit.instance = objects_[object].firstInstance + instance;
        hit.triangle = found->triangle;
        const Part& part = *hit.point.part;
        const bool isHiddenSide = hit.point.isBehind && !part.material.isDoubleSided &&
                                  !part.isSolidGlass() && (purpose == RayPurpose::Sight || part.isGround);
        if (!isHiddenSide &&
            !(purpose == RayPurpose::Light && letsLightBy(objects_[object], hit, ray.bulb)) &&
            (part.coverage != Coverage::CutOut || opacityAt(hit.point, shot_.settings) > 0)) {
            return hit;
        }
        ray.origin = hit.leaving(ray.direction).origin;
        ray.far = reach - hit.distance;
    }
    return std::nullopt;
}

vec3 World::transmittance(TraceRay ray, bool throughGlass, SearchCounts* counts) const {
    if (!isUsable(ray) || !meetsAny(ray, counts)) {
        return vec3(1);
    }
    if (allOpaque_ && ray.bulb == nullptr) {
        return vec3(0);
    }
    vec3 passed(1);
    for (int layers = 0; layers < 256 && passed != vec3(0); ++layers) {
        const std::optional<Hit> hit = intersect(ray, RayPurpose::Light, counts);
        if (!hit) {
            break;
        }
        passed *= passedBy(*hit, ray.direction, throughGlass, shot_.settings);
        ray.origin = hit->leaving(ray.direction).origin;
        ray.far -= hit->distance;
    }
    return passed;
}

} // namespace shadelab::trace
