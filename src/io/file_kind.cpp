#include "io/file_kind.h"

#include "base/algorithm.h"
#include "base/text.h"

#include <span>

namespace shadelab {
namespace {

struct Signature {
    std::string_view start;
    std::string_view description;
    size_t offset = 0;
};

constexpr std::string_view kHtml = "an HTML page; download the raw file instead";

/// In lower case, as the text is compared.
constexpr Signature kDownloadSlips[] = {
    {"version https://git-lfs", "a Git LFS pointer; run 'git lfs pull' to fetch the real file"},
    {"<!doctype html", kHtml},
    {"<html", kHtml},
};

/// The same.
constexpr Signature kForeign[] = {
    {"<?xml", "an XML file; give a COLLADA model the extension .dae"},
    {"<", kHtml},
    {"{\\rtf", "a rich text (RTF) document; save it as plain text"},
    {"{", "JSON; give a scene file the extension .json, and a glTF .gltf"},
    {"pk\x03\x04", "a binary ZIP archive; give it the extension .zip"},
    {"\x1f\x8b", "a binary gzip archive; unpack it first"},
    {"gltf", "a binary glTF model; give it the extension .glb"},
    {"kaydara fbx", "a binary FBX model; give it the extension .fbx"},
    {"blender", "a Blender file; export it as glTF"},
    {"pxr-usdc", "a USD scene; export it as glTF"},
    {"#usda", "a USD scene; export it as glTF"},
    {"ply\n", "a PLY model; give it the extension .ply"},
    {"ply\r", "a PLY model; give it the extension .ply"},
    {"solid ", "an STL model; give it the extension .stl"},
};

constexpr Signature kUnsupportedImages[] = {
    {"\xABKTX 1", "KTX 1"}, {"sB\x13", "Basis (.basis)"}, {"ftyphei", "HEIC", 4}, {"\xFF\x0A", "JPEG XL"},
    {"JXL ", "JPEG XL", 4}, {"jP  ", "JPEG 2000", 4},     {"gimp xcf", "XCF"},    {"<svg", "SVG"},
};

std::optional<std::string_view> match(std::string_view bytes, std::span<const Signature> signatures) {
    for (const Signature& signature : signatures) {
        if (bytes.size() > signature.offset && bytes.substr(signature.offset).starts_with(signature.start)) {
            return signature.description;
        }
    }
    return std::nullopt;
}

/// Text may be padded with NULs at its end, or hold a stray one; binary files have control bytes all over.
bool isBinary(std::string_view head) {
    const auto controls = countIf(head, [](char c) { return c >= 0 && c < '\t'; });
    return static_cast<size_t>(controls) > head.size() / 50 + 1;
}

} // namespace

std::optional<std::string_view> describeDownloadSlip(std::string_view text) {
    return match(toLower(trim(text.substr(0, 4096))), kDownloadSlips);
}

std::optional<std::string_view> describeForeignFile(std::string_view text) {
    if (const auto description = describeDownloadSlip(text)) {
        return description;
    }
    const std::string head = toLower(trim(text.substr(0, 4096)));
    if (const auto description = match(head, kForeign)) {
        return description;
    }
    if (isBinary(head)) {
        return "a binary file, perhaps a compiler's object file; open a Wavefront OBJ, which is text";
    }
    return std::nullopt;
}

bool looksLikeGltf(std::string_view head) {
    using namespace std::string_view_literals;
    const auto holds = [&](std::string_view key) { return head.find(key) != std::string_view::npos; };
    return head.starts_with("glTF\2\0\0\0"sv) ||
           (trim(head).starts_with('{') &&
            (holds(R"("accessors")") || (holds(R"("asset")") && holds(R"("version")"))));
}

std::optional<std::string_view> unsupportedImageFormat(std::string_view bytes) {
    return match(bytes, kUnsupportedImages);
}

std::optional<std::string_view> unreadModelFormat(const fs::path& path) {
    constexpr std::pair<std::string_view, std::string_view> kFormats[] = {
        {".usd", "a USD scene"},
        {".usda", "a USD scene"},
        {".usdc", "a USD scene"},
        {".usdz", "a USD scene"},
        {".blend", "a Blender file (.blend)"},
        {".max", "a 3ds Max file"},
        {".step", "a STEP model"},
        {".stp", "a STEP model"},
        {".abc", "an Alembic file"}};
    return lookUp(kFormats, lowerExtension(path));
}

size_t choiceMarkIn(std::string_view name) {
    const std::string lower = toLower(name);
    size_t mark = name.size();
    for (const std::string_view ending : {".zip#", ".gltf#", ".glb#", ".vrm#"}) {
        if (const size_t at = lower.find(ending); at != std::string::npos) {
            mark = std::min(mark, at + ending.size() - 1);
        }
    }
    return mark;
}

} // namespace shadelab
