#pragma once

#include "base/embedded.h"
#include "base/files.h"
#include "gl/program.h"

#include <any>
#include <unordered_map>

namespace shadelab::gl {

/// Compiles each variant of a program when it is first asked for, and keeps it.
class ProgramCache {
public:
    /// Files in `overrideFolder`, if it is not empty, take the place of the built-in ones.
    ProgramCache(std::span<const EmbeddedFile> builtIn, fs::path overrideFolder);

    /// The program, put in use. If the folder's files do not compile, this is the last version that did,
    /// or else the built-in one, and error() says why.
    const Program& use(const ProgramDesc& desc) { return use(entryFor(desc)); }

    /// The same for a variant that a typed key stands for. `describe()` is called only for a new key, so a
    /// draw builds no strings.
    template <typename Key, typename Describe>
    const Program& use(const Key& key, const Describe& describe) {
        for (const auto& [known, entry] : byKey_) {
            if (const Key* same = std::any_cast<Key>(&known); same != nullptr && *same == key) {
                return use(*entry);
            }
        }
        return use(*byKey_.emplace_back(key, &entryFor(describe())).second);
    }

    /// Has each program compiled again, from the folder, when it is next used.
    void reload();

    /// The compiler's log for the first failure since reload(); empty if there was none.
    const std::string& error() const { return error_; }

    void forgetError() { error_.clear(); }

    bool hasOverrides() const { return !overrideFolder_.empty(); }
    /// Of any one program so far. macOS allows 16.
    int mostSamplers() const;
    void forEach(const std::function<void(const ProgramDesc&, const Program&)>& visit) const;
    size_t compileCount() const { return compileCount_; }

private:
    struct Entry {
        ProgramDesc desc;
        std::optional<Program> program;
        bool current = false;
    };

    Entry& entryFor(const ProgramDesc& desc);
    const Program& use(Entry& entry);
    void compile(Entry& entry);
    std::optional<std::string> readBuiltIn(std::string_view name) const;
    std::optional<std::string> readOverride(std::string_view name) const;

    std::span<const EmbeddedFile> builtIn_;
    fs::path overrideFolder_;
    std::unordered_map<std::string, Entry> entries_;
    std::vector<std::pair<std::any, Entry*>> byKey_;
    std::string error_;
    size_t compileCount_ = 0;
};

} // namespace shadelab::gl
