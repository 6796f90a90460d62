#include "io/gltf/asset.h"

#include "base/limits.h"
#include "base/markup/base64.h"
#include "base/text.h"
#include "base/unicode.h"
#include "io/file_kind.h"
#include "io/gltf/compression.h"
#include "io/image/byte_reader.h"

namespace shadelab::gltf {

namespace {

/// The JSON and the binary chunk of a .glb.
std::pair<std::string_view, std::string_view> splitChunks(std::string_view bytes) {
    const auto require = [](const ByteReader& reader, uint64_t count) {
        if (reader.rest().size() < count) {
            throw InputError("the file is cut short; export or download it again");
        }
    };
    ByteReader reader(bytes);
    require(reader, 20);
    if (const uint32_t version = reader.skip(4).littleEndian(4); version != 2) {
        throw InputError("this is glTF {}; export it as glTF 2.0", version);
    }
    reader.skip(4);
    std::pair<std::string_view, std::string_view> chunks;
    while (reader.rest().size() >= 8 && chunks.second.empty()) {
        const uint32_t length = reader.littleEndian(4);
        const std::string_view kind = reader.take(4);
        require(reader, length);
        const std::string_view data = reader.take(length);
        chunks = {kind == "JSON" ? data : chunks.first, kind.starts_with("BIN") ? data : chunks.second};
    }
    return chunks;
}

} // namespace

const Json& member(const Json& object, const char* key) {
    static const Json kNothing = Json::object();
    const auto found = object.find(key);
    return found == object.end() || found->is_null() ? kNothing : *found;
}

const Json& list(const Json& object, const char* key) {
    static const Json kNoItems = Json::array();
    const Json& value = member(object, key);
    if (!value.is_array() && !value.empty()) {
        throw InputError("\"{}\" is not a list; export the file again", key);
    }
    return value.is_array() ? value : kNoItems;
}

size_t toNatural(const Json& value, std::string_view what) {
    const double count = value.is_number() ? value.get<double>() : -1;
    if (count < 0 || count >= 0x1p32 || count != std::floor(count)) {
        throw InputError(
            "\"{}\" is missing, or is no whole number from 0 to 4,294,967,295; export the file again", what);
    }
    return static_cast<size_t>(count);
}

size_t natural(const Json& object, const char* key, std::optional<size_t> absent) {
    return absent && !object.contains(key) ? *absent : toNatural(member(object, key), key);
}

double number(const Json& object, const char* key, double absent) {
    return member(object, key).is_number() ? glm::clamp(member(object, key).get<double>(), -1e30, 1e30)
                                           : absent;
}

std::string text(const Json& object, const char* key, std::string_view absent) {
    const Json& value = member(object, key);
    return value.is_string() && !value.get_ref<const std::string&>().empty() ? value.get<std::string>()
                                                                             : std::string(absent);
}

Asset::Asset(const fs::path& path, std::string bytes, LoadContext& context)
    : path_(path), name_(toString(path)), context_(context), bytes_(std::move(bytes)),
      storedBytes_(bytes_.size()) {
    std::string source;
    if (bytes_.starts_with("glTF")) {
        std::tie(source, binaryChunk_) = splitChunks(bytes_);
    } else {
        source = decodeText(std::exchange(bytes_, {}));
    }
    if (!trim(source).starts_with('{')) {
        throw InputError("this is {}", describeForeignFile(source).value_or("no glTF file"));
    }
    json_ = parseJson(toUtf8(trim(source)), name_);
    if (const std::string version = text(member(json_, "asset"), "version"); !version.starts_with('2')) {
        throw InputError("this is {}; export it as glTF 2.0",
                         version.empty() ? "JSON with no glTF version" : "glTF " + version);
    }
}

bool Asset::isConverted() const {
    return text(member(json_, "asset"), "generator") == kImporter;
}

const Json& Asset::item(const char* kind, size_t index) const {
    const Json& items = list(json_, kind);
    if (index >= items.size()) {
        throw InputError("it refers to {}[{}], and has only {} of them; export the file again", kind, index,
                         items.size());
    }
    return items[index];
}

void Asset::spend(uint64_t bytes) {
    if (spent_ + bytes > limits::kGltfMemory.forStored(storedBytes_)) {
        throw InputError("it claims far more data than it holds, {} MiB at once; export the file again",
                         bytes >> 20);
    }
    spent_ += bytes;
}

std::optional<std::string> Asset::inlineData(std::string_view uri) {
    const size_t comma = uri.find(',');
    if (!uri.starts_with("data:") || comma == std::string_view::npos) {
        return std::nullopt;
    }
    return uri.substr(0, comma).ends_with("base64") ? fromBase64(uri.substr(comma + 1))
                                                    : unescaped(uri.substr(comma + 1));
}

std::optional<fs::path> Asset::locate(const std::string& uri, bool isImage) const {
    if ((uri.find("://") != std::string::npos && !uri.starts_with("file:")) || uri.starts_with("//") ||
        uri.starts_with("\\\\")) {
        context_.warnings.addEach(
            where(), fmt::format("'{}' is not fetched; download it, and name it by its path", uri));
        if (isImage) {
            context_.imageNotes.missing.insert(uri);
        }
        return std::nullopt;
    }
    const fs::path folder = path_.parent_path();
    const auto asWritten = context_.finder.find(uri, {&folder, 1}); // Not every exporter escapes.
    const std::string name = asWritten && !asWritten->guessed ? uri : unescaped(uri);
    return isImage ? context_.locateImage(name, {&folder, 1}, where())
                   : context_.locate(name, "buffer", {&folder, 1}, where());
}

std::string_view Asset::buffer(size_t index) {
    const Json& json = item("buffers", index);
    if (!json.contains("uri")) {
        return index == 0 ? binaryChunk_ : std::string_view();
    }
    if (!buffers_.contains(index)) {
        const std::string uri = text(json, "uri");
        std::optional<std::string> bytes = inlineData(uri);
        if (!bytes) {
            const std::optional<fs::path> file = locate(uri, false);
            if (!file) {
                throw InputError(
                    "its buffer '{}' is missing, and nothing is ever fetched; put that file beside it", uri);
            }
            bytes = context_.read(*file, limits::kModelBytes);
            storedBytes_ += bytes->size();
        }
        buffers_[index] = std::move(*bytes);
    }
    return buffers_[index];
}

std::string_view Asset::slice(const Json& view) {
    const std::string_view whole = buffer(natural(view, "buffer"));
    const uint64_t offset = natural(view, "byteOffset", 0);
    const uint64_t length = natural(view, "byteLength");
    if (offset + length > whole.size()) {
        throw InputError("a buffer view ends at byte {} of a buffer that has {}; the file may be cut short",
                         offset + length, whole.size());
    }
    return whole.substr(offset, length);
}

std::string_view Asset::view(size_t index) {
    const Json& json = item("bufferViews", index);
    const char* meshopt =
        hasExtension(json, "KHR_meshopt_compression") ? "KHR_meshopt_compression" : "EXT_meshopt_compression";
    if (!hasExtension(json, meshopt)) {
        return slice(json);
    }
    if (!decompressed_.contains(index)) {
        const Json& packed = extension(json, meshopt);
        const std::string_view bytes = slice(packed);
        spend(uint64_t{natural(packed, "count")} * natural(packed, "byteStride"));
        decompressed_[index] = decodeMeshopt(packed, bytes);
    }
    return decompressed_[index];
}

} // namespace shadelab::gltf
