#include "document/document.h"

#include "base/error.h"
#include "base/storage/input_record.h"
#include "base/text.h"
#include "gl/context.h"
#include "io/assets.h"
#include "io/readers.h"
#include "io/state/scene_file.h"

#include <algorithm>

namespace shadelab {
namespace {

/// For "demo:bricks" or "lesson:mach-bands".
fs::path builtInPath(const std::string& source) {
    const std::string kind = source.substr(0, source.find(':'));
    const std::string name = source.substr(kind.size() + 1);
    const std::vector<std::string> names = assetNames(kind + "s", ".json");
    if (names.empty()) {
        throw InputError("the {}s are missing from {}; reinstall shadelab", kind, toString(assetFolder()));
    }
    if (std::find(names.begin(), names.end(), name) == names.end()) {
        throw InputError("there is no {} '{}'; {}", kind, name,
                         adviseChoice(name, {names.begin(), names.end()}));
    }
    return assetFolder() / (kind + "s") / toPath(name + ".json");
}

SceneFile readContent(const fs::path& path, LoadContext& context) {
    return lowerExtension(path) == ".json" ? readSceneFile(path, context)
                                           : SceneFile{.root = readModelFile(path, context)};
}

} // namespace

ViewState stateOf(const Document& document, const Settings& settings, std::string renderer) {
    return {.source = document.origin, .settings = wholeState(settings), .renderer = std::move(renderer)};
}

std::string fileStem(const Document& document) {
    const std::string& origin = document.origin;
    return isBuiltInSource(origin) ? origin.substr(origin.find(':') + 1) : toString(toPath(origin).stem());
}

std::string subjectName(const Document& document) {
    const std::string& origin = document.origin;
    return isBuiltInSource(origin) ? origin : toString(toPath(origin).filename());
}

std::vector<std::string_view> documentExtensions() {
    std::vector<std::string_view> extensions = modelExtensions();
    extensions.insert(extensions.end(), {".json", ".png"});
    return extensions;
}

fs::path locateSource(const std::string& source) {
    fs::path path = isBuiltInSource(source) ? builtInPath(source) : toPath(source);
    requireRegularFile(fileOf(path));
    if (fs::path packed = path / toPath(kPackedSceneName);
        lowerExtension(path) == ".zip" && fileExists(packed)) {
        return packed;
    }
    return path;
}

Document openDocument(const std::string& source, Progress& progress, Originals* originals) {
    const fs::path path = locateSource(source);
    LoadContext context(progress);
    context.originals = originals;
    const std::optional<ViewState> state =
        lowerExtension(path) == ".png" ? std::optional(readViewState(path, context)) : std::nullopt;
    const std::string origin = state ? state->source : source;
    SceneFile content = readContent(locateSource(origin), context);
    const auto scene = std::make_shared<const Scene>(std::move(content.root));
    const bool isModel = lowerExtension(locateSource(origin)) != ".json";
    if (isModel && scene->bringsLights()) {
        SettingEdit& edit = content.settings.emplace_back(SettingEdit{"light"});
        std::transform(scene->lights().begin(), scene->lights().end(), std::back_inserter(edit.values),
                       formatLight);
        edit.values.resize(std::max<size_t>(edit.values.size(), 1), "none");
    }
    for (const fs::path& named : context.sources) { // Not all of them have been read.
        noteInput(named, lowerExtension(named) == ".json" ? FileRole::Scene : FileRole::Data);
    }
    return {.source = source,
            .origin = origin,
            .name = isBuiltInSource(source) ? source : toString(toPath(source).filename()),
            .scene = scene,
            .settings = state ? state->settings : content.settings,
            .versus = state ? state->versus : content.versus,
            .lesson = content.lesson,
            .sheet = state ? state->sheet : std::nullopt,
            .warnings = context.warnings.lines(),
            .images = context.imageNotes,
            .files = {context.sources.begin(), context.sources.end()},
            .alternatives = isModel ? context.alternatives : std::vector<std::string>()};
}

std::vector<std::string> warningsOf(const Document& document, const Settings& settings) {
    std::vector<std::string> warnings = document.warnings;
    std::erase_if(warnings, [&](const std::string& warning) {
        return settings.geometry.upAxis == UpAxis::Z && warning.ends_with(kLiesOnItsBack);
    });
    return warnings;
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
