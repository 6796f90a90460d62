#pragma once

#include "document/document.h"
#include "engines/offline_renderer.h"
#include "render/gpu/gpu_resources.h"
#include "tests/support/folder.h"

#include <fmt/format.h>
#include <gtest/gtest.h>

namespace shadelab::test {

/// Reads "--shading flat --light 'point position=0,0,1'".
SettingEdits flags(std::string_view text);

inline const std::vector<Choice>& choicesOf(std::string_view key) {
    return std::get<field::Enum>(findSetting(key).field).choices;
}

Document load(const std::string& source);
/// kSquare, with a material that no file need be able to describe. Its second uv set is (1 - u, v).
Document squareOf(const Material& material);
Shot shotOf(const Document& document, std::string_view settings);
Shot shotOf(const std::string& source, std::string_view settings);

/// The test's OpenGL context and what lives in it, made on first use.
GpuResources& graphics();

/// The 8-bit picture, drawn with `--preset plain --size 128x128` and then `settings`.
Image render(const std::string& source, std::string_view settings = "",
             Encoding encoding = Encoding::Display);

/// Looks straight at kSquare, which then just fills the picture.
inline const std::string kHeadOn = " --eye 0,0,1 --target 0,0,0 --fov 90 ";

/// The centre of a pixel, from (-1, -1) at the bottom left to (1, 1).
dvec2 ndcOf(ivec2 pixel, const Image& image);
/// The pixel that holds a point of the picture, from 0 to 255.
dvec3 levelsAt(const Image& image, dvec2 ndc);
/// A linear colour as sRGB from 0 to 255, by the standard's formula.
dvec3 toLevels(const dvec3& linear);

/// What the normals view shows there.
inline dvec3 normalAt(const Image& image, dvec2 ndc) {
    return levelsAt(image, ndc) / 127.5 - 1.0;
}

testing::AssertionResult areNear(const dvec3& actual, const dvec3& expected, double tolerance);
/// The pixel at `ndc` shows the linear colour, to `tolerance` in 255.
testing::AssertionResult shows(const Image& image, dvec2 ndc, const dvec3& linear, double tolerance = 2);

/// The share of the pixels that are not black in both images on which they agree to `tolerance` in 255.
double agreement(const Image& a, const Image& b, double tolerance);

/// Of the green channel.
double meanOf(const Image& image);

/// Calls `visit(pixel, ndc)` for every `step`th pixel of every `step`th row.
void forPixels(const Image& image, int step, const std::function<void(ivec2, dvec2)>& visit);

} // namespace shadelab::test
