#include "io/obj/udim.h"

#include "base/algorithm.h"
#include "base/text.h"

namespace shadelab {

namespace {

constexpr int kFirstTile = 1001;

/// Tiles count from 1001, ten to a row of uv.
int tileOf(const PolygonMesh& mesh, const Element& face) {
    vec2 sum(0);
    for (const Corner& corner : mesh.cornersOf(face)) {
        sum += corner.uv == kNoIndex ? vec2(0) : mesh.uvs[corner.uv];
    }
    const ivec2 tile = glm::clamp(sum / static_cast<float>(face.cornerCount), vec2(0), vec2(9, 99));
    return kFirstTile + tile.x + 10 * tile.y;
}

/// The name with a token for the tile filled in; empty if it has none.
std::string withToken(const std::string& name, int tile) {
    const std::string lower = toLower(name);
    const int index = tile - kFirstTile;
    const std::pair<std::string_view, std::string> tokens[] = {
        {"<udim>", std::to_string(tile)},
        {"%(udim)d", std::to_string(tile)},
        {"_mapid_", std::to_string(tile)},
        {"<uvtile>", fmt::format("u{}_v{}", index % 10 + 1, index / 10 + 1)}};
    for (const auto& [token, value] : tokens) {
        if (const size_t at = lower.find(token); at != std::string::npos) {
            return std::string(name).replace(at, token.size(), value);
        }
    }
    return "";
}

/// Some exporters name only the first tile, as in "skin.1001.png". The same for another; empty for any other
/// name.
std::string withNumber(const std::string& name, int tile) {
    const size_t at = name.rfind("1001.");
    const bool isFirstTile =
        at != std::string::npos && at > 0 && (name[at - 1] == '.' || name[at - 1] == '_');
    return isFirstTile ? std::string(name).replace(at, 4, std::to_string(tile)) : "";
}

bool mayBeTiled(const MaterialDraft& draft) {
    return anyOf(draft.maps, [](const MapStatement& map) {
        return !withToken(map.fileName, kFirstTile).empty() || !withNumber(map.fileName, kFirstTile).empty();
    });
}

MaterialDraft forTile(MaterialDraft draft, int tile, const fs::path& modelFolder, LoadContext& context) {
    const std::array folders = {draft.file.parent_path(), modelFolder};
    for (MapStatement& map : draft.maps) {
        if (const std::string named = withToken(map.fileName, tile); !named.empty()) {
            map.fileName = named;
        } else if (const std::string numbered = withNumber(map.fileName, tile);
                   !numbered.empty() && tile != kFirstTile && context.finder.findImage(numbered, folders)) {
            context.warnings.add({toString(draft.file), map.line},
                                 "'{}' was taken as the first of a set of UDIM tiles", map.fileName);
            map.fileName = numbered;
        }
    }
    return draft;
}

} // namespace

std::vector<std::string> tileNames(const std::string& name, const fs::path& folder) {
    constexpr int kLastTile = 1100;
    std::vector<std::string> names = {name};
    const auto nameOf = withToken(name, kFirstTile).empty() ? withNumber : withToken;
    for (int tile = kFirstTile; tile <= kLastTile && !nameOf(name, tile).empty(); ++tile) {
        if (std::error_code error; fs::exists(folder / toPath(nameOf(name, tile)), error)) {
            names.push_back(nameOf(name, tile));
        }
    }
    return names;
}

void splitUdimTiles(PolygonMesh& mesh, std::vector<MaterialDraft>& drafts, const fs::path& modelFolder,
                    LoadContext& context) {
    const std::vector<bool> isTiled = mapToVector(drafts, mayBeTiled);
    if (!contains(isTiled, true)) {
        return;
    }
    const std::vector<MaterialDraft> untiled = drafts;
    std::vector<bool> isTaken(drafts.size()); // The first tile that is met takes the material's own place.
    std::map<std::pair<uint32_t, int>, uint32_t> materialOf;
    std::map<std::pair<uint32_t, int>, uint32_t> subsetOf;
    for (size_t i = 0; i < mesh.faces.size(); ++i) {
        const Element face = mesh.faces[i];
        const Subset subset = mesh.subsets[face.subset];
        if (!isTiled[subset.material]) {
            continue;
        }
        const int tile = tileOf(mesh, face);
        const auto [material, isNewMaterial] = materialOf.try_emplace(
            {subset.material, tile},
            isTaken[subset.material] ? static_cast<uint32_t>(drafts.size()) : subset.material);
        if (isNewMaterial) {
            isTaken[subset.material] = true;
            drafts.resize(std::max<size_t>(drafts.size(), material->second + 1));
            drafts[material->second] = forTile(untiled[subset.material], tile, modelFolder, context);
        }
        const auto [own, isNewSubset] =
            subsetOf.try_emplace({face.subset, tile}, static_cast<uint32_t>(mesh.subsets.size()));
        if (isNewSubset) {
            mesh.subsets.push_back({material->second, subset.part});
        }
        mesh.faces.subsets.set(i, own->second);
    }
}

} // namespace shadelab
