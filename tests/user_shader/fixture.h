#pragma once

#include "tests/support/picture.h"

#include <gmock/gmock.h>

namespace shadelab::test {

/// Blinn's lighting by the classic equation, with the colour map.
constexpr std::string_view kBlinnShader = R"(
in vec3 vPosition, vNormal;
in vec2 vUv;
uniform vec3 uEye, uAmbient, uKd, uKs, uLightColor[8];
uniform vec4 uLightPosition[8];
uniform int uLightCount;
uniform float uNs;
uniform sampler2D uDiffuseMap;
out vec4 result;
void main() {
    vec3 N = normalize(gl_FrontFacing ? vNormal : -vNormal), V = normalize(uEye - vPosition);
    vec3 albedo = uKd * texture(uDiffuseMap, vUv).rgb, sum = uAmbient * albedo;
    for (int i = 0; i < uLightCount; ++i) {
        vec3 L = normalize(uLightPosition[i].xyz - uLightPosition[i].w * vPosition);
        if (dot(N, L) > 0.0) {
            sum += uLightColor[i] * (albedo * dot(N, L) + uKs * pow(max(dot(N, normalize(L + V)), 0.0), uNs));
        }
    }
    result = vec4(sum, 1.0);
}
)";

/// A fragment shader of three lines, whose colour is `expression`.
inline std::string fragmentGiving(std::string_view declarations, std::string_view expression) {
    return fmt::format("{}\nout vec4 c;\nvoid main() {{ c = {}; }}\n", declarations, expression);
}

/// A vertex shader that puts each vertex at `expression`, in the world. That may read `p`, its usual place.
inline std::string vertexPlacing(std::string_view expression) {
    return fmt::format("in vec3 aPosition; uniform mat4 uModel, uView, uProjection; uniform float uTime;\n"
                       "void main() {{ vec3 p = (uModel * vec4(aPosition, 1.0)).xyz;\n"
                       "gl_Position = uProjection * uView * vec4({}, 1.0); }}\n",
                       expression);
}

class OwnShader : public testing::Test {
protected:
    /// The flag that names a new file with this text.
    std::string use(std::string_view text, std::string_view name = "own.frag") const {
        return fmt::format(" --shader '{}' ", folder.write(name, text));
    }

    const Folder folder;
    const std::string square = folder.writeModel(kSquare, "Kd 0.5 0.25 1\nKs 0.1 0.2 0.3\nNs 20");
};

} // namespace shadelab::test
