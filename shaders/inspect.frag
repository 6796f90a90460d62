// Writes out what goes into a pixel's colour, four numbers at a time, for engines/raster/inspect.cpp.
#include "stages/lit_surface.glsl"
#include "stages/lights.glsl"
#include "lib/stored_depth.glsl"

uniform int uRecord;
uniform vec2 uIdentity;
uniform float uNearerDepth; // That of the layer already inspected.

layout(location = 0) out vec4 record;

void main() {
    Surface surface = litSurfaceAtPixel(true);
    LocalLight light = surroundingLight(surface, responseAtPixel(surface));
    float seen[8] = float[](1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0);
#define NOTE_VISIBILITY(i) seen[i] = lightVisibility(i, surface, true);
    FOR_EACH_LIGHT(NOTE_VISIBILITY)

    // With no light of its own, what is left is the reflection or refraction that is mixed in.
    vec4 mirrored = surfaceColor(surface, LocalLight(vec3(0.0), vec3(0.0), vec3(0.0), vec3(0.0)));

    float ambientLost = 1.0 - max3(light.ambient) / max(max3(uAmbient * uKa * surface.material.albedo), 1e-30);
    vec4 records[] = vec4[](
        vec4(uIdentity, gl_FragCoord.z, seenFromBehind() ? -1.0 : 1.0), vec4(vPosition, mainChart(surface).uv.x),
        vec4(surface.normal, mainChart(surface).uv.y), vec4(surface.tangent, ambientLost),
        vec4(seen[0], seen[1], seen[2], seen[3]), vec4(seen[4], seen[5], seen[6], seen[7]),
        vec4(light.diffuse, 0.0), vec4(light.specular, 0.0), mirrored, vec4(surface.coatNormal, 0.0),
        MATERIAL_RECORDS(surface.material));
    record = records[uRecord];
#if SIMULATES_DEPTH
    gl_FragDepth = storedDepth(vPosition);
#endif
    if (isCutAway(surface) || gl_FragCoord.z <= uNearerDepth) {
        discard;
    }
}
