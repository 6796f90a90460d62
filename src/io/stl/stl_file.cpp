#include "base/algorithm.h"
#include "base/error.h"
#include "base/unicode.h"
#include "geometry/mesh/weld.h"
#include "io/file_kind.h"
#include "io/image/byte_reader.h"
#include "io/raw_mesh.h"
#include "io/readers.h"
#include "io/text_words.h"

#include <bit>
#include <cstring>

namespace shadelab {

namespace {

constexpr size_t kStlHeaderBytes = 84;
constexpr size_t kFacetBytes = 50;
constexpr uint32_t kNoColor = 0xFFFFFFFF;

struct StlCorner {
    vec3 position;
    uint32_t color = kNoColor; ///< Red, green and blue bytes, from the lowest.
};

vec3 unpackedColor(uint32_t color) {
    return color == kNoColor ? vec3(0.8F) : vec3(color & 255, color >> 8 & 255, color >> 16 & 255) / 255.0F;
}

/// Gives `raw` the weld's numbers as its corners, and a position for each that differs.
template <typename PositionOf>
void addWelded(Welded& welded, const PositionOf& positionOf, RawMesh& raw) {
    const IndexArray none(welded.numbers.size(), kNoIndex);
    raw.mesh.corners = {std::move(welded.numbers), none, none};
    raw.positions.reserve(welded.firsts.size());
    for (const uint32_t first : welded.firsts) {
        const dvec3 position = positionOf(first);
        raw.positions.push_back(std::isfinite(position.x + position.y + position.z)
                                    ? position
                                    : dvec3(std::numeric_limits<double>::quiet_NaN()));
    }
}

/// Magics puts a colour in the header, sets the top bit where a facet takes that, and has red lowest. VisCAM
/// sets the bit where a facet has its own, and has blue lowest.
uint32_t facetColor(uint32_t bits, uint32_t ofHeader) {
    const bool isMagics = ofHeader != kNoColor;
    if ((bits >= 0x8000) == isMagics) {
        return ofHeader;
    }
    const auto byte = [&](int shift) { return (bits >> shift & 31) * 255 / 31; };
    return byte(isMagics ? 0 : 10) | byte(5) << 8 | byte(isMagics ? 10 : 0) << 16;
}

uint64_t statedFacets(std::string_view bytes) {
    return bytes.size() < kStlHeaderBytes ? 0 : ByteReader(bytes).skip(80).littleEndian(4);
}

/// Reads the corners where they lie in the file, which is known to hold them.
class BinaryFacets {
public:
    explicit BinaryFacets(std::string_view bytes) : facets_(bytes.data() + kStlHeaderBytes) {
        if (const size_t mark = bytes.substr(0, 76).find("COLOR="); mark != std::string_view::npos) {
            colorOfHeader_ = ByteReader(bytes).skip(mark + 6).littleEndian(3);
        }
    }

    StlCorner operator()(uint32_t corner) const {
        static_assert(std::endian::native == std::endian::little);
        const char* facet = facets_ + corner / 3 * kFacetBytes;
        vec3 position;
        uint16_t bits = 0;
        std::memcpy(&position.x, facet + sizeof(position) * (corner % 3 + 1), sizeof(position));
        std::memcpy(&bits, facet + kFacetBytes - sizeof(bits), sizeof(bits));
        return {position + 0.0F, facetColor(bits, colorOfHeader_)};
    }

private:
    const char* facets_;
    uint32_t colorOfHeader_ = kNoColor;
};

/// True for what programs append to a file: filler bytes, or a line of text.
bool isPadding(std::string_view tail) {
    const std::string_view rest = tail.substr(0, tail.find_last_not_of(tail.back()) + 1);
    return allOf(rest, [](unsigned char c) { return (c >= ' ' && c < 0x7F) || (c >= '\t' && c <= '\r'); });
}

/// Other bytes, read as floats, are mostly vast.
bool looksLikeFacets(std::string_view bytes, uint64_t first, uint64_t end) {
    const BinaryFacets cornerAt(bytes);
    uint64_t sound = 0;
    for (uint64_t corner = 3 * first; corner < 3 * end; ++corner) {
        sound += glm::length(dvec3(cornerAt(static_cast<uint32_t>(corner)).position)) < 1e15 ? 1 : 0;
    }
    return 10 * sound >= 9 * 3 * (end - first);
}

/// Writers miscount, or never fill the count in, so the file's length decides.
uint64_t countFacets(std::string_view bytes, const std::string& name, Warnings& warnings) {
    const std::string_view body = bytes.substr(std::min(bytes.size(), kStlHeaderBytes));
    const uint64_t stated = statedFacets(bytes);
    const uint64_t present = body.size() / kFacetBytes;
    if (present > 0 && (stated == present || stated == 0)) {
        return present;
    }
    if (stated < present &&
        (isPadding(body.substr(stated * kFacetBytes)) || !looksLikeFacets(bytes, stated, present))) {
        warnings.add({name}, "ignored {} after the last triangle",
                     counted(body.size() - stated * kFacetBytes, "byte"));
        return stated;
    }
    if (stated < present || (present > 0 && body.size() % kFacetBytes == 0 &&
                             looksLikeFacets(bytes, 0, present) && !isPadding(body))) {
        warnings.add({name}, "it claims {} and holds {}, which were all read{}", counted(stated, "triangle"),
                     withThousands(present),
                     std::string_view(stated > present ? "; it may be cut short" : ""));
        return present;
    }
    if (const auto description = describeForeignFile(bytes);
        description && !description->starts_with("a binary file") &&
        description->find("STL") == std::string_view::npos) {
        throw InputError("{}: this is {}", name, *description);
    }
    throw InputError(
        "{}: the file is cut short, or is no STL: it claims {} and holds {}; export or download it again",
        name, counted(stated, "triangle"), withThousands(present));
}

RawMesh parseBinaryStl(std::string_view bytes, const std::string& name, Warnings& warnings) {
    const uint64_t count = countFacets(bytes, name, warnings);
    RawMesh raw;
    raw.mesh.faces = {IndexArray(count, 0, 3), IndexArray(count, 3), IndexArray(count, 0),
                      IndexArray(count, kNoIndex)};
    const BinaryFacets cornerAt(bytes);
    Welded welded = weld(3 * count, cornerAt);
    addWelded(
        welded, [&](uint32_t corner) { return cornerAt(corner).position; }, raw);
    if (anyOf(welded.firsts, [&](uint32_t corner) { return cornerAt(corner).color != kNoColor; })) {
        for (const uint32_t corner : welded.firsts) {
            raw.mesh.colors.push_back(unpackedColor(cornerAt(corner).color));
        }
    }
    return raw;
}

/// Reads `solid`, `vertex` and the ends of facets alone, as writers differ in all the rest.
RawMesh parseTextStl(std::string_view text, const std::string& name, Warnings& warnings) {
    RawMesh raw;
    raw.mesh.parts.clear();
    raw.mesh.subsets.clear();
    std::vector<dvec3> corners;
    uint32_t firstOfFacet = 0;
    bool isClosed = false;
    std::string_view rest = text;
    const auto number = [&] {
        const std::string_view word = takeWord(rest);
        const std::optional<double> value = parseWrittenNumber(word);
        if (!value && !rest.empty()) {
            throw InputError("{}:{}: '{}' is no coordinate; export the file again", name,
                             lineOfRest(text, rest), word.substr(0, 40));
        }
        return value.value_or(0) + 0.0;
    };
    for (std::string word = toLower(takeWord(rest)); !word.empty(); word = toLower(takeWord(rest))) {
        if (word == "vertex") {
            corners.push_back(dvec3{number(), number(), number()});
        } else if ((word == "endloop" || word == "endfacet") && corners.size() > firstOfFacet &&
                   !raw.mesh.subsets.empty()) {
            const auto end = static_cast<uint32_t>(corners.size());
            raw.mesh.faces.push_back(
                {firstOfFacet, end - firstOfFacet, static_cast<uint32_t>(raw.mesh.subsets.size() - 1)});
            firstOfFacet = end;
        } else if (word == "solid") {
            raw.mesh.subsets.push_back({.part = static_cast<uint32_t>(raw.mesh.parts.size())});
            const std::string_view line = takeRestOfLine(rest);
            const size_t facet =
                std::min(line.find("facet normal"), line.size()); // Where all is on one line.
            raw.mesh.parts.push_back({toUtf8(trim(line.substr(0, facet)))});
            rest = facet < line.size() ? text.substr(line.data() + facet - text.data()) : rest;
            isClosed = false;
        } else if (word == "endsolid" || word == "end" || word.starts_with('#')) {
            isClosed |= word[0] != '#';
            takeRestOfLine(rest);
        }
    }
    if (!isClosed) {
        warnings.add({name}, "there is no endsolid; the file may be cut short");
    }
    const auto positionOf = [&](uint32_t corner) { return corners[corner]; };
    Welded welded = weld(firstOfFacet, positionOf);
    addWelded(welded, positionOf, raw);
    return raw;
}

/// A binary file may begin with "solid" too, but then has its stated size, or else no facets in words.
std::optional<std::string> textOfStl(const std::string& bytes) {
    if (bytes.size() == kStlHeaderBytes + kFacetBytes * statedFacets(bytes)) {
        return std::nullopt;
    }
    const std::string head = toLower(decodeText(bytes.substr(0, 4096)));
    // A binary header may hold any words, and so may a line after the last triangle.
    const bool isBinaryAfterHeader =
        head.find('\0') != std::string::npos && head.find("vertex", kStlHeaderBytes) == std::string::npos;
    const bool hasWords =
        !isBinaryAfterHeader && head.find("solid") != std::string::npos &&
        (head.find("vertex") != std::string::npos || head.find("endsolid") != std::string::npos);
    return hasWords ? std::optional(decodeText(bytes)) : std::nullopt;
}

/// Printed parts have a flat foot, or at least start at 0, along the axis that is up.
bool standsAlongZ(const PolygonMesh& mesh) {
    const dvec3 lowest = mesh.space.fromOuter(mesh.bounds.min);
    dvec3 foot(0);
    for (const Element& face : mesh.faces) {
        const dvec3 corner = mesh.positions[mesh.corners[face.firstCorner].position];
        for (int axis = 1; axis < 3; ++axis) {
            if (corner[axis] < lowest[axis] + 1e-4) {
                const dvec3 area = areaVector(mesh, face);
                foot[axis] += -area[axis] > 0.999 * glm::length(area) ? glm::length(area) : 0;
            }
        }
    }
    const auto startsAtZero = [&](int axis) {
        return std::abs(mesh.bounds.min[axis]) < 1e-4 * mesh.bounds.radius();
    };
    const dvec3 extent = mesh.bounds.extent() / mesh.space.unit;
    return extent.z > 0 && (foot.z > glm::max(1.5 * foot.y, 0.02 * extent.x * extent.y) ||
                            (startsAtZero(2) && !startsAtZero(1) && foot.y <= foot.z));
}

} // namespace

Node readStl(const fs::path& path, LoadContext& context) {
    const std::string name = toString(path);
    RawMesh raw;
    {
        const std::string bytes = context.readModel(path);
        const std::optional<std::string> text = textOfStl(bytes);
        raw = text ? parseTextStl(*text, name, context.warnings)
                   : parseBinaryStl(bytes, name, context.warnings);
    }
    context.progress.report("Checking geometry", 1);
    PolygonMesh mesh = repairGeometry(raw, name, context.warnings);
    if (mesh.faces.empty()) {
        throw InputError("{}: there are no triangles to draw; check that it is a whole STL", name);
    }
    if (standsAlongZ(mesh)) {
        context.warnings.note({name}, std::string(kLiesOnItsBack));
    }
    std::vector<Material> materials = {fallbackMaterial(mesh)};
    return {.model = std::make_shared<const Model>(std::move(mesh), std::move(materials))};
}

} // namespace shadelab
