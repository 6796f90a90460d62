// Image-based light for a .brdf file, whose lobes have no known shape. The twin of render/lighting/lobe_set.cpp
// and of FileModel::reflect(), which explain it. Directions are in the surface's frame.
#include "lib/environment.glsl"
#include "lib/brdf.glsl"

#ifdef LIGHTING_BRDF
const int LOBE_COUNT = 3;
// The slopes along x and y, the number of samples, and -1 if it is backwards. The first is the cosine.
uniform vec4 uLobes[LOBE_COUNT];


uniform samplerCube uMipmappedCube;

// The twin of Environment::averaged().
vec3 averagedEnvironment(vec3 direction, float solidAngle) {
    float level = log2(sqrt(solidAngle) * float(textureSize(uMipmappedCube, 0).x) * 0.9 + 1e-6);
    return uEnvIntensity * textureLod(uMipmappedCube, uToEnvironment * direction, level).rgb;
}

vec3 lobeDirection(vec3 stretch, vec3 V, float height, vec2 around) {
    vec3 seen = normalize(V * stretch);
    float z = 1.0 - height * (1.0 + seen.z);
    return reflect(-V, safeNormalize((seen + vec3(sqrt(max(1.0 - z * z, 0.0)) * around, z)) * stretch));
}

float samplesPerSolidAngle(vec3 V, vec3 L) {
    float sum = uLobes[0].z * L.z / PI;
    for (int i = 1; i < LOBE_COUNT; ++i) {
        vec3 stretch = vec3(uLobes[i].xy, 1.0);
        vec3 H = safeNormalize(L + vec3(uLobes[i].w * V.xy, V.z));
        float spread = dot(H / stretch, H / stretch);
        sum += uLobes[i].z / (2.0 * PI * stretch.x * stretch.y * spread * spread * (V.z + length(V * stretch)));
    }
    return sum;
}

vec3 sampledEnvironment(BrdfInput p) {
    const mat2 goldenTurn = mat2(-0.73736888, 0.67549029, -0.67549029, -0.73736888);
    mat3 frame = mat3(p.tangent, p.bitangent, p.N);
    vec3 eye = aboveSurface(p);
    vec3 V = eye * frame;
    vec3 reflected = vec3(0.0);
    vec3 arrived = vec3(0.0);
    vec3 inverses = vec3(0.0);
    float weights = 0.0;
    bool isAnyFinite = false;
    vec2 around = vec2(1.0, 0.0);
    vec3 ends = uLobes[0].z + vec3(0.0, uLobes[1].z, uLobes[1].z + uLobes[2].z);
    for (float i = 0.5; i < ends.z; ++i) {
        vec4 lobe = i < ends.x ? uLobes[0] : i < ends.y ? uLobes[1] : uLobes[2];
        float height = (i - (i < ends.x ? 0.0 : i < ends.y ? ends.x : ends.y)) / lobe.z;
        around = goldenTurn * around;
        vec3 L = i < ends.x ? vec3(sqrt(height) * around, sqrt(1.0 - height))
                            : lobeDirection(vec3(lobe.xy, 1.0), vec3(lobe.w * V.xy, V.z), height, around);
        bool isAbove = L.z > 1e-6;
        float solidAngle = isAbove ? 1.0 / samplesPerSolidAngle(V, L) : 0.0;
        vec3 value = BRDF(frame * L, eye, p.N, p.tangent, p.bitangent, p.diffuse);
        bool counts = isAbove && isFinite(value);
        vec3 reflectance = counts ? PI * max(value, 0.0) : vec3(0.0);
        vec3 light = averagedEnvironment(frame * L, solidAngle);
        float weight = solidAngle * L.z / PI;
        reflected += weight * reflectance * light;
        arrived += weight * light;
        inverses += weight / (reflectance + 1e-6);
        weights += weight;
        isAnyFinite = isAnyFinite || counts;
    }
    vec3 matte = weights / max(inverses, 1e-20);
    return isAnyFinite ? max(reflected + matte * (environmentIrradiance(p.N) - arrived), 0.0) : notANumber();
}
#endif
