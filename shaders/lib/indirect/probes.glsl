// Light from baked probes. render/probes/light_probes.h describes their maps.
#include "lib/indirect/octahedral.glsl"
#include "lib/view.glsl"

const float NO_REFLECTION_PROBE = 16.0;
// A rougher surface mirrors no shapes, and shows its irradiance.
const float ROUGHEST_MIRROR = 0.3;

// The probes round a point, blended.
struct ProbeLight {
    vec4 irradiance; // As white matte shows it. Its alpha is the share of the sky that is seen.
    vec3 mirrors;    // Two reflection probes, and the share of the second.
};

#ifdef PROBES
uniform sampler2D uProbeTiles;
uniform sampler2D uReflectionMaps;
uniform vec4 uProbeOrigin; // With the spacing.
uniform vec3 uProbeCounts;
uniform float uProbeScale;
uniform vec4 uReflectionRooms[48]; // Each probe's position, and two corners of its box.
uniform vec4 uProbeTexels;         // A texel's size in each of the two textures.

// In texels.
vec2 placeInMap(vec2 corner, float side, vec2 octahedral) {
    return corner + 0.5 * side + 0.5 * (side - 1.0) * octahedral;
}

vec4 tileAt(vec2 corner, float side, vec2 octahedral) {
    return textureLod(uProbeTiles, placeInMap(corner, side, octahedral) * uProbeTexels.xy, 0.0);
}

// How likely it is that the probe sees so far, by Chebyshev's inequality. In doubt it rather does not.
float probeVisibility(vec2 tile, vec3 toPoint) {
    vec2 seen = tileAt(tile, 15.0, toOctahedral(toPoint)).xy;
    float beyond = max(length(toPoint) - seen.x + 0.5 * seen.y, 0.0);
    float variance = 0.25 * seen.y * seen.y + 1e-4;
    float chance = variance / (variance + beyond * beyond);
    return chance * chance;
}

// Adds a probe's vote for its reflection probe. `votes` holds two of those, and then their weights.
void vote(float mirror, float weight, inout vec4 votes) {
    if (mirror == votes.x) {
        votes.z += weight;
    } else if (mirror == votes.y || weight > votes.w) {
        votes.yw = vec2(mirror, weight + (mirror == votes.y ? votes.w : 0.0));
    }
    votes = votes.w > votes.z ? votes.yxwz : votes;
}

vec3 cornerOf(int number) {
    return vec3(number & 1, number >> 1 & 1, number >> 2);
}

// `faceNormal` is on the side that is seen. llvmpipe skips a loop that no pixel needs, and never a branch.
ProbeLight blendProbes(vec3 position, vec3 N, vec3 faceNormal, bool isNeeded) {
    // All lengths are in spacings. The point is lifted, so that its own surface does not hide it.
    vec3 onSurface = (position - uProbeOrigin.xyz) / uProbeOrigin.w;
    vec3 lifted = onSurface + 0.15 * faceNormal + 0.2 * towardsEye(position);
    vec3 point = clamp(lifted, vec3(0.0), uProbeCounts - 1.0);
    vec3 low = min(floor(point), uProbeCounts - 2.0);
    vec2 facing = toOctahedral(N);
    vec4 sum = vec4(0.0);
    float total = 0.0;
    vec4 votes = vec4(NO_REFLECTION_PROBE, NO_REFLECTION_PROBE, 0.0, 0.0);
    // One bit for each corner of the cell. A probe behind the surface is not read, unless it may have been moved in front.
    int corners = 0;
    for (int i = 0; i < 8; ++i) {
        bool mayCount = !TESTS_PROBE_VISIBILITY || dot(low + cornerOf(i) - onSurface, faceNormal) > -0.3;
        corners |= isNeeded && mayCount ? 1 << i : 0;
    }
    for (; corners != 0; corners &= corners - 1) {
        vec3 home = low + cornerOf(findLSB(corners));
        int index = int(home.x + uProbeCounts.x * (home.y + uProbeCounts.y * home.z));
        vec2 tile = vec2(index & 63, index >> 6) * vec2(22.0, 15.0);
        vec4 moved = texelFetch(uProbeTiles, ivec2(tile) + ivec2(15, 7), 0);
        vec3 nearness = 1.001 - abs(point - home);
        float weight = moved.w < 0.0 ? 0.0 : nearness.x * nearness.y * nearness.z;
        if (TESTS_PROBE_VISIBILITY) {
            float inFront = smoothstep(-0.2, 0.1, dot(home + moved.xyz - onSurface, faceNormal)) *
                            smoothstep(-0.3, -0.15, dot(home - onSurface, faceNormal));
            weight *= inFront * probeVisibility(tile, point - home - moved.xyz);
        }
        sum += weight * tileAt(tile + vec2(15.0, 0.0), 7.0, facing);
        total += weight;
        vote(moved.w, weight, votes);
    }
    // Where no probe is seen it is dark. The ground beyond the grid has only the sky.
    vec4 irradiance = sum * vec4(vec3(uProbeScale), 1.0) / (total + 1e-7);
    float outside = smoothstep(0.0, 0.6, distance(lifted, point) * uProbeOrigin.w);
    return ProbeLight(mix(irradiance, vec4(0.0, 0.0, 0.0, 1.0), outside), vec3(votes.xy, votes.w / (votes.z + votes.w + 1e-20)));
}

// All but the colour goes into one float, which holds 24 bits exactly.
vec4 packProbeLight(ProbeLight light) {
    vec4 fields = round(vec4(light.mirrors.xy, min(light.mirrors.z * 63.0, 31.0), saturate(light.irradiance.a) * 511.0));
    return vec4(light.irradiance.rgb, dot(max(fields, 0.0), vec4(1.0, 32.0, 1024.0, 32768.0)));
}

ProbeLight unpackProbeLight(vec4 texel) {
    int bits = int(texel.a);
    return ProbeLight(vec4(texel.rgb, float(bits >> 15) / 511.0), vec3(bits & 31, bits >> 5 & 31, float(bits >> 10 & 31) / 63.0));
}

// The probe looks at the point where the ray leaves its box, and not merely the same way.
vec4 reflectionProbeAt(float probe, vec3 position, vec3 R, float alpha, vec4 fallback) {
    int room = 3 * min(int(probe), 15);
    vec3 wall = mix(uReflectionRooms[room + 1].xyz, uReflectionRooms[room + 2].xyz, step(0.0, R));
    vec3 reaches = (wall - position) / (R + (step(0.0, R) - 0.5) * 1e-6);
    // A wall that the point lies beyond says nothing of what the ray meets.
    reaches = mix(reaches, vec3(16.0), lessThan(reaches, vec3(0.0)));
    float reach = min(reaches.x, min(reaches.y, reaches.z));
    vec3 toWall = position + reach * R - uReflectionRooms[room].xyz;
    // The lobe is narrower where the wall is nearer to the point than to the probe.
    float level = clamp(log2(80.0 * alpha * clamp(reach / max(length(toWall), 1e-6), 0.5, 1.0)), 0.0, 4.999);
    vec2 facing = toOctahedral(toWall);
    vec4 light = vec4(0.0);
    for (int i = 0; i < 2; ++i) {
        float map = floor(level) + float(i);
        vec2 corner = vec2(256.0 - exp2(8.0 - map) + map, 129.0 * probe);
        vec2 place = placeInMap(corner, max(exp2(7.0 - map), 8.0) + 1.0, facing);
        light += (1.0 - abs(level - map)) * textureLod(uReflectionMaps, place * uProbeTexels.zw, 0.0);
    }
    return probe < NO_REFLECTION_PROBE ? light * vec4(vec3(uProbeScale), 1.0) : fallback;
}

// The scene as a lobe of slope `alpha` mirrors it. Its alpha is the share of the sky in that.
vec4 mirroredByProbes(ProbeLight light, vec3 position, vec3 R, float alpha) {
    vec4 sharp = mix(reflectionProbeAt(light.mirrors.x, position, R, alpha, light.irradiance),
                     reflectionProbeAt(light.mirrors.y, position, R, alpha, light.irradiance), light.mirrors.z);
    return mix(sharp, light.irradiance, smoothstep(0.5 * ROUGHEST_MIRROR, 1.5 * ROUGHEST_MIRROR, alpha));
}
#endif
