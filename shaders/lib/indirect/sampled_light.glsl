// Image-based light for a .brdf file, whose lobes have no known shape. shading/lobe_set.h describes the lobes.
#include "lib/environment.glsl"
#include "lib/brdf.glsl"

#ifdef LIGHTING_BRDF
const int LOBE_COUNT = 3;
// The slopes along x and y, the number of samples, and -1 if it is backwards. The first is the cosine.
uniform vec4 uLobes[LOBE_COUNT];

uniform samplerCube uMipmappedCube;

vec3 averagedEnvironment(vec3 direction, float solidAngle) {
    float level = levelForSolidAngle(solidAngle, float(textureSize(uMipmappedCube, 0).x));
    return uEnvIntensity * textureLod(uMipmappedCube, uToEnvironment * direction, level).rgb;
}

float samplesPerSolidAngle(vec3 V, vec3 L) {
    float sum = uLobes[0].z * L.z / PI;
    for (int i = 1; i < LOBE_COUNT; ++i) {
        sum += uLobes[i].z * ggxDensity(uLobes[i].xy, vec3(uLobes[i].w * V.xy, V.z), L);
    }
    return sum;
}

vec3 sampledEnvironment(BrdfInput p) {
    const mat2 GOLDEN_TURN = mat2(-0.73736888, 0.67549029, -0.67549029, -0.73736888);
    mat3 frame = mat3(p.tangent, p.bitangent, p.N);
    vec3 eye = aboveSurface(p.N, p.V);
    vec3 V = eye * frame;
    ReflectionSum sum = ReflectionSum(vec3(0.0), vec3(0.0), vec3(0.0), 0.0);
    bool isAnyFinite = false;
    vec2 around = vec2(1.0, 0.0);
    vec3 ends = uLobes[0].z + vec3(0.0, uLobes[1].z, uLobes[1].z + uLobes[2].z);
    for (float i = 0.5; i < ends.z; ++i) {
        vec4 lobe = i < ends.x ? uLobes[0] : i < ends.y ? uLobes[1] : uLobes[2];
        float height = (i - (i < ends.x ? 0.0 : i < ends.y ? ends.x : ends.y)) / lobe.z;
        around = GOLDEN_TURN * around;
        vec3 L = i < ends.x ? cosineDirection(height, around) : ggxDirection(lobe.xy, vec3(lobe.w * V.xy, V.z), height, around);
        bool isAbove = L.z > 1e-6;
        float solidAngle = isAbove ? 1.0 / samplesPerSolidAngle(V, L) : 0.0;
        vec3 value = BRDF(frame * L, eye, p.N, p.tangent, p.bitangent, p.diffuse);
        bool counts = isAbove && isFinite(value);
        sum = withSample(sum, L, solidAngle, counts ? PI * max(value, 0.0) : vec3(0.0), averagedEnvironment(frame * L, solidAngle));
        isAnyFinite = isAnyFinite || counts;
    }
    return isAnyFinite ? reflectedLight(sum, environmentIrradiance(p.N)) : notANumber();
}
#endif
