// Reads a vertex of the mesh, and puts it where its instance stands.
#include "shared/common.glsl"
#include "lib/vertex.glsl"

layout(location = 0) in vec3 aPosition;
layout(location = 1) in vec3 aNormal;
layout(location = 2) in vec2 aUv;
layout(location = 3) in vec4 aColor;
layout(location = 4) in vec3 aFaceCentroid;
layout(location = 5) in vec4 aTangent;
layout(location = 6) in vec3 aUGradient;
layout(location = 7) in vec3 aVGradient;
layout(location = 8) in float aUvUnit;
layout(location = 9) in vec3 aDisplacementDirection;
layout(location = 10) in vec3 aSeam;

#if INSTANCED
layout(location = 11) in mat4 aTransform;
#define TRANSFORM aTransform
#else
uniform mat4 uTransform;
uniform mat3 uNormalTransform;
#define TRANSFORM uTransform
#endif

uniform mat3 uToObject;

#ifdef UV_PAIRS
uniform sampler2DArray uMoreUvs; // As render/gpu/gpu_mesh.h describes it.

vec2 storedUv(int slot) {
    const int LAYERS[] = int[](UV_LAYERS);
    int width = textureSize(uMoreUvs, 0).x;
    return texelFetch(uMoreUvs, ivec3(gl_VertexID % width, gl_VertexID / width, LAYERS[slot]), 0).xy;
}
#endif

Vertex placedVertex() {
    mat3 linear = mat3(TRANSFORM);
    float volume = determinant(linear);
#if INSTANCED
    mat3 normalTransform = mat3(cross(linear[1], linear[2]), cross(linear[2], linear[0]), cross(linear[0], linear[1])) / volume;
#else
    mat3 normalTransform = uNormalTransform;
#endif
    vec3 normal = normalTransform * aNormal;
    float stretch = sqrt(abs(volume) * length(normal)); // How lengths on the surface grow, on average.

    Vertex vertex;
    vertex.position = (TRANSFORM * vec4(aPosition, 1.0)).xyz;
    vertex.normal = safeNormalize(normal);
    vertex.faceCentroid = (TRANSFORM * vec4(aFaceCentroid, 1.0)).xyz;
    vertex.color = aColor;
    vertex.uv = aUv;
#ifdef UV_PAIRS
    for (int i = 0; i < UV_PAIRS; ++i) {
        vertex.moreUvs[i] = vec4(storedUv(2 * i), storedUv(2 * i + 1));
    }
#endif
    vertex.tangent = vec4(safeNormalize(linear * aTangent.xyz), volume < 0.0 ? -aTangent.w : aTangent.w);
    vertex.uGradient = normalTransform * aUGradient;
    vertex.vGradient = normalTransform * aVGradient;
    vertex.objectPosition = uToObject * aPosition;
    vertex.objectNormal = uToObject * aNormal;
#ifdef MAPPING_UV
    float uvUnit = aUvUnit;
#else
    vertex.gradientToScene = normalTransform * transpose(uToObject);
    float uvUnit = 1.0 / length(uToObject[0]);
#endif
    vertex.uvUnit = stretch * uvUnit;
    vertex.scale = pow(abs(volume), 1.0 / 3.0);
#ifdef RELIEF_DISPLACEMENT
    // Only from what all the vertices at a position share.
    vec3 direction = normalTransform * safeNormalize(aDisplacementDirection);
    vertex.displacement = safeNormalize(direction) * length(aDisplacementDirection) * sqrt(abs(volume) * length(direction)) * uvUnit;
    vertex.objectDirection = uToObject * aDisplacementDirection;
    vertex.seam = aSeam;
#endif
    return vertex;
}
