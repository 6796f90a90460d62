#include "io/gltf/package/merge.h"

#include "base/algorithm.h"
#include "io/gltf/package/references.h"

#include <numeric>

namespace shadelab::gltf {

std::vector<size_t> Merger::add(Package part) {
    std::map<std::string, std::vector<size_t>> numbers;
    const auto renumbered = [&](const char* list, Json& item) {
        forEachReference(list, item,
                         [&](const char* other, size_t& number) { number = numbers[other][number]; });
        return std::move(item);
    };
    for (size_t i = 0; i < part.views.size(); ++i) {
        const auto [entry, isNew] = views_.try_emplace(part.views[i], whole_.views.size());
        if (isNew) {
            whole_.views.push_back(part.views[i]);
            whole_.add("bufferViews", part.json["bufferViews"][i]);
        }
        numbers["bufferViews"].push_back(entry->second);
    }
    // Each of these refers only to those before it.
    for (const char* list : {"accessors", "images", "samplers", "textures", "variants", "materials", "meshes",
                             "cameras", "lights"}) {
        for (Json& item : part.json[list]) {
            numbers[list].push_back(addOnce(list, renumbered(list, item)));
        }
    }
    for (const char* list : {"nodes", "skins"}) {
        numbers[list].resize(part.json[list].size());
        std::iota(numbers[list].begin(), numbers[list].end(), whole_.json[list].size());
    }
    for (const char* list : {"nodes", "skins"}) {
        for (Json& item : part.json[list]) {
            whole_.add(list, renumbered(list, item));
        }
    }
    for (Json& animation : part.json["animations"]) {
        addAnimation(renumbered("animations", animation));
    }
    return renumbered("scenes", part.json["scenes"][0]).value("nodes", std::vector<size_t>());
}

size_t Merger::addOnce(const char* list, Json item) {
    const auto [entry, isNew] = items_.try_emplace(
        {list, item.dump(-1, ' ', false, Json::error_handler_t::replace)}, whole_.json[list].size());
    return isNew ? whole_.add(list, std::move(item)) : entry->second;
}

void Merger::addAnimation(Json animation) {
    Json* namesake = findIf(whole_.json["animations"], [&](const Json& other) {
        return other.value("name", "") == animation.value("name", "");
    });
    if (namesake == nullptr) {
        whole_.add("animations", std::move(animation));
        return;
    }
    Json& channels = (*namesake)["channels"];
    Json& samplers = (*namesake)["samplers"];
    for (Json& channel : animation["channels"]) {
        // Copies of a file share their materials and lights, each of which only one channel may move.
        const auto movesTheSame = [&](const Json& other) { return other["target"] == channel["target"]; };
        if (channel["target"].contains("node") || noneOf(channels, movesTheSame)) {
            samplers.push_back(animation["samplers"][channel["sampler"].get<size_t>()]);
            channel["sampler"] = samplers.size() - 1;
            channels.push_back(channel);
        }
    }
}

} // namespace shadelab::gltf
