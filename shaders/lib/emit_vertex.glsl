// Sends a finished vertex to the rasteriser and, for flat and Gouraud shading, lights it.
#define VARYING out
#include "lib/binned_lights.glsl"
#include "lib/material_maps.glsl"
#include "lib/varyings.glsl"
#include "lib/vertex.glsl"

#if INVARIANT
invariant gl_Position; // Two programs must give the same depths.
#endif

#if LIGHT_PER_VERTEX
vec3[WEIGHT_SETS * WEIGHTS_IN_SET] weightsAt(vec3 position, vec3 N, vec3 tangent) {
    BrdfInput basis = withBasisColors(makeBrdfInput(N, tangent, towardsEye(position), uMaterial), HAS_OWN_COLORS);
    vec3 weights[WEIGHT_SETS * WEIGHTS_IN_SET];
    for (int first = 0; first < weights.length(); first += WEIGHTS_IN_SET, basis.diffuse = vec3(0.0)) {
        for (int i = 0; i < LIGHT_COUNT; ++i) {
            weights[first + i] = weightsOf(unshadowedLight(i, position, basis), HAS_OWN_COLORS);
        }
#if HAS_BINNED_LIGHTS
        mat3 binned = binnedWeights(position, basis);
        for (int i = 0; i < 3; ++i) {
            weights[first + LIGHT_COUNT + i] = binned[i];
        }
#endif
    }
    return weights;
}
#endif

void lightVertex(vec3 position, vec3 N, vec3 tangent) {
#if LIGHT_PER_VERTEX
    vFrontWeights = weightsAt(position, N, tangent);
#if TWO_SIDED
    vBackWeights = weightsAt(position, -N, tangent);
#endif
#endif
}

// `litNormal` is the vertex's own, unless displacement has turned it.
void emitVertex(Vertex vertex, vec3 litNormal) {
    gl_Position = uViewProjection * vec4(vertex.position, 1.0);
    vPosition = vertex.position;
    vNormal = vertex.normal;
    vUv = vertex.uv;
    vObjectPosition = vertex.objectPosition;
#if AFFINE
    vAffineScale = abs(gl_Position.w);
    vUv *= vAffineScale;
    vObjectPosition *= vAffineScale;
#endif
    vUvUnit = vertex.uvUnit;
#ifdef UV_PAIRS
    for (int i = 0; i < UV_PAIRS; ++i) {
        vMoreUvs[i] = vertex.moreUvs[i] * (AFFINE == 1 ? abs(gl_Position.w) : 1.0);
    }
#endif
#if HAS_VERTEX_COLORS
    vColor = vertex.color;
#endif
#ifdef MAPPING_UV
    vTangent = vertex.tangent;
    vUGradient = vertex.uGradient;
    vVGradient = vertex.vGradient;
#else
    vObjectNormal = vertex.objectNormal;
    vGradientToScene = vertex.gradientToScene;
#endif
#if HAS_VOLUME
    vScale = vertex.scale;
#endif
    vec3 tangent = vertex.tangent.xyz;
#if HAS_ANISOTROPY
    tangent = anisotropyDirection(uMaterial, mat3(tangent, vertex.tangent.w * cross(vertex.normal, tangent), vertex.normal));
#endif
    lightVertex(LIGHT_AT_CENTROID ? vertex.faceCentroid : vertex.position, LIGHT_AT_CENTROID ? vertex.normal : litNormal, tangent);
}
