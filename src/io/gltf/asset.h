#pragma once

#include "base/error.h"
#include "io/load_context.h"
#include "io/state/json.h"

#include <nlohmann/json.hpp>

namespace shadelab::gltf {

/// The program that converts other formats to glTF.
constexpr std::string_view kImporter = "shadelab-import";

/// A member of an object; an empty object if it is absent.
const Json& member(const Json& object, const char* key);
/// A member that is an array; an empty one if it is absent. Throws InputError.
const Json& list(const Json& object, const char* key);
inline const Json& extension(const Json& object, const char* name) {
    return member(member(object, "extensions"), name);
}
inline bool hasExtension(const Json& object, const char* name) {
    return member(object, "extensions").contains(name);
}

/// A count, offset or index; `absent` if there is none. Throws InputError.
size_t natural(const Json& object, const char* key, std::optional<size_t> absent = std::nullopt);
size_t toNatural(const Json& value, std::string_view what);
double number(const Json& object, const char* key, double absent);
std::string text(const Json& object, const char* key, std::string_view absent = "");

template <typename Vector>
Vector vector(const Json& object, const char* key, Vector absent) {
    const Json& values = list(object, key);
    for (int i = 0; i < absent.length() && static_cast<size_t>(i) < values.size(); ++i) {
        absent[i] =
            static_cast<typename Vector::value_type>(glm::clamp(values[i].get<double>(), -1e30, 1e30));
    }
    return absent;
}

/// A glTF file's JSON and its binary data. Every index, offset and length is checked as it is used, and
/// errors are InputErrors that do not name the file.
class Asset {
public:
    Asset(const fs::path& path, std::string bytes, LoadContext& context);
    Asset(const Asset&) = delete;
    Asset& operator=(const Asset&) = delete;

    const Json& json() const { return json_; }
    const fs::path& path() const { return path_; }
    LoadContext& context() const { return context_; }
    /// True if the file is of another format, which shadelab-import has turned into glTF.
    bool isConverted() const;
    Location where() const { return {name_}; }

    /// An entry of one of the top lists, such as "nodes".
    const Json& item(const char* kind, size_t index) const;

    /// The bytes of a buffer view, decompressed if need be.
    std::string_view view(size_t index);
    /// Those of a data URI; nothing for any other URI.
    static std::optional<std::string> inlineData(std::string_view uri);
    /// The file that a URI names. It warns if there is none, and never fetches one.
    std::optional<fs::path> locate(const std::string& uri, bool isImage) const;

    /// The size of the file, and of the buffers' files that have been read.
    uint64_t storedBytes() const { return storedBytes_; }

    /// Counts memory that is about to be taken, so that a small file cannot claim gigabytes.
    void spend(uint64_t bytes);

private:
    std::string_view buffer(size_t index);
    std::string_view slice(const Json& view);

    fs::path path_;
    std::string name_;
    LoadContext& context_;
    std::string bytes_;
    std::string_view binaryChunk_;
    Json json_;
    std::map<size_t, std::string> buffers_;
    std::map<size_t, std::string> decompressed_;
    uint64_t storedBytes_ = 0;
    uint64_t spent_ = 0;
};

} // namespace shadelab::gltf
