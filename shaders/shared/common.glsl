// The files of this folder compile as GLSL and as C++, so that OpenGL and the CPU engines run the same formulas.
// They hold only pure functions of plain values. Each function begins with FN, each literal ends in f, a
// parameter that is changed is INOUT, and there are no swizzles.
#pragma once

#ifndef FN
#define FN
#define INOUT(Type) inout Type
#endif

const float PI = 3.14159265359f;

FN float saturate(float x) {
    return clamp(x, 0.0f, 1.0f);
}

FN vec3 saturate(vec3 x) {
    return clamp(x, 0.0f, 1.0f);
}

FN float max3(vec3 v) {
    return max(v.x, max(v.y, v.z));
}

// normalize(0) is undefined, and NaN on most GPUs. This gives 0.
FN vec3 safeNormalize(vec3 v) {
    return v * inversesqrt(max(dot(v, v), 1e-30f));
}

// pow is undefined for a negative base, and for pow(0, 0), which a material with Ns 0 asks for.
FN float safePow(float base, float exponent) {
    return pow(max(base, 1e-20f), exponent);
}

// Not at unit length.
FN vec3 anyPerpendicular(vec3 v) {
    return cross(v, abs(v.y) < 0.9f ? vec3(0.0f, 1.0f, 0.0f) : vec3(1.0f, 0.0f, 0.0f));
}
