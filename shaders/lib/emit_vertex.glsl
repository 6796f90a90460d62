// Sends a finished vertex to the rasteriser and, for flat and Gouraud shading, lights it.
#define VARYING out
#include "lib/lights.glsl"
#include "lib/material_maps.glsl"
#include "lib/varyings.glsl"
#include "lib/vertex.glsl"

#if INVARIANT
invariant gl_Position; // Two programs must give the same depths.
#endif

void lightVertex(vec3 position, vec3 N, vec3 tangent) {
#if LIGHT_PER_VERTEX
    BrdfInput front = withBasisColors(makeBrdfInput(N, tangent, towardsEye(position), uMaterial), HAS_OWN_COLORS);
    BrdfInput back = withBasisColors(makeBrdfInput(-N, tangent, towardsEye(position), uMaterial), HAS_OWN_COLORS);
    for (int i = 0; i < WEIGHT_SETS * LIGHT_COUNT; ++i) {
        if (i == LIGHT_COUNT) {
            front.diffuse = back.diffuse = vec3(0.0);
        }
        vFrontWeights[i] = weightsOf(unshadowedLight(i % LIGHT_COUNT, position, front), HAS_OWN_COLORS);
#if TWO_SIDED
        vBackWeights[i] = weightsOf(unshadowedLight(i % LIGHT_COUNT, position, back), HAS_OWN_COLORS);
#endif
    }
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
