#include "document/brdf_library.h"

#include "base/error.h"
#include "base/text.h"
#include "base/unicode.h"
#include "io/assets.h"
#include "settings/setting.h"

namespace shadelab {
namespace {

std::string readNamedBrdf(const std::string& name) {
    if (std::error_code error;
        !fs::exists(brdfPath(name), error) && name.find_first_of("./") == std::string::npos) {
        throw InputError("there is no lighting model '{}'; {}", name,
                         adviseChoice(name, choiceNames(builtInBrdfs())));
    }
    return readBrdfText(brdfPath(name));
}

std::optional<std::string> textOf(const fs::path& path) {
    try {
        return readBrdfText(path);
    } catch (const InputError&) {
        return std::nullopt;
    }
}

} // namespace

std::shared_ptr<const FileModel> BrdfLibrary::modelFor(const LightingSettings& settings) {
    const Result result = find(settings);
    if (!result.fault.empty() && !keepsLastGood_) {
        throw InputError("{}", result.fault);
    }
    return result.model;
}

std::string BrdfLibrary::faultOf(const LightingSettings& settings) {
    return find(settings).fault;
}

void BrdfLibrary::reload() {
    const std::lock_guard lock(mutex_);
    if (std::any_of(texts_.begin(), texts_.end(),
                    [](const auto& read) { return textOf(read.first) != read.second; })) {
        results_.clear();
        texts_.clear();
    }
}

BrdfLibrary::Result BrdfLibrary::find(const LightingSettings& settings) {
    if (settings.model != Lighting::File) {
        return {};
    }
    const std::lock_guard lock(mutex_);
    return *results_.findOrMake({settings.brdf, settings.brdfParams},
                                [&] { return make(settings.brdf, settings.brdfParams); });
}

BrdfLibrary::Result BrdfLibrary::make(const std::string& name, const BrdfParams& params) {
    std::shared_ptr<const BrdfFile>& lastGood = lastGood_[name];
    const fs::path path = brdfPath(name);
    std::optional<std::string> text;
    Result result;
    try {
        text = readNamedBrdf(name);
        const auto file = std::make_shared<const BrdfFile>(parseBrdfFile(*text, toString(path)));
        result.model = std::make_shared<const FileModel>(file, params);
        lastGood = file;
    } catch (const InputError& error) {
        result.fault = error.what();
    }
    texts_.emplace(path, std::move(text));
    if (result.model) {
        return result;
    }
    try {
        result.model = lastGood ? std::make_shared<const FileModel>(lastGood, params) : nullptr;
    } catch (const InputError&) {
        result.model = nullptr; // It is these values that it cannot take.
    }
    return result;
}

fs::path brdfPath(const std::string& name) {
    const std::string_view chosen = name.empty() ? builtInBrdfs().front().name : std::string_view(name);
    return isBuiltInBrdf(chosen) ? assetFolder() / "brdf" / fmt::format("{}.brdf", chosen) : toPath(name);
}

} // namespace shadelab
