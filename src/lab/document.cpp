#include "lab/document.h"

#include "base/error.h"
#include "base/text.h"
#include "gl/context.h"
#include "io/obj_file.h"
#include "io/scene_file.h"
#include "lab/assets.h"

#include <algorithm>

namespace shadelab {
namespace {

constexpr std::string_view kDemoPrefix = "demo:";

fs::path demoPath(std::string_view name) {
    const std::vector<std::string> names = assetNames("demos", ".json");
    if (names.empty()) {
        throw InputError("the demos are missing from {}; reinstall shadelab", toString(assetFolder()));
    }
    if (std::find(names.begin(), names.end(), name) == names.end()) {
        throw InputError("there is no demo '{}'; {}", name, adviseChoice(name, {names.begin(), names.end()}));
    }
    return assetFolder() / "demos" / toPath(fmt::format("{}.json", name));
}

} // namespace

bool isDemo(std::string_view source) {
    return source.starts_with(kDemoPrefix);
}

std::string fileStem(const Document& document) {
    return isDemo(document.source) ? document.source.substr(kDemoPrefix.size())
                                   : toString(toPath(document.source).stem());
}

fs::path locateSource(const std::string& source) {
    fs::path path = isDemo(source) ? demoPath(source.substr(kDemoPrefix.size())) : toPath(source);
    requireRegularFile(path);
    return path;
}

Document openDocument(const std::string& source, Progress& progress) {
    const fs::path path = locateSource(source);
    LoadContext context(progress);
    SceneFile content;
    if (lowerExtension(path) == ".json") {
        content = readSceneFile(path, context);
    } else {
        content.root = {.name = toString(path.stem()), .model = readObj(path, context)};
    }
    return {.source = source,
            .name = isDemo(source) ? source : toString(path.filename()),
            .scene = std::make_shared<const Scene>(content.root),
            .settings = std::move(content.settings),
            .warnings = context.warnings.lines(),
            .files = {context.sources.begin(), context.sources.end()}};
}

std::vector<std::string> graphicsWarnings(const Shot& shot) {
    const int largest = gl::largestTextureSide();
    Warnings warnings;
    std::set<fs::path> seen;
    const auto check = [&](const std::shared_ptr<const Texture>& texture) {
        const ivec2 size = texture ? texture->image().size() : ivec2(0);
        if (glm::max(size.x, size.y) > largest && seen.insert(texture->path()).second) {
            warnings.add(
                {toString(texture->path())},
                "at {}x{} the texture is too large for this graphics card, and was scaled down to {} a side",
                size.x, size.y, largest);
        }
    };
    std::for_each(shot.maps.begin(), shot.maps.end(), check);
    for (const InstanceGroup& group : shot.scene->groups()) {
        for (const Material& material : materialsOf(group)) {
            for (const TextureMap& map : material.maps) {
                check(map.texture);
            }
        }
    }
    return warnings.lines();
}

} // namespace shadelab
