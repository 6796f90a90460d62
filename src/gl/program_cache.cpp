#include "gl/program_cache.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/unicode.h"

namespace shadelab::gl {

ProgramCache::ProgramCache(std::span<const EmbeddedFile> builtIn, fs::path overrideFolder)
    : builtIn_(builtIn), overrideFolder_(std::move(overrideFolder)) {}

ProgramCache::Entry& ProgramCache::entryFor(const ProgramDesc& desc) {
    const std::string name =
        fmt::format("{} {} {}\n{}", desc.vertex, desc.tessEvaluation, desc.fragment, desc.defines.text());
    return entries_.try_emplace(name, Entry{desc}).first->second;
}

const Program& ProgramCache::use(Entry& entry) {
    if (!entry.current) {
        compile(entry);
    }
    entry.program->use();
    return *entry.program;
}

int ProgramCache::mostSamplers() const {
    int most = 0;
    forEach([&](const ProgramDesc& /*desc*/, const Program& program) {
        most = std::max(most, program.samplerCount());
    });
    return most;
}

void ProgramCache::forEach(const std::function<void(const ProgramDesc&, const Program&)>& visit) const {
    for (const auto& [key, entry] : entries_) {
        if (entry.program) {
            visit(entry.desc, *entry.program);
        }
    }
}

void ProgramCache::reload() {
    error_.clear();
    for (auto& item : entries_) {
        item.second.current = false;
    }
}

void ProgramCache::compile(Entry& entry) {
    ++compileCount_;
    if (!overrideFolder_.empty()) {
        try {
            entry.program = Program(entry.desc, [&](std::string_view name) { return readOverride(name); });
        } catch (const InputError& error) {
            error_ = error_.empty() ? error.what() : error_;
        }
    }
    try {
        if (!entry.program) {
            entry.program = Program(entry.desc, [&](std::string_view name) { return readBuiltIn(name); });
        }
    } catch (const InputError& error) {
        throw GraphicsError("the graphics driver rejected a built-in shader: {}", error.what());
    }
    entry.current = true;
}

std::optional<std::string> ProgramCache::readBuiltIn(std::string_view name) const {
    const std::optional<std::string_view> text = findEmbedded(builtIn_, name);
    return text ? std::optional<std::string>(*text) : std::nullopt;
}

std::optional<std::string> ProgramCache::readOverride(std::string_view name) const {
    const fs::path path = overrideFolder_ / toPath(name);
    std::error_code error;
    return fs::exists(path, error) ? decodeText(readFile(path, limits::kTextBytes)) : readBuiltIn(name);
}

} // namespace shadelab::gl
