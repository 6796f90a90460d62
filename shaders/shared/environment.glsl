// How an environment's light is stored and looked up.
#pragma once
#include "shared/common.glsl"

// The slope for which the glossy cube's first level is blurred. It doubles with each level.
const float GLOSSY_ALPHA = 1.0f / 16.0f;

FN float glossyLevel(float alpha) {
    return log2(max(alpha / GLOSSY_ALPHA, 1.0f));
}

// The mipmap of a cube whose texels cover about that solid angle. Krivanek and Colbert 2008.
FN float levelForSolidAngle(float solidAngle, float side) {
    return log2(max(0.9f * sqrt(solidAngle) * side, 1.0f));
}

// The first nine spherical harmonics, less their constants, column by column. Ramamoorthi and Hanrahan 2001.
FN mat3 harmonicsAt(vec3 n) {
    return mat3(1.0f, n.y, n.z, n.x, n.x * n.y, n.y * n.z, 3.0f * n.z * n.z - 1.0f, n.x * n.z, n.x * n.x - n.y * n.y);
}
