// Places a vertex and, for flat and Gouraud shading, lights it.
#define VARYING out
#include "lib/lights.glsl"
#include "lib/material.glsl"
#include "lib/varyings.glsl"

layout(location = 0) in vec3 aPosition;
layout(location = 1) in vec3 aNormal;
layout(location = 2) in vec2 aUv;
layout(location = 3) in vec3 aColor;
layout(location = 4) in vec3 aFaceCentroid;

#if INSTANCED
layout(location = 8) in mat4 aTransform;
layout(location = 12) in mat3 aNormalTransform;
#define TRANSFORM aTransform
#define NORMAL_TRANSFORM aNormalTransform
#else
uniform mat4 uTransform;
uniform mat3 uNormalTransform;
#define TRANSFORM uTransform
#define NORMAL_TRANSFORM uNormalTransform
#endif

void lightVertex(vec3 position, vec3 N) {
#if LIGHT_PER_VERTEX
    for (int i = 0; i < LIGHT_COUNT; ++i) {
        vFrontTerms[i] = lightTerms(i, position, N, materialGloss());
#if TWO_SIDED
        vBackTerms[i] = lightTerms(i, position, -N, materialGloss());
#endif
    }
#endif
}

void main() {
    vec3 position = (TRANSFORM * vec4(aPosition, 1.0)).xyz;
    vec3 normal = safeNormalize(NORMAL_TRANSFORM * aNormal);
    gl_Position = uViewProjection * vec4(position, 1.0);
    vPosition = position;
    vNormal = normal;
    vUv = aUv;
#if HAS_VERTEX_COLORS
    vColor = aColor;
#endif
#if LIGHT_AT_CENTROID
    lightVertex((TRANSFORM * vec4(aFaceCentroid, 1.0)).xyz, normal);
#else
    lightVertex(position, normal);
#endif
}
