const float PI = 3.14159265359;

float saturate(float x) {
    return clamp(x, 0.0, 1.0);
}

vec3 saturate(vec3 x) {
    return clamp(x, 0.0, 1.0);
}

float max3(vec3 v) {
    return max(v.x, max(v.y, v.z));
}

// normalize(0) is undefined, and NaN on most GPUs. This gives 0.
vec3 safeNormalize(vec3 v) {
    return v * inversesqrt(max(dot(v, v), 1e-30));
}

// pow is undefined for a negative base, and for pow(0, 0), which a material with Ns 0 asks for.
float safePow(float base, float exponent) {
    return pow(max(base, 1e-20), exponent);
}

vec3 linearToSrgb(vec3 linear) {
    vec3 c = saturate(linear);
    return mix(1.055 * pow(c, vec3(1.0 / 2.4)) - 0.055, 12.92 * c, lessThanEqual(c, vec3(0.0031308)));
}

float luminance(vec3 linear) {
    return dot(linear, vec3(0.2126, 0.7152, 0.0722));
}

// Not at unit length.
vec3 anyPerpendicular(vec3 v) {
    return cross(v, abs(v.y) < 0.9 ? vec3(0.0, 1.0, 0.0) : vec3(1.0, 0.0, 0.0));
}
