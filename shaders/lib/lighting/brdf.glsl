// The model of a .brdf file, which shading/file_model.cpp compiles into BRDF_BODY.
#include "shared/lobe_sampling.glsl"
#include "lib/lighting/model.glsl"

uniform vec4 uBrdfParameters[BRDF_PARAMETER_COUNT];

// These read the bits, as a compiler may take it that x == x.
bool isNan(float x) {
    return (floatBitsToUint(x) & 0x7fffffffu) > 0x7f800000u;
}

bool isFinite(vec3 v) {
    return all(lessThan(floatBitsToUint(v) & 0x7fffffffu, uvec3(0x7f800000u)));
}

vec3 notANumber() {
    return vec3(uintBitsToFloat(0x7fc00000u));
}

vec3 BRDF(vec3 L, vec3 V, vec3 N, vec3 X, vec3 Y, vec3 albedo) {
    BRDF_BODY
}

Reflection evaluateBrdf(BrdfInput p, vec3 L) {
    vec3 value = BRDF(L, aboveSurface(p.N, p.V), p.N, p.tangent, p.bitangent, p.diffuse);
    return Reflection(isFinite(value) ? max(value, 0.0) * (PI * dot(p.N, L)) : notANumber(), vec3(0.0));
}

// Image-based light is sampled, in lib/indirect/sampled_light.glsl, and reads neither of these.
float diffuseReflectance(BrdfInput p) {
    return 0.0;
}

SpecularLobe specularLobe(BrdfInput p) {
    return SpecularLobe(vec3(0.0), 1.0);
}
