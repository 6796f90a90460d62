// Reads a vertex of the mesh, and puts it where its instance stands.
#include "lib/common.glsl"
#include "lib/vertex.glsl"

layout(location = 0) in vec3 aPosition;
layout(location = 1) in vec3 aNormal;
layout(location = 2) in vec4 aUv;
layout(location = 3) in vec3 aColor;
layout(location = 4) in vec3 aFaceCentroid;
layout(location = 5) in vec4 aTangent;
layout(location = 6) in vec3 aUGradient;
layout(location = 7) in vec3 aVGradient;
layout(location = 8) in float aUvUnit;

#if INSTANCED
layout(location = 9) in mat4 aTransform;
layout(location = 13) in mat3 aNormalTransform;
#define TRANSFORM aTransform
#define NORMAL_TRANSFORM aNormalTransform
#else
uniform mat4 uTransform;
uniform mat3 uNormalTransform;
#define TRANSFORM uTransform
#define NORMAL_TRANSFORM uNormalTransform
#endif

uniform mat3 uToObject;

Vertex placedVertex() {
    mat3 linear = mat3(TRANSFORM);
    float volume = determinant(linear);
    vec3 normal = NORMAL_TRANSFORM * aNormal;
    float stretch = sqrt(abs(volume) * length(normal)); // How lengths on the surface grow, on average.

    Vertex vertex;
    vertex.position = (TRANSFORM * vec4(aPosition, 1.0)).xyz;
    vertex.normal = safeNormalize(normal);
    vertex.faceCentroid = (TRANSFORM * vec4(aFaceCentroid, 1.0)).xyz;
    vertex.color = aColor;
    vertex.uv = aUv;
    vertex.tangent = vec4(safeNormalize(linear * aTangent.xyz), volume < 0.0 ? -aTangent.w : aTangent.w);
    vertex.uGradient = NORMAL_TRANSFORM * aUGradient;
    vertex.vGradient = NORMAL_TRANSFORM * aVGradient;
    vertex.objectPosition = uToObject * aPosition;
    vertex.objectNormal = uToObject * aNormal;
    vertex.gradientToScene = NORMAL_TRANSFORM * transpose(uToObject);
#ifdef MAPPING_UV
    vertex.uvUnit = stretch * aUvUnit;
#else
    vertex.uvUnit = stretch / length(uToObject[0]);
#endif
    return vertex;
}
