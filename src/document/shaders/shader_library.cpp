#include "document/shaders/shader_library.h"

#include "base/algorithm.h"
#include "base/limits.h"
#include "base/unicode.h"

namespace shadelab {
namespace {

ShaderText readShader(const std::string& source) {
    if (holdsShaderText(source)) {
        return parseShaderText(source);
    }
    const auto read = [&](bool isVertex) -> std::optional<std::string> {
        const std::string path = stagePath(source, isVertex);
        if (path != source && !fileExists(toPath(path))) {
            return std::nullopt;
        }
        return toUtf8(decodeText(readFile(toPath(path), limits::kUserShaderBytes)));
    };
    ShaderText text{source};
    text.vertex = read(true);
    text.fragment = read(false);
    return text;
}

} // namespace

std::vector<fs::path> shaderFilesOf(const std::string& source) {
    if (source.empty() || holdsShaderText(source)) {
        return {};
    }
    return {toPath(stagePath(source, true)), toPath(stagePath(source, false))};
}

void ShaderLibrary::refresh(Entry& entry, const std::string& source) {
    entry.readError.clear();
    try {
        auto shader = std::make_shared<const UserShader>(readShader(source));
        if (entry.versions.empty() || entry.versions.back().shader->text() != shader->text()) {
            std::erase_if(entry.versions, std::mem_fn(&Version::fails));
            entry.versions.push_back({std::move(shader)});
        }
    } catch (const InputError& error) {
        entry.readError = error.what();
    }
}

ShaderLibrary::State ShaderLibrary::stateOf(const std::string& source) {
    if (source.empty()) {
        return {};
    }
    const std::lock_guard lock(mutex_);
    Entry& entry = entries_[source];
    if (std::exchange(entry.isStale, false)) {
        refresh(entry, source);
    }
    State state{.fault = entry.readError};
    for (const Version& version : entry.versions) {
        state.drawing = version.fails() ? state.drawing : version.shader;
        state.report = version.fails() ? state.report : version.report;
    }
    if (entry.readError.empty()) {
        state.latest = entry.versions.back().shader;
        state.fault = entry.versions.back().fails() ? entry.versions.back().report->error : "";
    }
    return state;
}

std::shared_ptr<const UserShader> ShaderLibrary::shaderFor(const std::string& source) {
    const State state = stateOf(source);
    if (!state.fault.empty() && !keepsLastGood_) {
        throw InputError("{}", state.fault);
    }
    return state.drawing;
}

void ShaderLibrary::noteReport(const std::shared_ptr<const UserShader>& shader, const ShaderReport& report) {
    const std::lock_guard lock(mutex_);
    for (auto& [source, entry] : entries_) {
        if (Version* version = findBy(entry.versions, &Version::shader, shader)) {
            version->report = report;
            const ptrdiff_t outdated = version->fails() ? 0 : version - entry.versions.data();
            entry.versions.erase(entry.versions.begin(), entry.versions.begin() + outdated);
        }
    }
}

void ShaderLibrary::reload() {
    const std::lock_guard lock(mutex_);
    for (auto& [source, entry] : entries_) {
        entry.isStale = true;
    }
}

} // namespace shadelab
