#pragma once

#include "io/image/exr_file.h"
#include "tests/support/folder.h"

namespace shadelab::test {

/// A lat-long file whose colour is (direction + 1) / 2.
inline std::string writeDirectionSky(const Folder& folder) {
    const auto color = [](vec2 uv) {
        const float turn = (uv.x - 0.5F) * 2 * kPiF;
        const float climb = (uv.y - 0.5F) * kPiF;
        return vec4(
            vec3(std::cos(climb) * std::sin(turn), std::sin(climb), -std::cos(climb) * std::cos(turn)) *
                    0.5F +
                0.5F,
            1);
    };
    return folder.write("directions.exr", encodeExr(paint({256, 128}, color, SampleType::Float)));
}

inline std::string writeWhiteSky(const Folder& folder) {
    return folder.write("white.png", paint({16, 8}, [](vec2) { return vec4(1); }));
}

/// Its walls glow with 0.2 and reflect 0.6, so that all bounces add up to 0.5.
inline std::string writeClosedBox(const Folder& folder) {
    return folder.writeModel(
        "v -1 -1 -1\nv 1 -1 -1\nv 1 1 -1\nv -1 1 -1\nv -1 -1 1\nv 1 -1 1\nv 1 1 1\nv -1 1 1\n"
        "f 1 2 3 4\nf 8 7 6 5\nf 5 6 2 1\nf 4 3 7 8\nf 1 4 8 5\nf 6 7 3 2\n",
        "Ke 0.2 0.2 0.2\nKd 0.6 0.6 0.6");
}

/// A parallel view in which ndc is a unit ball's x and y.
inline const std::string kOnBall = " --eye 0,0,4 --target 0,0,0 --projection orthographic --fov 28.0725 ";

inline dvec3 ballNormal(dvec2 ndc) {
    return {ndc, std::sqrt(1 - glm::dot(ndc, ndc))};
}

} // namespace shadelab::test
