#include "render/shading/solid.h"

namespace shadelab {

namespace {

float valueNoise(const vec3& p) {
    const vec3 t = glm::smoothstep(0.0F, 1.0F, glm::fract(p));
    float sum = 0;
    for (int i = 0; i < 8; ++i) {
        const glm::ivec3 corner(i & 1, i >> 1 & 1, i >> 2);
        const glm::uvec3 cell(glm::ivec3(glm::floor(p)) + corner);
        uint32_t h = cell.x * 0x8DA6B343U + cell.y * 0xD8163841U + cell.z * 0xCB1AB31FU;
        h = (h ^ h >> 15) * 0x2C1B3C6DU;
        const vec3 weights = glm::mix(1.0F - t, t, vec3(corner));
        sum += static_cast<float>((h ^ h >> 13) & 0xFFFFU) / 65535 * weights.x * weights.y * weights.z;
    }
    return sum;
}

} // namespace

vec3 solidColor(Procedural kind, const vec3& p) {
    if (kind == Procedural::Wood) {
        const float ring = glm::fract(22 * glm::length(vec2(p.y + 0.1F, p.z + 0.3F) + 0.15F * p.x) +
                                      1.6F * valueNoise(p * vec3(2, 7, 7)));
        const float late = glm::smoothstep(0.3F, 0.85F, ring) * (1 - glm::smoothstep(0.85F, 1.0F, ring));
        return glm::mix(vec3(0.52F, 0.27F, 0.1F), vec3(0.2F, 0.075F, 0.025F), late) *
               (0.8F + 0.3F * valueNoise(p * vec3(8, 160, 160)));
    }
    float turbulence = 0;
    for (const float scale : {1.0F, 2.0F, 4.0F, 8.0F, 16.0F}) {
        turbulence += std::abs(valueNoise(p * 5.0F * scale) - 0.5F) / scale;
    }
    const float vein = 1 - std::abs(std::sin(9 * (p.x + 0.6F * p.y + 0.3F * p.z) + 7 * turbulence));
    return glm::mix(vec3(0.78F, 0.76F, 0.72F), vec3(0.07F, 0.09F, 0.11F), vein * vein * vein);
}

} // namespace shadelab
