#include "engines/raster/items/static_batches.h"

#include "base/algorithm.h"
#include "geometry/mesh/append.h"
#include "render/part_maps.h"

#include <map>

namespace shadelab::raster {

namespace {

/// Fewer draws than this cost little, and keep the file's order.
constexpr size_t kFewestToMerge = 64;
/// A draw of more triangles than this is worth its call.
constexpr uint64_t kMostMemberTriangles = 1024;

using Member = StaticBatch::Member;

/// The other ways of hiding surfaces show the order of the parts, and a shadow volume is a part's own.
bool allowsBatches(const Settings& settings) {
    return settings.visibility.method == Visibility::ZBuffer && !simulatesDepth(settings) &&
           settings.shadows.filter != Shadows::Volume;
}

/// True if shading reads positions or lengths in the mesh's own space, or sets of uv that are not merged.
bool needsOwnMesh(const Part& part) {
    return part.mapping != Mapping::Uv || part.solid != Procedural::None ||
           part.relief == Relief::Displacement || part.material.lobes.has(Lobe::Volume) ||
           !part.mesh->moreUvs.empty();
}

bool canMerge(const DrawItem& item, const Settings& settings) {
    return item.isSurface() && !item.isGround && !item.hasUserShader && !item.isSeeThrough() &&
           !needsOwnMesh(item) && !(settings.environment.isDynamic && isMirrorLike(item)) &&
           placedPrimitives(item) <= kMostMemberTriangles &&
           allOf(item.group->instances, &Instance::isStatic);
}

/// All of a part that drawing reads, besides its material and its vertices.
auto stateOf(const Part& part) {
    const Mesh& mesh = *part.mesh;
    return std::tuple(part.lighting, part.coverage, part.envMode, part.relief, part.reliefDepth,
                      part.isOutline, part.onlyHides, part.isOpaqueAllOver, part.isSealed,
                      part.group->mirrored, part.batch.isBacked, part.batch.hasAlphas, mesh.normals.empty(),
                      mesh.uvs.empty(), mesh.colors.empty(), mesh.alphas.empty(), mesh.tangents.empty(),
                      mesh.faceCentroids.empty());
}

/// The indices of the items that can be merged, in lists that look alike.
std::vector<std::vector<size_t>> listsToMerge(std::span<const DrawItem> items, const Settings& settings) {
    std::vector<std::vector<size_t>> lists;
    // Materials have no order, so only those that agree in this much are compared.
    std::map<std::tuple<float, float, float, float, const Texture*>, std::vector<size_t>> candidates;
    for (size_t i = 0; i < items.size(); ++i) {
        const DrawItem& item = items[i];
        if (!canMerge(item, settings)) {
            continue;
        }
        const MaterialValues& values = item.material.values;
        std::vector<size_t>& similar = candidates[{values.albedo.r, values.albedo.g, values.albedo.b,
                                                   alphaOf(values), viewedMap(item).texture.get()}];
        const size_t* alike = findIf(similar, [&](size_t list) {
            const DrawItem& first = items[lists[list].front()];
            return stateOf(first) == stateOf(item) && looksAlike(first.material, item.material);
        });
        if (alike == nullptr) {
            similar.push_back(lists.size());
        }
        (alike != nullptr ? lists[*alike] : lists.emplace_back()).push_back(i);
    }
    std::erase_if(lists, [](const std::vector<size_t>& list) { return list.size() < 2; });
    return lists;
}

std::vector<Member> membersOf(std::span<const DrawItem> items, std::span<const size_t> list,
                              const Scene& scene) {
    std::vector<Member> members;
    for (const size_t index : list) {
        const DrawItem& item = items[index];
        for (const Instance& instance : item.group->instances) {
            members.push_back({item.mesh, item.batch.firstIndex, item.batch.indexCount,
                               scene.meshToSpace(*item.group, instance)});
        }
    }
    return members;
}

std::shared_ptr<const StaticBatch> merge(std::vector<Member> members, Batch batch) {
    Mesh mesh;
    std::vector<Bounds> boxes;
    for (const Member& member : members) {
        const std::span indices =
            std::span(member.mesh->indices).subspan(member.firstIndex, member.indexCount);
        boxes.push_back(appendPlaced(mesh, *member.mesh, indices, member.transform));
    }
    batch.firstIndex = 0;
    batch.indexCount = static_cast<uint32_t>(mesh.indices.size());
    mesh.batches = {batch};
    return std::make_shared<const StaticBatch>(
        StaticBatch{std::move(members), std::move(boxes), std::make_shared<const Mesh>(std::move(mesh))});
}

void standFor(DrawItem& item, std::shared_ptr<const StaticBatch> merged) {
    item.mesh = merged->mesh;
    item.batch.firstIndex = 0;
    item.batch.indexCount = merged->mesh->batches.front().indexCount;
    for (const Bounds& box : merged->boxes) {
        item.bounds.add(box);
    }
    item.merged = std::move(merged);
}

} // namespace

std::vector<DrawItem> withStaticBatches(std::vector<DrawItem> items, const Shot& shot,
                                        std::span<const DrawItem> earlier) {
    if (items.size() < kFewestToMerge || !allowsBatches(shot.settings)) {
        return items;
    }
    std::map<std::pair<const Mesh*, uint32_t>, std::shared_ptr<const StaticBatch>> known;
    const auto startOf = [](const std::vector<Member>& members) {
        return std::pair(members.front().mesh.get(), members.front().firstIndex);
    };
    for (const DrawItem& item : earlier) {
        if (item.merged) {
            known[startOf(item.merged->members)] = item.merged;
        }
    }
    for (const std::vector<size_t>& list : listsToMerge(items, shot.settings)) {
        std::vector<Member> members = membersOf(items, list, *shot.scene);
        const std::shared_ptr<const StaticBatch> before = known[startOf(members)];
        DrawItem& first = items[list.front()];
        standFor(first,
                 before && before->members == members ? before : merge(std::move(members), first.batch));
        for (const size_t other : std::span(list).subspan(1)) {
            items[other].mesh = nullptr;
        }
    }
    std::erase_if(items, [](const DrawItem& item) { return !item.mesh; });
    items.shrink_to_fit();
    return items;
}

const std::vector<DrawItem>& ItemCache::itemsFor(const Shot& shot) {
    if (Shot key = cacheKey(shot, Affects::Picture); key != key_) {
        items_ = withStaticBatches(itemsOf(shot), shot, items_);
        key_ = std::move(key);
    }
    return items_;
}

} // namespace shadelab::raster
