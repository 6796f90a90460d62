#include "io/image/environment_file.h"

#include "base/algorithm.h"
#include "base/error.h"
#include "base/limits.h"
#include "base/parallel.h"
#include "base/text.h"
#include "image/resample.h"
#include "image/sphere/lat_long.h"
#include "io/image/image_budget.h"
#include "io/image/image_file.h"

#include <bit>

namespace shadelab {

namespace {

constexpr int kLargestSide = 1024;

/// Light that is finite and not negative: one bad texel would spoil every blur that takes it in.
float usable(float light) {
    constexpr float kClipped = 60000; // Infinity stands for a sun that was too bright for a half float.
    constexpr float kBrightest = 1e20F;
    return light > 0 ? (std::isinf(light) ? kClipped : glm::min(light, kBrightest)) : 0;
}

/// The square of `image` in a cell of its grid.
Image cutFace(const Image& image, ivec2 cell, int side, bool upsideDown = false) {
    Image face(ivec2(side), 3, SampleType::Float);
    for (int y = 0; y < side; ++y) {
        for (int x = 0; x < side; ++x) {
            const ivec2 from = cell * side + (upsideDown ? side - 1 - ivec2(x, y) : ivec2(x, y));
            const vec3 light = image.linearAt(from.x, from.y, ColorSpace::Srgb);
            face.set(x, y, vec4(usable(light.r), usable(light.g), usable(light.b), 1));
        }
    }
    return side > kLargestSide ? shrink(face, ivec2(kLargestSide), ColorSpace::Linear) : face;
}

/// A wide cross has -X, +Z, +X, -Z along its bar. A tall one has -Z at its foot, upside down.
CubeMap fromCross(const Image& image) {
    const bool tall = image.height() > image.width();
    const std::array<ivec2, 6> cells = {
        {{2, 1}, {0, 1}, {1, 0}, {1, 2}, {1, 1}, tall ? ivec2(1, 3) : ivec2(3, 1)}};
    std::array<Image, 6> faces;
    parallelFor(faces.size(), 1, [&](size_t i) {
        faces[i] = cutFace(image, cells[i], image.width() / (tall ? 3 : 4), tall && i == 5);
    });
    return CubeMap(std::move(faces));
}

CubeMap fromLatLong(Image image) {
    if (image.width() > 4 * kLargestSide) {
        image = shrink(image, fitWithin(image.size(), 4 * kLargestSide), ColorSpace::Srgb);
    }
    const int side = glm::max(static_cast<int>(std::bit_ceil(static_cast<unsigned>(image.width()) / 4)), 64);
    if (image.type() != SampleType::Float || image.channels() != 3) {
        image = convert(image, 3, SampleType::Float, ColorSpace::Srgb);
    }
    const std::span<float> values = image.floats();
    std::transform(values.begin(), values.end(), values.begin(), usable);
    return cubeFromLatLong(image, side);
}

/// True if the letters of `stem` begin or end with the word, as in "sky_pos_x" for "posx".
bool isNamed(const std::string& stem, std::string_view word) {
    std::string letters = toLower(stem);
    if (word.size() > 2) {
        std::erase_if(letters, [](char c) { return std::isalpha(static_cast<unsigned char>(c)) == 0; });
        return letters.ends_with(word) || letters.starts_with(word);
    }
    std::replace_if(
        letters.begin(), letters.end(),
        [](char c) { return std::isalpha(static_cast<unsigned char>(c)) == 0; }, ' ');
    return contains(splitWords(letters), word);
}

/// The six faces in a folder, in OpenGL's order. Throws InputError, naming one that is missing.
std::array<fs::path, 6> findCubeFaces(const fs::path& folder) {
    constexpr std::array<std::string_view, 6> kNames = {
        "px posx right xpos positivex rt", "nx negx left xneg negativex lf",
        "py posy top ypos positivey up",   "ny negy bottom yneg negativey down dn",
        "pz posz front zpos positivez ft", "nz negz back zneg negativez bk"};
    std::vector<fs::path> files = filesIn(folder);
    std::erase_if(files, [](const fs::path& file) {
        return !hasImageExtension(file) || toString(file.filename()).starts_with('.');
    });
    std::array<fs::path, 6> faces;
    for (size_t i = 0; i < faces.size(); ++i) {
        const std::vector<std::string_view> names = splitWords(kNames[i]);
        for (const std::string_view name : names) {
            const fs::path* found =
                findIf(files, [&](const fs::path& file) { return isNamed(toString(file.stem()), name); });
            faces[i] = faces[i].empty() && found != nullptr ? *found : faces[i];
        }
        if (faces[i].empty()) {
            throw InputError("{}: a face of the cube is missing; add an image named {}, {} or {}",
                             toString(folder), names[0], names[1], names[2]);
        }
    }
    return faces;
}

CubeMap fromFolder(const fs::path& folder) {
    const std::array<fs::path, 6> paths = findCubeFaces(folder);
    std::array<std::string, 6> files;
    std::array<PackedImage, 6> packed;
    ImageBudget budget;
    for (size_t i = 0; i < paths.size(); ++i) {
        files[i] = readFile(paths[i], limits::kImageBytes);
        packed[i] = openImage(files[i], toString(paths[i]));
        budget.credit(paths[i]);
        budget.spend(packed[i].shape.bytes() +
                     ImageShape{packed[i].shape.size, 3, SampleType::Float}.bytes());
    }
    budget.check(folder);
    std::array<Image, 6> faces;
    parallelFor(faces.size(), 1, [&](size_t i) {
        const Image image = packed[i].decode();
        if (image.width() != image.height()) {
            throw InputError("{}: a cube's face must be square, and this is {}x{}", toString(paths[i]),
                             image.width(), image.height());
        }
        faces[i] = cutFace(image, ivec2(0), image.width());
    });
    // Sky boxes often save space with a small floor.
    const int side = maxBy(faces, &Image::width).width();
    for (Image& face : faces) {
        face = face.width() == side ? std::move(face) : shrink(face, ivec2(side), ColorSpace::Linear);
    }
    return CubeMap(std::move(faces));
}

} // namespace

bool isCrossShaped(ivec2 size) {
    return size.x * 3 == size.y * 4 || size.x * 4 == size.y * 3;
}

CubeMap readEnvironment(const fs::path& path) {
    std::error_code error;
    if (fs::is_directory(path, error) || !filesIn(path).empty()) {
        return fromFolder(path);
    }
    Image image = readImage(path);
    return isCrossShaped(image.size()) ? fromCross(image) : fromLatLong(std::move(image));
}

} // namespace shadelab
