#include "io/gltf/package/sweep.h"

#include "base/algorithm.h"
#include "io/gltf/package/references.h"

#include <map>

namespace shadelab::gltf {

namespace {

/// A flag for each item of each list.
class ItemFlags : public std::map<std::string, std::vector<bool>> {
public:
    explicit ItemFlags(const Package& package) {
        for (const char* list : kLists) {
            (*this)[list].resize(package.json[list].size());
        }
    }
};

/// Flags the items, and all that they lead to.
void markFrom(std::vector<ItemId> pending, Package& package, ItemFlags& isNeeded) {
    while (!pending.empty()) {
        const auto [list, number] = pending.back();
        pending.pop_back();
        if (!isNeeded[list][number]) {
            isNeeded[list][number] = true;
            forEachReference(list, package.json[list][number],
                             [&](const char* other, size_t& item) { pending.emplace_back(other, item); });
        }
    }
}

/// Leaves only the channels that still have something to move, and their samplers.
void pruneChannels(Json& animation, const Json& nodes, ItemFlags& isNeeded) {
    Json channels = Json::array();
    Json samplers = Json::array();
    for (Json& channel : animation["channels"]) {
        const bool movesWeights = channel["target"].dump().find("weights") != std::string::npos;
        bool hasTarget = true;
        visitTarget(channel, [&](std::string_view list, size_t& number) {
            hasTarget = isNeeded[std::string(list)][number] &&
                        (list != "nodes" || !movesWeights || nodes[number].contains("mesh"));
        });
        if (hasTarget) {
            samplers.push_back(animation["samplers"].at(channel.at("sampler").get<size_t>()));
            channel["sampler"] = samplers.size() - 1;
            channels.push_back(channel);
        }
    }
    animation["channels"] = std::move(channels);
    animation["samplers"] = std::move(samplers);
}

/// The least that is valid in each list.
std::map<std::string, Json> addPlaceholders(Package& package) {
    constexpr char kOnePixel[] =
        "\x89PNG\r\n\x1A\n\0\0\0\rIHDR\0\0\0\1\0\0\0\1\1\0\0\0\0\x37\x6E\xF9\x24\0\0\0\nIDAT"
        "\x78\x9C\x63\x68\0\0\0\x82\0\x81\x77\xCD\x72\xB6\0\0\0\0IEND\xAE\x42\x60\x82";
    const Json origin = package.storeFloats(std::array<float, 3>{}, 3, Package::Use::Vertices);
    const Json point = {{"attributes", {{"POSITION", package.add("accessors", origin)}}}, {"mode", 0}};
    const size_t image = package.addImage("", std::string(kOnePixel, sizeof(kOnePixel) - 1));
    return {{"meshes", {{"primitives", Json::array({point})}}},
            {"textures", {{"source", image}}},
            {"images", package.json["images"][image]},
            {"accessors", origin},
            {"skins", {{"joints", Json::array({0})}}},
            {"nodes", Json::object()},
            {"materials", Json::object()}};
}

void emptyLeftovers(Package& package, ItemFlags& isNeeded) {
    if (anyOf(isNeeded,
              [](const auto& list) { return list.first != "bufferViews" && contains(list.second, false); })) {
        for (const auto& [list, placeholder] : addPlaceholders(package)) {
            for (size_t i = 0; i < isNeeded[list].size(); ++i) {
                if (!isNeeded[list][i]) {
                    package.json[list][i] = placeholder;
                }
            }
        }
    }
    for (size_t i = 0; i < isNeeded["bufferViews"].size(); ++i) {
        if (!isNeeded["bufferViews"][i]) {
            package.views[i] = std::make_shared<const std::string>(4, '\0');
        }
    }
}

void removeLeftovers(Package& package, ItemFlags& isNeeded) {
    std::map<std::string, std::vector<size_t>> newNumbers;
    for (const auto& [list, flags] : isNeeded) {
        Json items = Json::array();
        for (size_t i = 0; i < flags.size(); ++i) {
            newNumbers[list].push_back(items.size());
            if (flags[i]) {
                items.push_back(std::move(package.json[list][i]));
            }
        }
        package.json[list] = std::move(items);
    }
    for (size_t i = 0; i < package.views.size(); ++i) {
        if (isNeeded["bufferViews"][i]) {
            package.views[newNumbers["bufferViews"][i]] = package.views[i];
        }
    }
    package.views.resize(package.json["bufferViews"].size());
    forEachReference(package, [&](const char* list, size_t& number) { number = newNumbers[list][number]; });
}

std::vector<ItemId> allItemsOf(const Package& package, const char* list) {
    std::vector<ItemId> items;
    while (items.size() < package.json[list].size()) {
        items.emplace_back(list, items.size());
    }
    return items;
}

} // namespace

std::vector<ItemId> findLooseItems(Package& package) {
    ItemFlags isNamed(package);
    forEachReference(package, [&](const char* list, size_t& number) { isNamed[list][number] = true; });
    std::vector<ItemId> loose;
    for (const auto& [list, flags] : isNamed) {
        for (size_t i = 0; i < flags.size() && list != "scenes" && list != "animations"; ++i) {
            if (!flags[i]) {
                loose.emplace_back(list, i);
            }
        }
    }
    return loose;
}

void sweep(Package& package, std::span<const ItemId> kept, Leftovers leftovers) {
    ItemFlags isNeeded(package);
    markFrom({kept.begin(), kept.end()}, package, isNeeded);
    markFrom(allItemsOf(package, "scenes"), package, isNeeded);
    markFrom(allItemsOf(package, "variants"), package, isNeeded);
    Json animations = Json::array();
    for (Json& animation : package.json["animations"]) {
        pruneChannels(animation, package.json["nodes"], isNeeded);
        if (!animation["channels"].empty()) {
            animations.push_back(std::move(animation));
        }
    }
    isNeeded["animations"].resize(animations.size());
    package.json["animations"] = std::move(animations);
    markFrom(allItemsOf(package, "animations"), package, isNeeded);
    (leftovers == Leftovers::Removed ? removeLeftovers : emptyLeftovers)(package, isNeeded);
}

} // namespace shadelab::gltf
